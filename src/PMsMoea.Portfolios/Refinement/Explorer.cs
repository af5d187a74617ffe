using System.Runtime.CompilerServices;
using PMsMoea.Portfolios.Fronts;
using PMsMoea.Portfolios.Numerics;

namespace PMsMoea.Portfolios.Refinement;

/// <summary>Follows one aim at a time, from the best that the archive has for it. One thread's own.</summary>
internal sealed class Explorer(Rebalancing task, CancellationToken cancellation)
{
    private const int Nearby = 12;
    private const int ManyAssets = 64;

    private readonly SetSearch _search = new(task, cancellation);
    private readonly Candidate _best = new(task.Mandate.MaxHeld);
    private readonly Candidate _rival = new(task.Mandate.MaxHeld);
    private readonly Ranking _nearby = new(Nearby);
    private readonly ulong[] _setsTried = new ulong[Nearby];
    private readonly double[] _scratch = task.CreateScratch();

    public int Solves => _search.Solves;

    public Found? Explore(Aim aim, List<Found> archive)
    {
        StartFromBest(aim, archive, sets: 3, effort: null);
        _search.Improve(_best, aim, Effort.Quick);
        return Result(aim, polished: false);
    }

    /// <summary>An end is sought from several starts with its ties broken, and then solved for its own objective alone.</summary>
    public Found? FindEnd(Aim withTieBreak, Aim alone, List<Found> archive, List<int[]>? everySet, bool isFinal)
    {
        StartFromBest(withTieBreak, archive, sets: 3, Effort.Thorough);
        TryAll(withTieBreak, isFinal ? everySet : null);
        var converged = _best.IsConverged;
        _search.Solve(_best, alone, Effort.Thorough.Tolerance);
        _best.IsConverged &= converged;
        return Result(alone, polished: isFinal);
    }

    public Found? Polish(Aim aim, Found portfolio, List<int[]>? everySet)
    {
        _best.CopyFrom(portfolio.Portfolio);
        _search.Improve(_best, aim, Effort.Careful);
        TryAll(aim, everySet);
        return Result(aim, polished: true);
    }

    private void TryAll(Aim aim, List<int[]>? everySet)
    {
        if (everySet is not null)
        {
            _search.TryAll(_best, aim, everySet);
        }
    }

    /// <summary>Solves the few best different sets that the archive holds, or searches from each, and keeps the winner.</summary>
    [MethodImpl(Hot.Path)]
    private void StartFromBest(Aim aim, List<Found> archive, int sets, Effort? effort)
    {
        _nearby.Reset(Nearby);
        for (var i = 0; i < archive.Count; i++)
        {
            var point = archive[i].Portfolio.Point;

            // Hundreds of arbitrary weights take longer to settle than a solved portfolio takes to cross the whole front.
            var handicap = archive[i].Portfolio is { IsConverged: false, Count: > ManyAssets } ? 10 : 0;
            if (aim.AtLeast(point) + handicap < _nearby.Worst)
            {
                _nearby.Offer(i, aim.Score(point, out _) + handicap);
            }
        }

        var tried = 0;
        for (var rank = 0; rank < _nearby.Count && tried < (task.Mandate.IsConvex ? 1 : sets); rank++)
        {
            var start = archive[_nearby[rank]];
            if (_setsTried.AsSpan(0, tried).Contains(start.SetKey))
            {
                continue;
            }

            _rival.CopyFrom(start.Portfolio);
            if (effort is { } full)
            {
                _search.Improve(_rival, aim, full);
            }
            else if (!task.Mandate.IsConvex)
            {
                _search.Solve(_rival, aim, Effort.Quick.Tolerance);
            }

            if (tried == 0 || _rival.Value < _best.Value)
            {
                _best.CopyFrom(_rival);
            }

            _setsTried[tried++] = start.SetKey;
        }
    }

    private Found? Result(Aim aim, bool polished)
    {
        // A weight of a few parts in a billion is the solver's last digit, not a holding.
        _rival.CopyFrom(_best);
        _rival.RemoveUpTo(Candidate.Dust);
        if (_rival.Count < _best.Count && task.Mandate.Admits(_rival.Assets) && Array.TrueForAll(task.Mandate.Required, asset => _rival.Assets.Contains(asset)))
        {
            _search.Solve(_rival, aim, Effort.Thorough.Tolerance);
            _rival.IsConverged &= _best.IsConverged;
            _best.CopyFrom(_rival.IsFeasible ? _rival : _best);
        }

        var withinCap = _best.Point.Cost <= (task.CostCap * (1 + (2 * Budget.Slack))) + 1e-24;
        return _best.IsFeasible && withinCap ? new Found(task, _best, _scratch) { IsPolished = polished } : null;
    }
}
