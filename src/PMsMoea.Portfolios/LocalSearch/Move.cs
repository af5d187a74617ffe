using PMsMoea.Portfolios.Problems;

namespace PMsMoea.Portfolios.LocalSearch;

/// <summary>One asset's change of piece, with a first guess at its new weight.</summary>
/// <param name="From">Where it is.</param>
/// <param name="To">Where it would be.</param>
/// <param name="Bound">The least that the change can add to the score, by the Lagrangian bound.</param>
/// <param name="IsBarred">Made alone, it would break a count.</param>
internal readonly record struct Change(Position From, Position To, double Bound, bool IsBarred);

/// <summary>One change, such as an addition or a drop, or two that go together, such as a swap. A lone change is both.</summary>
internal readonly record struct Move(Change First, Change Second)
{
    public bool IsPair => First.To.Asset != Second.To.Asset;

    /// <summary>What it adds to <see cref="Candidate.ChoiceKey"/>.</summary>
    public ulong KeyChange => KeyChangeOf(First) + (IsPair ? KeyChangeOf(Second) : 0);

    private static ulong KeyChangeOf(in Change change) =>
        Candidate.KeyOf(change.To.Asset, change.To.Piece) - Candidate.KeyOf(change.From.Asset, change.From.Piece);
}
