using PMsMoea.Portfolios.Limits;

namespace PMsMoea.Portfolios.Problems;

/// <summary>The terms of a problem while limits add to them. Every asset begins with one piece, from nothing to the whole portfolio.</summary>
internal sealed class ProblemDraft
{
    public ProblemDraft(int assets)
    {
        Pieces = new Piece[assets][];
        Array.Fill(Pieces, [new Piece(0, 1)]);
    }

    public Piece[][] Pieces { get; }

    public List<LinearLimit> Rows { get; } = [];

    public List<CountLimit> Counts { get; } = [];

    public double MaxCost { get; set; } = double.PositiveInfinity;

    /// <summary>Rules out the weights strictly between two ends. A piece that spans the gap becomes two.</summary>
    public void Forbid(int asset, double above, double below)
    {
        if (above >= below)
        {
            return;
        }

        var (kept, count) = (new Piece[2 * Pieces[asset].Length], 0);
        foreach (var piece in Pieces[asset])
        {
            if (piece.Low <= above)
            {
                kept[count++] = piece with { High = Math.Min(piece.High, above) };
            }

            if (piece.High >= below)
            {
                kept[count++] = piece with { Low = Math.Max(piece.Low, below) };
            }
        }

        Pieces[asset] = kept.AsSpan(0, count).ToArray();
    }

    /// <summary>
    /// Tags every weight outside an interval, and charges a fixed cost there. A piece that crosses an end is split at it.
    /// The parts share that end, and the untagged one comes first, so a weight exactly on the end is not tagged.
    /// </summary>
    public void TagOutside(int asset, double low, double high, Tags tags, double fixedCost = 0)
    {
        var (parts, count) = (new Piece[3 * Pieces[asset].Length], 0);
        foreach (var piece in Pieces[asset])
        {
            var tagged = piece with { Tags = piece.Tags | tags, FixedCost = piece.FixedCost + fixedCost };
            if (piece.Low <= high && piece.High >= low)
            {
                parts[count++] = piece with { Low = Math.Max(piece.Low, low), High = Math.Min(piece.High, high) };
            }

            if (piece.Low < low)
            {
                parts[count++] = tagged with { High = Math.Min(piece.High, low) };
            }

            if (piece.High > high)
            {
                parts[count++] = tagged with { Low = Math.Max(piece.Low, high) };
            }
        }

        Pieces[asset] = parts.AsSpan(0, count).ToArray();
    }
}
