using System.Runtime.CompilerServices;

namespace PMsMoea.Engine.Variation;

/// <summary>
/// SBX, as the share of the way that each gene moves from one parent to the other: 0 for the half of the genes that are not crossed,
/// and (1 - beta) / 2 or (1 + beta) / 2 for the rest. A table of beta's quantiles stands in for a power for every gene.
/// </summary>
internal sealed class SimulatedBinaryCrossover
{
    public const int DrawsInWord = 64 / Bits;

    private const int Bits = 12;
    private const int Quantiles = 1 << (Bits - 2);

    private readonly float[] _table = new float[1 << Bits];

    /// <param name="index">The higher, the closer a crossed gene stays to a parent's.</param>
    public SimulatedBinaryCrossover(double index)
    {
        for (var i = 0; i < Quantiles; i++)
        {
            var u = (i + 0.5) / Quantiles;
            var beta = Math.Pow(u < 0.5 ? 2 * u : 1 / (2 * (1 - u)), 1 / (index + 1));
            (_table[i], _table[Quantiles + i]) = ((float)((1 - beta) / 2), (float)((1 + beta) / 2));
        }
    }

    /// <summary>Writes <paramref name="count"/> shares, rounded up to a multiple of <see cref="DrawsInWord"/>.</summary>
    [MethodImpl(Hot.Loop)]
    public void Draw(Span<double> shares, int count, RandomSource random)
    {
        var table = _table;
        for (var start = 0; start < count; start += DrawsInWord)
        {
            var word = random.NextBits();
            foreach (ref var share in shares.Slice(start, DrawsInWord))
            {
                share = table[word & ((1 << Bits) - 1)];
                word >>= Bits;
            }
        }
    }
}
