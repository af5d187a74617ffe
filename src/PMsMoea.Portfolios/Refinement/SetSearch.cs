using System.Runtime.CompilerServices;
using PMsMoea.Portfolios.Limits;
using PMsMoea.Portfolios.Numerics;

namespace PMsMoea.Portfolios.Refinement;

/// <summary>How hard one search tries: how many moves may fail in a row, and how small a gain in score counts.</summary>
internal readonly record struct Effort(int Patience, double Tolerance)
{
    public static Effort Quick => new(3, 1e-8);

    public static Effort Careful => new(8, 1e-11);

    public static Effort Thorough => new(60, 1e-13);
}

/// <summary>Searches over which assets to hold, solving the weights of each set that it tries. One thread's own.</summary>
internal sealed class SetSearch
{
    private readonly Mandate _mandate;
    private readonly WeightSolver _solver;
    private readonly MoveScreen _screen;
    private readonly Candidate _trial;
    private readonly SetMove[] _batch;
    private readonly bool[] _touched;
    private readonly double[] _byAsset;
    private readonly CancellationToken _cancellation;

    public SetSearch(Rebalancing task, CancellationToken cancellation = default)
    {
        (_mandate, _solver, _cancellation) = (task.Mandate, new WeightSolver(task), cancellation);
        (_screen, _trial, _batch) = (new MoveScreen(task, _solver), new Candidate(2 * _mandate.MaxHeld), new SetMove[2 * _mandate.MaxHeld]);
        (_touched, _byAsset) = (new bool[task.Means.Length], new double[task.Means.Length]);
    }

    public int Solves { get; private set; }

    /// <summary>Solves the portfolio's own set.</summary>
    public void Solve(Candidate portfolio, Aim aim, double tolerance, double cutoff = double.PositiveInfinity)
    {
        Solves++;
        _solver.Solve(portfolio, aim, tolerance, cutoff);
        if (portfolio.Value < cutoff && portfolio.Weights.Contains(0))
        {
            // The solver's state must match the set that the screen will see.
            portfolio.RemoveUpTo(0);
            _solver.Solve(portfolio, aim, tolerance);
        }
    }

    /// <summary>Swaps, adds and drops assets for as long as that lowers the score.</summary>
    [MethodImpl(Hot.Path)]
    public void Improve(Candidate portfolio, Aim aim, Effort effort)
    {
        Solve(portfolio, aim, effort.Tolerance);
        while (double.IsFinite(portfolio.Value) && !IsDone(portfolio, aim))
        {
            _screen.Rank(portfolio);
            if (!TryBatches(portfolio, aim, effort) && !TrySingles(portfolio, aim, effort))
            {
                return;
            }
        }
    }

    /// <summary>Leaves the best of all the sets in <paramref name="portfolio"/>. A set is skipped only when a bound shows that it cannot win.</summary>
    [MethodImpl(Hot.Path)]
    public void TryAll(Candidate portfolio, Aim aim, List<int[]> sets)
    {
        var tolerance = Effort.Careful.Tolerance;
        Solve(portfolio, aim, tolerance);
        var start = portfolio.Snapshot();
        var bounded = start.IsFeasible && start.IsConverged;
        var baseline = start.Value;
        _screen.Price();
        for (var i = 0; i < start.Count; i++)
        {
            baseline -= _screen.Worth(start.Assets[i], start.Weights[i]);
        }

        for (var asset = 0; asset < _byAsset.Length; asset++)
        {
            _byAsset[asset] = _mandate.Caps[asset] > 0 ? _screen.BestWorth(asset) : 0;
        }

        var allConverged = true;
        foreach (var set in sets)
        {
            var bound = baseline;
            foreach (var asset in set)
            {
                bound += _byAsset[asset];
            }

            if ((bounded && bound >= portfolio.Value - tolerance) || IsDone(portfolio, aim))
            {
                continue;
            }

            _trial.Clear();
            foreach (var asset in set)
            {
                var position = start.Assets.IndexOf(asset);
                _trial.Add(asset, position >= 0 ? start.Weights[position] : 1.0 / set.Length);
            }

            // Most sets lose by far, which a rough solve shows.
            Solve(_trial, aim, 1e-6, portfolio.Value + 1e-4);
            if (_trial.Value < portfolio.Value + 1e-4)
            {
                Accept(portfolio, aim, tolerance);
            }

            allConverged &= _trial.IsConverged || !_trial.IsFeasible;
        }

        portfolio.IsConverged &= allConverged;
    }

    private bool IsDone(Candidate portfolio, Aim aim) => (aim == Aim.AnyFeasible && portfolio.IsFeasible) || _cancellation.IsCancellationRequested;

    /// <summary>Makes many promising moves at once, then half as many, so that a far start costs few solves.</summary>
    [MethodImpl(Hot.Path)]
    private bool TryBatches(Candidate portfolio, Aim aim, Effort effort)
    {
        int size = 0, count = portfolio.Count;
        for (var rank = 0; rank < _screen.Count && _screen.Estimate(rank) < 0 && size < _batch.Length; rank++)
        {
            var move = _screen[rank];
            var entrant = move.Entrant == SetMove.None ? portfolio.Assets[move.Leaver] : move.Entrant;
            var leaver = move.Leaver == SetMove.None ? entrant : portfolio.Assets[move.Leaver];
            var after = count + (move.Leaver == SetMove.None ? 1 : 0) - (move.Entrant == SetMove.None ? 1 : 0);
            if (!_touched[entrant] && !_touched[leaver] && after >= _mandate.MinHeld && after <= _mandate.MaxHeld)
            {
                (_touched[entrant], _touched[leaver], _batch[size++], count) = (true, true, move, after);
            }
        }

        Array.Clear(_touched);
        for (; size > 1; size /= 2)
        {
            if (Try(portfolio, aim, effort, _batch.AsSpan(0, size)))
            {
                return true;
            }

            if (_mandate.IsConvex)
            {
                // More assets cannot hurt a convex model, so fewer will not help.
                break;
            }
        }

        return false;
    }

    [MethodImpl(Hot.Path)]
    private bool TrySingles(Candidate portfolio, Aim aim, Effort effort)
    {
        for (var rank = 0; rank < Math.Min(_screen.Count, _mandate.IsConvex ? 1 : effort.Patience); rank++)
        {
            _batch[0] = _screen[rank];
            if (Try(portfolio, aim, effort, _batch.AsSpan(0, 1)))
            {
                return true;
            }
        }

        return false;
    }

    [MethodImpl(Hot.Path)]
    private bool Try(Candidate portfolio, Aim aim, Effort effort, ReadOnlySpan<SetMove> moves)
    {
        _trial.CopyFrom(portfolio);
        foreach (var move in moves)
        {
            if (move.Leaver == SetMove.None)
            {
                // With no floor it can enter at 0, which leaves the other weights where they are.
                _trial.Add(move.Entrant, _mandate.Floors[move.Entrant] > 0 ? move.Weight : 0);
            }
            else
            {
                (_trial.Assets[move.Leaver], _trial.Weights[move.Leaver]) = (move.Entrant, move.Weight);
            }
        }

        for (var i = portfolio.Count - 1; i >= 0; i--)
        {
            if (_trial.Assets[i] == SetMove.None)
            {
                _trial.RemoveAt(i);
            }
        }

        return _mandate.Admits(_trial.Assets) && Accept(portfolio, aim, effort.Tolerance);
    }

    private bool Accept(Candidate portfolio, Aim aim, double tolerance)
    {
        var toBeat = portfolio.Value - tolerance;
        Solve(_trial, aim, tolerance, toBeat);
        if (!(_trial.Value < toBeat))
        {
            return false;
        }

        portfolio.CopyFrom(_trial);
        return true;
    }
}
