using System.Runtime.CompilerServices;
using PMsMoea.Portfolios.Limits;
using PMsMoea.Portfolios.Numerics;

namespace PMsMoea.Portfolios.Problems;

/// <summary>Where a choice of pieces stands on each count limit, kept up to date as assets change piece. One thread's own.</summary>
internal sealed class Tally
{
    private readonly Problem _problem;
    private readonly CountLimit[] _limits;
    private readonly int[] _atRest, _counts;

    public Tally(Problem problem)
    {
        (_problem, _limits, _counts) = (problem, problem.Counts, new int[problem.Counts.Length]);
        for (var asset = 0; asset < problem.Assets; asset++)
        {
            Move(default, problem.Rest(asset));
        }

        _atRest = [.. _counts];
    }

    public bool IsWithinLimits => Allows(default, default);

    public void Reset() => _atRest.CopyTo(_counts, 0);

    [MethodImpl(Hot.Path)]
    public void Count(Candidate portfolio)
    {
        Reset();
        for (var i = 0; i < portfolio.Count && _limits.Length > 0; i++)
        {
            Move(_problem.Rest(portfolio[i].Asset), _problem.PieceOf(portfolio[i]));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Move(in Piece from, in Piece to)
    {
        for (var c = 0; c < _limits.Length; c++)
        {
            _counts[c] += Change(c, from.Tags, to.Tags);
        }
    }

    /// <summary>Whether every count is within its limits after one or two assets change their tags.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Allows(Tags from, Tags to, Tags secondFrom = default, Tags secondTo = default)
    {
        for (var c = 0; c < _limits.Length; c++)
        {
            var count = _counts[c] + Change(c, from, to) + Change(c, secondFrom, secondTo);
            if (count < _limits[c].Least || count > _limits[c].Most)
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>By how many assets the counts miss their limits in all, after one asset changes its tags.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (int Over, int Under) Misses(Tags from = default, Tags to = default)
    {
        int over = 0, under = 0;
        for (var c = 0; c < _limits.Length; c++)
        {
            var count = _counts[c] + Change(c, from, to);
            (over, under) = (over + Math.Max(0, count - _limits[c].Most), under + Math.Max(0, _limits[c].Least - count));
        }

        return (over, under);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Change(int limit, Tags from, Tags to)
    {
        var counted = _limits[limit].Tags;
        return ((to & counted) == counted ? 1 : 0) - ((from & counted) == counted ? 1 : 0);
    }
}
