using Plotly.Blazor.LayoutLib;
using Plotly.Blazor.Traces;
using PMsMoea.Portfolios.Backtests;
using PMsMoea.Web.Charts;

namespace PMsMoea.Web.Backtests;

/// <summary>The charts of one model's rebalances.</summary>
internal sealed class ModelCharts
{
    private const int NamedAssets = 9;

    private readonly Backtest _backtest;

    public ModelCharts(Backtest backtest, int place)
    {
        (_backtest, Result) = (backtest, backtest.Models[place]);
        Figures = Result.Strategy.Promise is null ? [] : PromiseFigure.All(Result.Model, backtest.PeriodsPerYear);
        Weights = new Figure(WeightBars(), BacktestCharts.When(backtest), Axis.Percent("Weight")) { Legend = true, Adjust = layout => layout.BarMode = BarModeEnum.Relative };
        Promises = [.. Figures.Chunk(2).Where(pair => Result.Rebalances.Any(rebalance => pair[1].Of(rebalance.Promise) is not null))
            .Select(pair => ($"{pair[0].Name} and {pair[1].Name.Split(' ')[^1]}", Beside(pair[0], pair[1], BacktestCharts.ModelColour(place))))];
    }

    public ModelResult Result { get; }

    /// <summary>Empty for a backtest that was stored without promises.</summary>
    public IReadOnlyList<PromiseFigure> Figures { get; }

    public Figure Weights { get; }

    /// <summary>One for return, and one for risk unless each pick was held too briefly to measure it.</summary>
    public IReadOnlyList<(string Title, Figure Figure)> Promises { get; }

    private IEnumerable<object> Dates => BacktestCharts.RebalanceDates(_backtest);

    private Figure Beside(PromiseFigure promised, PromiseFigure made, string colour)
    {
        IEnumerable<double> Values(PromiseFigure figure) => Result.Rebalances.Select(rebalance => figure.Of(rebalance.Promise) ?? double.NaN);
        var line = Traces.Line(promised.Name, Dates, Values(promised), Palette.Orange);
        line.Mode |= Result.Rebalances.Count < 40 ? Plotly.Blazor.Traces.ScatterLib.ModeFlag.Markers : 0;
        var axis = Axis.Percent(char.ToUpperInvariant(made.Unit[0]) + made.Unit[1..]);
        return new Figure([Traces.Bars(made.Name, Dates, Values(made), colour), line], BacktestCharts.When(_backtest), axis) { HoverAll = true };
    }

    /// <summary>The assets held most over the whole test, and the rest as one.</summary>
    private IEnumerable<Bar> WeightBars()
    {
        var rebalances = Result.Rebalances;
        string[] assets = [.. rebalances.SelectMany(rebalance => rebalance.Weights).GroupBy(holding => holding.Key)
            .OrderByDescending(asset => asset.Sum(holding => Math.Abs(holding.Value))).Select(asset => asset.Key)];
        Bar Of(string name, string[] members, string colour) =>
            Traces.Bars(name, Dates, rebalances.Select(rebalance => members.Sum(rebalance.Weights.GetValueOrDefault)), colour);

        var named = assets.Take(NamedAssets).Select((asset, i) => Of(asset, [asset], Palette.At(i)));
        return assets.Length > NamedAssets ? named.Append(Of("Others", assets[NamedAssets..], Palette.Grey)) : named;
    }
}
