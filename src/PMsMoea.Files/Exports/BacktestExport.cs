using System.Text;
using PMsMoea.Files.Json;
using PMsMoea.Portfolios.Backtests;
using PMsMoea.Portfolios.Models;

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

    public ExportFile Workbook() => ExportFile.Workbook(
        Stem,
        [Summary(), ModelSheet(Backtest.Model), Growth(), Rebalances(Backtest.Models[0]), .. Backtest.Comparisons.SelectMany(ComparedSheets)]);

    private static Cell[] Figure(SummaryLine line) => CommonSheets.Figure(line.Name, line.Unit, line.IsRatio, line.Values, line.Definition);

    private static Cell When(DateOnly? date, int period) => date is { } known ? Cell.Date(known) : Cell.Whole(period);

    private Sheet ModelSheet(PortfolioModel model) => CommonSheets.Model(model, Backtest.PeriodsPerYear);

    /// <summary>Sheets are numbered, as a model's name may be too long for a tab or hold signs that one cannot.</summary>
    private Sheet[] ComparedSheets(ModelResult compared, int place)
    {
        var model = ModelSheet(compared.Model);
        return
        [
            model with { Name = $"Model {place + 2}", Rows = model.Rows.Take(1).Append(["Name", compared.Strategy.Name]).Concat(model.Rows.Skip(1)) },
            Rebalances(compared) with { Name = $"Rebalances {place + 2}" },
        ];
    }

    private IEnumerable<Cell[]> Promises() => BacktestSummary.Promises(Backtest) is [_, ..] lines
        ?
        [
            [],
            Cell.Headings("Promised and made", Backtest.Models.Select(model => model.Strategy.Name)),
            .. lines.Select(Figure),
        ]
        : [];

    private Sheet Summary()
    {
        var settings = Backtest.Settings;
        Cell[][] rows =
        [
            [Cell.Of(Name, CellStyle.Title)],
            [$"Window: {settings.Window} periods. Rebalanced every {settings.Every}. Pick: {settings.Pick.NameFor(Backtest.Model)}.{(settings.Start is { } start ? $" Start: {start:O}." : "")}"
                + $"{(Backtest.IsPartial ? " Cancelled before the end of the history." : "")}"],
            [],
            Cell.Headings("Out of sample", Backtest.SideBySide.Select(strategy => strategy.Name)),
            .. BacktestSummary.Of(Backtest).Select(Figure),
            [Cell.Of(BacktestSummary.Caveat, CellStyle.Note)],
            .. Promises(),
            .. CommonSheets.Notes("Warnings", Backtest.Warnings),
        ];
        return new Sheet("Summary", rows) { Widths = [36, Math.Clamp(Backtest.SideBySide.Max(strategy => strategy.Name.Length) + 2, 15, 30)] };
    }

    private Sheet Growth()
    {
        var series = Backtest.SideBySide.Select(strategy => (strategy.Name, strategy.Returns, Figures: Backtest.PerformanceOf(strategy))).ToArray();
        var headings = Cell.Headings(WhenHeading, series.SelectMany(one => new[] { $"{one.Name} return", $"{one.Name} growth", $"{one.Name} drawdown" }));
        Cell[] Row(int t) =>
        [
            When(Backtest.Dates?[t], Backtest.Settings.Window + t),
            .. series.SelectMany(one => new[] { Cell.Percent(t == 0 ? null : one.Returns[t - 1]), Cell.Decimal(one.Figures.Growth[t]), Cell.Percent(one.Figures.Drawdown[t]) }),
        ];
        return new Sheet("Growth", Enumerable.Range(0, Backtest.Periods + 1).Select(Row).Prepend(headings)) { IsTable = true, Widths = [12, 24] };
    }

    private Sheet Rebalances(ModelResult result)
    {
        var assets = WeightColumns.Assets(result.Rebalances.Select(rebalance => rebalance.Weights), result.Model.Assets);
        var figures = result.Strategy.Promise is null ? [] : PromiseFigure.All(result.Model, Backtest.PeriodsPerYear);
        string[] promises = [.. figures.Select(figure => CommonSheets.WithUnit(figure.Name, figure.Unit))];
        Cell[] Row(Rebalance rebalance) =>
        [
            When(rebalance.Date, rebalance.Period),
            Cell.Percent(rebalance.Turnover),
            Cell.Of(rebalance.Fee, CellStyle.FinePercent),
            .. WeightColumns.Cells(assets, rebalance.Weights, unheld: null),
            .. figures.Select(figure => Cell.Percent(figure.Of(rebalance.Promise))),
        ];
        return new Sheet("Rebalances", result.Rebalances.Select(Row).Prepend(Cell.Headings(WhenHeading, ["Turnover", "Fee", .. assets, .. promises])))
        {
            IsTable = true,
            Widths = [12, 11, 11, .. WeightColumns.Widths([.. assets, .. promises])],
        };
    }
}
