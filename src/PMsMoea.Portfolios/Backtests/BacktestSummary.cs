using PMsMoea.Portfolios.Figures;

namespace PMsMoea.Portfolios.Backtests;

/// <summary>A figure of a backtest, scaled by <see cref="Annual"/>, with a value for each of <see cref="Backtest.SideBySide"/>.</summary>
public sealed record SummaryLine(string Name, string Unit, string Definition, bool IsRatio, IReadOnlyList<double?> Values);

/// <summary>The table of figures on a backtest's page and in its workbook.</summary>
public static class BacktestSummary
{
    public const string Caveat =
        "Out of sample: each portfolio was chosen from earlier periods only, and returns are after fees. "
        + "The assets and the model were still chosen with hindsight, so this is evidence and not a forecast.";

    public static IReadOnlyList<SummaryLine> Of(Backtest backtest)
    {
        var (perYear, strategies) = (backtest.PeriodsPerYear, backtest.SideBySide);
        Performance[] performances = [.. strategies.Select(backtest.PerformanceOf)];
        SummaryLine Rate(string name, string definition, Func<Strategy, double> perPeriod) =>
            new(name, Annual.Unit(perYear), definition, IsRatio: false, [.. strategies.Select(strategy => Annual.Return(perPeriod(strategy), perYear))]);

        return
        [
            new("Total return", "", "The change in value from the first rebalance to the end.", IsRatio: false, [.. performances.Select(figures => figures.TotalReturn)]),
            .. Statistic.For(backtest.Model).Where(statistic => statistic != Statistic.MatrixDownsideDeviation).Select(statistic =>
                new SummaryLine(statistic.Name, statistic.Unit(perYear), statistic.Definition, statistic.IsRatio, [.. performances.Select(statistic.Of)])),
            Rate("Turnover", "Half of all that was bought and sold, as a share of the portfolio.", strategy => strategy.TurnoverPerPeriod),
            Rate("Fees", "Paid at each rebalance, as a share of the portfolio.", strategy => strategy.FeesPerPeriod),
        ];
    }

    /// <summary>
    /// What each of <see cref="Backtest.Models"/> promised and made; empty for a backtest of version 1.0.
    /// A model has values only in the lines of its own measure of risk.
    /// </summary>
    public static IReadOnlyList<SummaryLine> Promises(Backtest backtest)
    {
        var models = backtest.Models;
        return
        [
            .. from place in Enumerable.Range(0, models.Count)
               where models[place].Strategy.Promise is not null
               from figure in PromiseFigure.All(models[place].Model, backtest.PeriodsPerYear)
               group (place, figure) by figure.Name into line
               let values = line.ToDictionary(one => one.place, one => one.figure.Of(models[one.place].Strategy.Promise))
               let figure = line.First().figure
               select new SummaryLine(figure.Name, figure.Unit, figure.Definition, IsRatio: false, [.. models.Select((_, place) => values.GetValueOrDefault(place))]),
        ];
    }
}
