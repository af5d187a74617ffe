using PMsMoea.Portfolios.Limits;
using PMsMoea.Portfolios.Numerics;

namespace PMsMoea.Portfolios.Problems;

/// <summary>The terms of a problem while limits add to them. Every asset begins with one piece, as wide as the model could allow.</summary>
internal sealed class ProblemDraft
{
    /// <summary>Ends are sums of the user's figures, such as a holding and a least trade, and may miss each other by their last digits.</summary>
    private const double Same = 10 * Tolerance.Rounding;

    private bool _areTradesTagged;

    /// <summary>If there is <paramref name="cash"/>, it is one more asset after the others.</summary>
    public ProblemDraft(int assets, Piece widest, Piece? cash)
    {
        (Assets, Pieces) = (assets, new Piece[assets + (cash is null ? 0 : 1)][]);
        Array.Fill(Pieces, [widest]);
        Pieces[^1] = cash is { } piece ? [piece] : Pieces[^1];
    }

    /// <summary>Without cash.</summary>
    public int Assets { get; }

    public Piece[][] Pieces { get; }

    public List<LinearLimit> Rows { get; } = [];

    public List<CountLimit> Counts { get; } = [];

    public double MaxCost { get; set; } = double.PositiveInfinity;

    public void Confine(int asset, double least, double most)
    {
        Forbid(asset, double.NegativeInfinity, least);
        Forbid(asset, most, double.PositiveInfinity);
    }

    /// <summary>Tags every weight but the holding as traded, and charges a ticket there.</summary>
    public void TagTrades(double[] holdings, double ticket)
    {
        for (var asset = 0; asset < Assets && (ticket > 0 || !_areTradesTagged); asset++)
        {
            TagOutside(asset, holdings[asset], holdings[asset], Tags.Traded, ticket);
        }

        _areTradesTagged = true;
    }

    /// <summary>Rules out the weights strictly between two ends. A piece that spans the gap becomes two.</summary>
    public void Forbid(int asset, double above, double below)
    {
        if (above >= below - (2 * Same))
        {
            return;
        }

        var (kept, count) = (new Piece[2 * Pieces[asset].Length], 0);
        foreach (var piece in Pieces[asset])
        {
            if (piece.Low <= above + Same)
            {
                kept[count++] = piece with { High = Snapped(piece, above) };
            }

            if (piece.High >= below - Same)
            {
                kept[count++] = piece with { Low = Snapped(piece, below) };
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
            if (piece.Low <= high + Same && piece.High >= low - Same)
            {
                Keep(piece with { Low = Snapped(piece, low), High = Snapped(piece, high) });
            }

            if (piece.Low < low - Same)
            {
                Keep(tagged with { High = Snapped(piece, low) });
            }

            if (piece.High > high + Same)
            {
                Keep(tagged with { Low = Snapped(piece, high) });
            }
        }

        Pieces[asset] = parts.AsSpan(0, count).ToArray();

        // A point that an earlier piece already has, with no more tags, would only be a second way to say the same.
        void Keep(Piece part)
        {
            foreach (var earlier in parts.AsSpan(0, part.IsPoint ? count : 0))
            {
                if (earlier.Contains(part.Low) && part.Has(earlier.Tags))
                {
                    return;
                }
            }

            parts[count++] = part;
        }
    }

    /// <summary>The point of a piece that is nearest a mark, or the piece's own end if that is the same but for rounding.</summary>
    private static double Snapped(in Piece piece, double mark) => mark <= piece.Low + Same ? piece.Low : mark >= piece.High - Same ? piece.High : mark;
}
