using System.Text;
using PMsMoea.Files.Json;
using PMsMoea.Portfolios.Backtests;

namespace PMsMoea.Files.Exports;

/// <summary>A backtest as files.</summary>
public sealed record BacktestExport(string Name, Backtest Backtest)
{
    private string Stem => ExportFile.Stem(Name);

    private string WhenHeading => Backtest.Dates is null ? "Period" : "Date";

    /// <summary>The format that the extension of <paramref name="path"/> asks for.</summary>
    public ExportFile ForPath(string path) => ExportFormat.Choose<Func<ExportFile>>(path, Json, Csv, Workbook)();

    public ExportFile Json() => ExportFile.Json(Stem, Encoding.UTF8.GetBytes(BacktestJson.Write(Backtest, indented: true)));

    /// <summary>A row for each period, with each strategy's return, growth and drawdown.</summary>
    public ExportFile Csv() => ExportFile.Csv(Stem, Growth().Rows);

    public ExportFile Workbook() => ExportFile.Workbook(Stem, [Summary(), CommonSheets.Model(Backtest.Model, Backtest.PeriodsPerYear), Growth(), Rebalances()]);

    private static Cell When(DateOnly? date, int period) => date is { } known ? Cell.Date(known) : Cell.Whole(period);

    private Sheet Summary()
    {
        var settings = Backtest.Settings;
        Cell[][] rows =
        [
            [Cell.Of(Name, CellStyle.Title)],
            [$"Window: {settings.Window} periods. Rebalanced every {settings.Every}. Pick: {settings.Pick.Name}.{(Backtest.IsPartial ? " Cancelled before the end of the history." : "")}"],
            [],
            Cell.Headings("Out of sample", Backtest.Strategies.Select(strategy => strategy.Name)),
            .. BacktestSummary.Of(Backtest).Select(line => CommonSheets.Figure(line.Name, line.Unit, line.IsRatio, line.Values, line.Definition)),
            [Cell.Of(BacktestSummary.Caveat, CellStyle.Note)],
            .. CommonSheets.Notes("Warnings", Backtest.Warnings),
        ];
        return new Sheet("Summary", rows) { Widths = [36, 15] };
    }

    private Sheet Growth()
    {
        var series = Backtest.Strategies.Select(strategy => (strategy.Name, strategy.Returns, Figures: Backtest.PerformanceOf(strategy))).ToArray();
        var headings = Cell.Headings(WhenHeading, series.SelectMany(one => new[] { $"{one.Name} return", $"{one.Name} growth", $"{one.Name} drawdown" }));
        Cell[] Row(int t) =>
        [
            When(Backtest.Dates?[t], Backtest.Settings.Window + t),
            .. series.SelectMany(one => new[] { Cell.Percent(t == 0 ? null : one.Returns[t - 1]), Cell.Decimal(one.Figures.Growth[t]), Cell.Percent(one.Figures.Drawdown[t]) }),
        ];
        return new Sheet("Growth", Enumerable.Range(0, Backtest.Periods + 1).Select(Row).Prepend(headings)) { IsTable = true, Widths = [12, 24] };
    }

    private Sheet Rebalances()
    {
        var assets = WeightColumns.Assets(Backtest.Rebalances.Select(rebalance => rebalance.Weights), Backtest.Model.Assets);
        Cell[] Row(Rebalance rebalance) =>
        [
            When(rebalance.Date, rebalance.Period),
            Cell.Percent(rebalance.Turnover),
            Cell.Of(rebalance.Fee, CellStyle.FinePercent),
            .. WeightColumns.Cells(assets, rebalance.Weights, unheld: null),
        ];
        return new Sheet("Rebalances", Backtest.Rebalances.Select(Row).Prepend(Cell.Headings(WhenHeading, ["Turnover", "Fee", .. assets])))
        {
            IsTable = true,
            Widths = [12, 11, 11, .. WeightColumns.Widths(assets)],
        };
    }
}
