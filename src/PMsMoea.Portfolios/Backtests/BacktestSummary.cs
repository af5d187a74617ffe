using PMsMoea.Portfolios.Figures;

namespace PMsMoea.Portfolios.Backtests;

/// <summary>A figure of a backtest, scaled by <see cref="Annual"/>, with a value for each strategy.</summary>
public sealed record SummaryLine(string Name, string Unit, string Definition, bool IsRatio, IReadOnlyList<double?> Values);

/// <summary>The table of figures on a backtest's page and in its workbook.</summary>
public static class BacktestSummary
{
    public const string Caveat =
        "Out of sample: each portfolio was chosen from earlier periods only, and returns are after fees. "
        + "The assets and the model were still chosen with hindsight, so this is evidence and not a forecast.";

    public static IReadOnlyList<SummaryLine> Of(Backtest backtest)
    {
        var perYear = backtest.PeriodsPerYear;
        Performance[] performances = [.. backtest.Strategies.Select(backtest.PerformanceOf)];
        SummaryLine Rate(string name, string definition, Func<Strategy, double> perPeriod) =>
            new(name, Annual.Unit(perYear), definition, IsRatio: false, [.. backtest.Strategies.Select(strategy => Annual.Return(perPeriod(strategy), perYear))]);

        return
        [
            new("Total return", "", "The change in value from the first rebalance to the end.", IsRatio: false, [.. performances.Select(figures => figures.TotalReturn)]),
            .. Statistic.All.Where(statistic => statistic != Statistic.MatrixDownsideDeviation).Select(statistic =>
                new SummaryLine(statistic.Name, statistic.Unit(perYear), statistic.Definition, statistic.IsRatio, [.. performances.Select(statistic.Of)])),
            Rate("Turnover", "Half of all that was bought and sold, as a share of the portfolio.", strategy => strategy.TurnoverPerPeriod),
            Rate("Fees", "Paid at each rebalance, as a share of the portfolio.", strategy => strategy.FeesPerPeriod),
        ];
    }
}
