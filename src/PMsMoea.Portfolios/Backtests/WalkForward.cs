using PMsMoea.Portfolios.Figures;
using PMsMoea.Portfolios.Trades;

namespace PMsMoea.Portfolios.Backtests;

/// <summary>Fits a model on a rolling window, holds the pick until the next rebalance, and does the same for its two yardsticks.</summary>
public sealed class WalkForward
{
    private readonly BacktestPlan _plan;
    private readonly Timeline _timeline;
    private readonly BacktestWarnings _warnings;
    private readonly List<Rebalance> _rebalances = [];
    private readonly Ledger _optimised;
    private readonly Ledger _equal;
    private readonly Ledger _untouched;

    private WalkForward(BacktestPlan plan)
    {
        (_plan, _timeline) = (plan, plan.Timeline);
        _warnings = new BacktestWarnings(_timeline, [.. Weights.Match(plan.Model.Bounds, _timeline.Universe).Where(entry => entry.Value.Required).Select(entry => entry.Key)]);
        var (holdings, fees) = (plan.FirstHoldings(), new Charges(plan.Model));
        _optimised = new Ledger(StrategyKind.Optimised, holdings, fees);
        _equal = new Ledger(StrategyKind.EqualWeights, holdings, fees);
        _untouched = new Ledger(StrategyKind.NeverTrading, holdings, fees);
    }

    private int Window => _plan.Settings.Window;

    private Ledger[] Ledgers => [_optimised, _equal, _untouched];

    /// <summary>Blocks until done. When cancelled it returns the rebalances so far, or throws if there are none.</summary>
    /// <param name="plan">The backtest.</param>
    /// <param name="threads">For each fit; the result is the same for any number.</param>
    /// <param name="progress">Told how many rebalances are done, before each.</param>
    /// <param name="cancellation">Stops the fit that is under way.</param>
    /// <exception cref="InputException">No window has a feasible portfolio.</exception>
    public static Backtest Run(BacktestPlan plan, int threads, Action<int>? progress = null, CancellationToken cancellation = default)
    {
        var walk = new WalkForward(plan);
        for (var done = 0; done < plan.Rebalances && !cancellation.IsCancellationRequested; done++)
        {
            progress?.Invoke(done);
            walk.Step(plan.Settings.Window + (done * plan.Settings.Every), threads, cancellation);
        }

        if (walk._rebalances.TrueForAll(rebalance => rebalance.IsSkipped))
        {
            cancellation.ThrowIfCancellationRequested();
        }

        return walk._warnings.NeverFitted is { } refusal ? throw refusal : walk.Result();
    }

    /// <summary>Trades just before <paramref name="period"/>, on what was known by then, and holds until the next rebalance.</summary>
    private void Step(int period, int threads, CancellationToken cancellation)
    {
        var present = _timeline.Spanning(period - Window, Window);
        var weights = Choose(present, period, threads, cancellation);
        if (cancellation.IsCancellationRequested)
        {
            return;
        }

        _warnings.NoteWindow(period, present);
        var (turnover, fee) = _optimised.TradeTo(weights);
        _rebalances.Add(new Rebalance(period + 1, _timeline.End(period), _optimised.Holdings, turnover, fee, IsSkipped: weights is null));
        _equal.TradeTo(present.Length > 0 ? Weights.Equal(present) : null);
        _untouched.TradeTo(null);

        foreach (var held in Enumerable.Range(period, Math.Min(_plan.Settings.Every, _timeline.Periods - period)))
        {
            Array.ForEach(Ledgers, ledger => ledger.Hold(asset => Earned(asset, held)));
        }
    }

    /// <summary>Null when the window has no feasible portfolio, as when too few assets span it.</summary>
    private IReadOnlyDictionary<string, double>? Choose(string[] present, int period, int threads, CancellationToken cancellation)
    {
        try
        {
            if (present.Length == 0)
            {
                throw new InputException("Every asset has a gap in the window. Use a shorter window, or a weekly or monthly frequency if the markets' holidays differ.", "window");
            }

            var model = WindowModel.For(_plan.Model, _timeline.Universe, present, _optimised.Holdings);
            var front = Optimizer.Run(_timeline.Window(present, period - Window, Window), model, threads, progress: null, cancellation);
            return _plan.Settings.Pick.From(front) is { } place ? front.Portfolios[place].Weights : null;
        }
        catch (InputException refusal)
        {
            _warnings.NoteSkipped(period, refusal);
            return null;
        }
    }

    private double Earned(string asset, int period)
    {
        var earned = _timeline.Earned(asset, period);
        if (earned is null)
        {
            _warnings.NoteGap(asset, period);
        }

        return earned ?? 0;
    }

    private Backtest Result() => new()
    {
        Model = _plan.Model,
        Settings = _plan.Settings,
        PeriodsPerYear = _timeline.PeriodsPerYear,
        Dates = _timeline.Ends(Window - 1, _optimised.Strategy.Returns.Count + 1),
        Rebalances = _rebalances,
        Strategies = Array.ConvertAll(Ledgers, ledger => ledger.Strategy),
        IsPartial = _rebalances.Count < _plan.Rebalances,
        Warnings = [.. _plan.Warnings, .. _warnings.Sentences()],
    };
}
