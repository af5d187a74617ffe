using Plotly.Blazor.LayoutLib;
using Plotly.Blazor.Traces;
using PMsMoea.Portfolios.Backtests;
using PMsMoea.Web.Charts;

namespace PMsMoea.Web.Backtests;

internal sealed class BacktestCharts
{
    private const int NamedAssets = 9;

    private readonly Backtest _backtest;

    public BacktestCharts(Backtest backtest)
    {
        _backtest = backtest;
        var performances = backtest.Strategies.Select(strategy => (Strategy: strategy, Figures: backtest.PerformanceOf(strategy))).ToArray();
        Growth = TimeCharts.Growth(backtest.Dates, performances.Select(one => Series(one.Strategy, one.Figures.Growth)));
        Drawdown = TimeCharts.Drawdown(backtest.Dates, performances.Select(one => Series(one.Strategy, one.Figures.Drawdown)));

        var trading = backtest.Strategies.Where(strategy => strategy.Kind != StrategyKind.NeverTrading);
        Turnover = new Figure(trading.Select(strategy => Bars(strategy.Name, strategy.Turnovers, Colour(strategy))), When, Axis.Percent("Turnover")) { HoverAll = true };
        Weights = new Figure(WeightBars(), When, Axis.Percent("Weight")) { Legend = true, Adjust = layout => layout.BarMode = BarModeEnum.Stack };
    }

    public Figure Growth { get; }

    public Figure Drawdown { get; }

    public Figure Turnover { get; }

    public Figure Weights { get; }

    private Axis When => new(_backtest.Dates is null ? "Period" : "");

    private static string Colour(Strategy strategy) => strategy.Kind switch
    {
        StrategyKind.Optimised => Palette.Blue,
        StrategyKind.NeverTrading => Palette.Orange,
        _ => Palette.Grey,
    };

    private static TimeSeries Series(Strategy strategy, IReadOnlyList<double> values) =>
        new(strategy.Name, values, Colour(strategy), Dashed: strategy.Kind == StrategyKind.EqualWeights);

    /// <summary>Without dates, periods count from the end of the first window, as they do in the growth chart.</summary>
    private Bar Bars(string name, IEnumerable<double> values, string colour) =>
        Traces.Bars(name, _backtest.Rebalances.Select(rebalance => rebalance.Date ?? (object)(rebalance.Period - _backtest.Settings.Window)), values, colour);

    /// <summary>The assets held most over the whole test, and the rest as one.</summary>
    private IEnumerable<Bar> WeightBars()
    {
        var rebalances = _backtest.Rebalances;
        string[] assets = [.. rebalances.SelectMany(rebalance => rebalance.Weights).GroupBy(holding => holding.Key).OrderByDescending(asset => asset.Sum(holding => holding.Value)).Select(asset => asset.Key)];
        Bar Of(string name, string[] members, string colour) => Bars(name, rebalances.Select(rebalance => members.Sum(rebalance.Weights.GetValueOrDefault)), colour);

        var named = assets.Take(NamedAssets).Select((asset, i) => Of(asset, [asset], Palette.At(i)));
        return assets.Length > NamedAssets ? named.Append(Of("Others", assets[NamedAssets..], Palette.Grey)) : named;
    }
}
