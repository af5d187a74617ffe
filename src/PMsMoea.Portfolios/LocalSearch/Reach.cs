using System.Runtime.CompilerServices;
using PMsMoea.Portfolios.Numerics;
using PMsMoea.Portfolios.Problems;

namespace PMsMoea.Portfolios.LocalSearch;

/// <summary>
/// The least and the most that each linear limit's level could be, given a portfolio's pieces. Under tight bands most swaps
/// leave some group unable to reach its floor or stay under its cap, and this rules those out without a solve.
/// </summary>
internal sealed class Reach(Problem problem)
{
    private readonly int _rows = problem.Rows.Length;
    private readonly double[] _atRest = AtRest(problem);

    // Two entries a limit: the room between its cap and the least level, and between the most level and its floor.
    private readonly double[] _room = new double[2 * problem.Rows.Length];
    private double[] _effects = [];

    [MethodImpl(Hot.Path)]
    public void Load(Candidate portfolio, ReadOnlySpan<Change> changes)
    {
        _atRest.CopyTo(_room, 0);
        for (var place = 0; place < portfolio.Count; place++)
        {
            var position = portfolio[place];
            AddChange(problem, position.Asset, problem.Rest(position.Asset), problem.PieceOf(position), _room);
        }

        Buffers.Take(ref _effects, changes.Length * _room.Length).Clear();
        for (var c = 0; c < changes.Length; c++)
        {
            AddChange(problem, changes[c].To.Asset, problem.PieceOf(changes[c].From), problem.PieceOf(changes[c].To), Effect(c));
        }
    }

    /// <summary>Whether every limit is still within reach after two changes, or after one if they are the same.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Allows(int first, int second)
    {
        Span<double> one = Effect(first), other = Effect(second);
        var (least, share) = (0.0, first == second ? 0.0 : 1.0);
        for (var i = 0; i < one.Length; i++)
        {
            least = double.MinNative(least, _room[i] + one[i] + (share * other[i]));
        }

        return least >= -Tolerance.Feasibility;
    }

    private static double[] AtRest(Problem problem)
    {
        var room = new double[2 * problem.Rows.Length];
        for (var row = 0; row < problem.Rows.Length; row++)
        {
            (room[2 * row], room[(2 * row) + 1]) = (problem.Rows[row].Scale * problem.Rows[row].Most, -problem.Rows[row].Scale * problem.Rows[row].Least);
        }

        foreach (var asset in problem.Elastic)
        {
            AddChange(problem, asset, default, problem.Rest(asset), room);
        }

        return room;
    }

    [MethodImpl(Hot.Path)]
    private static void AddChange(Problem problem, int asset, in Piece from, in Piece to, Span<double> room)
    {
        for (var row = 0; row < problem.Rows.Length; row++)
        {
            var limit = problem.Rows[row];
            var (before, after) = (limit.Scale * limit.Coefficient(asset, from), limit.Scale * limit.Coefficient(asset, to));
            room[2 * row] += double.MinNative(before * from.Low, before * from.High) - double.MinNative(after * to.Low, after * to.High);
            room[(2 * row) + 1] += double.MaxNative(after * to.Low, after * to.High) - double.MaxNative(before * from.Low, before * from.High);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<double> Effect(int change) => _effects.AsSpan(change * 2 * _rows, 2 * _rows);
}
