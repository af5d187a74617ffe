using PMsMoea.Portfolios.Fronts;

namespace PMsMoea.Portfolios.HoldingOut;

/// <summary>Consecutive periods that one fit does not see.</summary>
internal readonly record struct Block(int Start, int Count)
{
    /// <summary>Blocks that cover every period once, and differ in length by one period at most.</summary>
    public static Block[] Split(int periods)
    {
        var blocks = new Block[HeldOutFigures.Fits];
        for (var i = 0; i < blocks.Length; i++)
        {
            var (start, end) = (i * periods / blocks.Length, (i + 1) * periods / blocks.Length);
            blocks[i] = new Block(start, end - start);
        }

        return blocks;
    }
}
