using System.Globalization;
using System.Text;
using ClosedXML.Excel;
using PMsMoea.Files.Exports;
using PMsMoea.Files.Json;
using PMsMoea.Portfolios;
using PMsMoea.Portfolios.Backtests;
using PMsMoea.Portfolios.Histories;
using PMsMoea.Portfolios.Models;
using PMsMoea.Portfolios.Tests.Optimizing;

namespace PMsMoea.Files.Tests.Exports;

public class MandateExportTests
{
    public static TheoryData<int> Seeds => [.. Enumerable.Range(0, 10)];

    private static CancellationToken Token => TestContext.Current.CancellationToken;

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Files_have_a_planted_mandate_s_figures_and_links_have_none_of_its_private_keys(int seed)
    {
        var (undated, model, _) = PlantedDesk.Draw(seed);
        var table = new ReturnTable(undated.Assets, [.. undated.Assets.Select((_, asset) => undated.Returns(asset).ToArray())], periodsPerYear: 12);
        var export = new FrontExport("Desk", Optimizer.Run(table, model with { Points = 4 }, threads: 1, cancellation: Token)) { Returns = table, Selected = 0 };
        var book = new Textbook(table, model);

        var rows = Text(export.Csv()).Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries).Select(line => line.Split(',')).ToArray();
        var first = rows[0].Zip(rows[1], (heading, cell) => (heading, double.Parse(cell, CultureInfo.InvariantCulture))).ToDictionary();
        double[] weights = [.. table.Assets.Select(name => first.GetValueOrDefault(name))];
        var (mean, risk, cost) = book.Objectives(weights);
        Assert.Equal([mean, risk, cost], new[] { first["return"], first["risk"], first["cost"] }, (one, other) => Math.Abs(one - other) < 1e-9);
        Assert.Equal(model.Risk is not (RiskMeasure.Cvar or RiskMeasure.Cdar), first.ContainsKey("deviationPerYear"));

        using var workbook = new XLWorkbook(new MemoryStream(export.Workbook().Content));
        double Beside(string label) => workbook.Worksheet("Summary").Column(1).CellsUsed().Last(cell => cell.GetString() == label).CellRight().GetDouble();
        var tracking = new Textbook(table, model with { Relative = true, Risk = RiskMeasure.Variance }).Objectives(weights);
        Assert.Equal(12 * mean, Beside(model.Relative ? "Fitted excess return (a year)" : "Fitted return (a year)"), 1e-9);
        Assert.Equal(12 * tracking.Return, Beside("Excess return (a year)"), 1e-9);
        Assert.Equal(Math.Sqrt(12 * tracking.Risk), Beside("Tracking error (a year)"), 1e-9);
        Assert.Equal(book.Levels(new ExposureLimit(ExposureLimit.Beta), weights).Single(), Beside("Beta"), 1e-9);
        Assert.All(model.Exposures!.Where(limit => limit.Attribute == "Score"), limit => Assert.Equal(book.Levels(limit with { Relative = false }, weights).Single(), Beside("Score"), 1e-7));
        var lines = workbook.Worksheet("Trades").Rows().Skip(1).TakeWhile(row => !row.IsEmpty()).Where(row => table.Assets.Append("Cash").Contains(row.Cell(1).GetString()));
        Assert.Equal(1, lines.Sum(row => row.Cell(4).GetDouble()), 1e-9);

        foreach (var audience in new[] { ExportAudience.SharedFront, ExportAudience.SharedPortfolio })
        {
            var link = export with { Audience = audience };
            using var shared = new XLWorkbook(new MemoryStream(link.Workbook().Content));
            var cells = shared.Worksheets.SelectMany(sheet => sheet.CellsUsed()).Select(cell => cell.GetString());
            var text = string.Join(' ', [Text(link.Json()), Text(link.Csv()), Text(link.Model()), .. cells]);
            Assert.All(["Score", "Sector", "Active share", "maxActiveWeight", "overweights"], (string secret) => Assert.DoesNotContain(secret, text, StringComparison.Ordinal));
            var shown = ModelJson.Read(Text(link.Model()));
            Assert.Equal((model.Relative, null), (shown.Relative, shown.Benchmark?.Weights));
            Assert.Equal(audience == ExportAudience.SharedFront && model.Bounds?.Count > 0, shown.Bounds?.Count > 0);
        }
    }

    [Fact]
    public void A_backtest_s_files_have_the_benchmark_and_read_back()
    {
        var table = MadeUp.Market(5, 30);
        var model = new PortfolioModel { Benchmark = new Benchmark("A0"), Relative = true, Risk = RiskMeasure.Variance, Points = 4 };
        var backtest = WalkForward.Run(new BacktestPlan(table.AsHistory(), model, new BacktestSettings(24, 6)), threads: 1, cancellation: Token);
        var export = new BacktestExport("Desk", backtest);

        var read = BacktestJson.Read(Text(export.Json()));

        Assert.Equal(table.Returns(0)[24..].ToArray(), read.Strategies.Single(one => one.Kind == StrategyKind.Benchmark).Returns, (one, other) => Math.Abs(one - other) < 1e-14);
        Assert.Contains("\"trackingError\"", Text(export.Json()), StringComparison.Ordinal);
        Assert.Contains("Benchmark growth", Text(export.Csv()), StringComparison.Ordinal);
    }

    private static string Text(ExportFile file) => Encoding.UTF8.GetString(file.Content);
}
