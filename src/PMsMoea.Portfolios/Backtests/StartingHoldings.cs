using PMsMoea.Portfolios.Figures;
using PMsMoea.Portfolios.Models;

namespace PMsMoea.Portfolios.Backtests;

/// <summary>Where every strategy starts: today's holdings, less those that did not exist at the first rebalance.</summary>
internal static class StartingHoldings
{
    /// <param name="typed">The model's holdings; null for equal weights.</param>
    /// <param name="eligible">The assets that span the first window.</param>
    /// <param name="timeline">The backtest's periods.</param>
    /// <param name="period">The first that is held.</param>
    public static (IReadOnlyDictionary<string, double> Weights, string? Warning) Of(
        IReadOnlyDictionary<string, double>? typed, string[] eligible, Timeline timeline, int period)
    {
        if (typed is null)
        {
            return (Weights.Equal(eligible), null);
        }

        var all = typed.Where(holding => holding.Value != 0).GroupBy(holding => timeline.Spelling(holding.Key))
            .ToDictionary(asset => asset.Key, asset => asset.Sum(holding => holding.Value));
        var absent = all.Where(holding => !timeline.Exists(holding.Key, period)).ToDictionary();
        if (absent.Count == 0)
        {
            return (all, null);
        }

        // What is invested stays invested: as cash it would handicap the strategy that never trades.
        var kept = all.Except(absent).ToDictionary();
        var owned = kept.Where(holding => holding.Value > 0).ToDictionary();
        var shares = owned.Count > 0 ? owned : Weights.Equal(eligible);
        var (freed, whole) = (absent.Values.Sum(), shares.Values.Sum());
        foreach (var (asset, share) in shares)
        {
            kept[asset] = kept.GetValueOrDefault(asset) + (freed * share / whole);
        }

        var names = Wording.List(absent.Keys.Select(asset => $"{asset} ({timeline.Absence(asset, period)})"));
        var heirs = owned.Count > 0 ? "the other holdings, in proportion" : "the assets of the first window, equally";
        return (
            kept,
            $"No strategy starts with a holding that did not exist at the first rebalance: {names}. That {Wording.PercentAtMost(absent.Values.Sum())} goes to {heirs}.");
    }
}
