using System.IO.Compression;
using System.Text;
using ClosedXML.Excel;
using DocumentFormat.OpenXml.Packaging;
using DocumentFormat.OpenXml.Validation;
using PMsMoea.Files.Exports;
using PMsMoea.Files.Json;
using PMsMoea.Files.Tests.Json;
using PMsMoea.Portfolios;
using PMsMoea.Portfolios.Backtests;
using PMsMoea.Portfolios.Fronts;
using PMsMoea.Portfolios.Histories;
using PMsMoea.Portfolios.Trades;

namespace PMsMoea.Files.Tests.Exports;

public class ExportTests
{
    private static readonly FrontExport Export = new("Q3: \"core\" / ../fund", MadeUp.Front)
    {
        Selected = 0,
        Returns = new ReturnTable([.. MadeUp.Model.Assets!, MadeUp.Private], [.. Enumerable.Repeat(Enumerable.Repeat(0.01, 24).ToArray(), 4)], periodsPerYear: 12),
        Account = new Account(1_234_567) { Prices = new Dictionary<string, double> { [MadeUp.Markup] = 98.76 } },
    };

    [Fact]
    public void The_workbook_has_five_sheets_of_formatted_numbers()
    {
        using var workbook = Open(Export.Workbook());

        Assert.Equal(["Summary", "Model", "Front", "Weights", "Trades"], workbook.Worksheets.Select(sheet => sheet.Name));
        Assert.Equal(["1", "12.00%", "6.00%", "66.67%", "3"], workbook.Worksheet("Front").Row(2).Cells(1, 5).Select(cell => cell.GetFormattedString()));
        Assert.Equal(0.75, workbook.Worksheet("Weights").Cell("B3").GetDouble());
        Assert.Equal(-0.3827 * 1_234_567, Beside(workbook.Worksheet("Trades"), MadeUp.Private, 7).GetDouble(), 1e-6);
        Assert.Equal(1, workbook.Worksheet("Trades").Range("D2:D5").Cells().Sum(cell => cell.GetDouble()), 1e-12);
    }

    [Theory]
    [InlineData(ExportAudience.Member)]
    [InlineData(ExportAudience.SharedFront)]
    [InlineData(ExportAudience.SharedPortfolio)]
    public void One_percent_a_month_is_twelve_a_year_for_every_audience(ExportAudience audience)
    {
        var export = Export with { Audience = audience };
        using var workbook = Open(export.Workbook());
        var csv = Text(export.Csv()).Split("\r\n").Select(line => line.Split(',')).ToArray();

        Assert.Equal("12.00%", Beside(workbook.Worksheet("Summary"), "Fitted excess return (a year)").GetFormattedString());
        Assert.Equal("12.00%", Beside(workbook.Worksheet("Summary"), "Return (a year)").GetFormattedString());
        Assert.Equal("0.12", csv[1][Array.IndexOf(csv[0], "returnPerYear")]);
    }

    [Theory]
    [InlineData(ExportAudience.Member)]
    [InlineData(ExportAudience.SharedFront)]
    [InlineData(ExportAudience.SharedPortfolio)]
    public void Held_out_figures_are_in_every_file_for_every_audience(ExportAudience audience)
    {
        var export = Export with { Audience = audience };
        using var workbook = Open(export.Workbook());
        var (summary, csv) = (workbook.Worksheet("Summary"), Text(export.Csv()).Split("\r\n").Select(line => line.Split(',')).ToArray());
        string[] labels = ["Held-out excess return (a year)", "90% range, from (a year)", "90% range, to (a year)", "Held-out downside tracking error (a year)"];
        string[] columns = ["heldOutReturnPerYear", "heldOutReturnLowPerYear", "heldOutReturnHighPerYear", "heldOutDeviationPerYear", "heldOutRisk"];

        Assert.Equal(["6.00%", "-3.00%", "15.00%", "12.00%"], labels.Select(label => Beside(summary, label).GetFormattedString()));
        Assert.Equal(2, summary.Column(1).CellsUsed().Last(cell => cell.GetString() == MadeUp.Markup).CellRight(2).GetDouble());
        Assert.Equal([0.06, -0.03, 0.15, 0.12, 0.0012], columns.Select(name => Math.Round(double.Parse(csv[1][Array.IndexOf(csv[0], name)], null), 12)));
        Assert.Contains("\"returnHigh\": 0.0125", Text(export.Json()), StringComparison.Ordinal);
    }

    [Fact]
    public void A_link_to_a_front_gets_the_references_figures_but_nothing_of_assets_that_it_does_not_hold()
    {
        var shared = AllText(Export with { Audience = ExportAudience.SharedFront });

        Assert.Contains(MadeUp.Unheld, AllText(Export), StringComparison.Ordinal);
        Assert.DoesNotContain(MadeUp.Unheld, shared, StringComparison.Ordinal);
        Assert.Contains("0.9173", shared, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(MadeUp.Formula, "'=1+1")]
    [InlineData(MadeUp.Markup, MadeUp.Markup)]
    [InlineData("@SUM(A1)", "'@SUM(A1)")]
    [InlineData(" -2+3", "' -2+3")]
    [InlineData("a;=1+1", "\"a;=1+1\"")]
    [InlineData("Smith, \"Jones\"\nLtd", "\"Smith, \"\"Jones\"\"\nLtd\"")]
    [InlineData("000651", "000651")]
    [InlineData("bell\u0007 _x0041_ 茅台 😀", "bell\u0007 _x0041_ 茅台 😀")]
    public void A_name_stays_text(string name, string inCsv)
    {
        var export = new FrontExport(name, MadeUp.Front with { Portfolios = [new Portfolio(0, 0, 0, new Dictionary<string, double> { [name] = 1 })] });
        using var workbook = Open(export.Workbook());

        var heading = workbook.Worksheet("Weights").Cell("B1").GetText();
        Assert.Equal(name, heading == name ? heading : System.Xml.XmlConvert.DecodeName(heading));
        Assert.DoesNotContain(workbook.Worksheets.SelectMany(sheet => sheet.CellsUsed()), cell => cell.HasFormula);
        Assert.Contains($",{inCsv}\r\n", Text(export.Csv()), StringComparison.Ordinal);
        Assert.Contains($"\r\n{inCsv},", Text(export.TradesCsv()), StringComparison.Ordinal);
    }

    [Fact]
    public void A_link_to_a_front_gets_the_same_files_whatever_the_account()
    {
        var shared = Export with { Audience = ExportAudience.SharedFront };

        Assert.Equal(AllText(shared with { Account = null }), AllText(shared));
        Assert.Contains("Amount", AllText(Export), StringComparison.Ordinal);
        Assert.DoesNotContain("Amount", AllText(shared), StringComparison.Ordinal);
    }

    [Fact]
    public void A_link_to_one_portfolio_gets_no_holdings_cost_or_other_portfolio()
    {
        var shared = Export with { Audience = ExportAudience.SharedPortfolio };
        string[] secrets = [MadeUp.Private, "0.6173", "61.73", "0.3827", "0.6667", "0.75", "Turnover", "Current", "Trades", "Amount", "0.00431", "noise", "0.9173", MadeUp.Unheld];

        Assert.All(secrets, secret => Assert.Contains(secret, AllText(Export), StringComparison.Ordinal));
        Assert.All(secrets, secret => Assert.DoesNotContain(secret, AllText(shared), StringComparison.Ordinal));
        Assert.DoesNotContain("cost", Text(shared.Json()) + Text(shared.Csv()), StringComparison.Ordinal);
        Assert.Throws<InvalidOperationException>(shared.TradesCsv);
    }

    [Fact]
    public void The_json_and_model_files_open_again()
    {
        MadeUp.AssertSame(MadeUp.Front, FrontJson.Read(Export.Json().Content));
        MadeUp.AssertSame(MadeUp.Model, ModelJson.Read(Export.Model().Content));
    }

    [Fact]
    public void A_path_chooses_the_format_and_a_name_makes_a_safe_file_name()
    {
        Assert.Equal("Q3-core-fund.xlsx", Export.ForPath("out/FRONT.XLSX").FileName);
        Assert.Contains(".json, .csv or .xlsx", Assert.Throws<InputException>(() => ExportFormat.Check("front.txt")).Message, StringComparison.Ordinal);
    }

    [Fact]
    public void A_backtests_workbook_has_its_figures_and_real_dates()
    {
        var export = new BacktestExport("Test", MadeUp.Backtest);
        using var workbook = Open(export.Workbook());

        Assert.Equal("10.00%", Beside(workbook.Worksheet("Summary"), "Largest drawdown").GetFormattedString());
        Assert.Equal(new DateTime(2021, 1, 31), workbook.Worksheet("Rebalances").Cell("A2").GetDateTime());
        Assert.Contains("\r\n2021-01-31,-0.1,0.9,", Text(export.Csv()), StringComparison.Ordinal);
    }

    [Fact]
    public void A_compared_model_has_its_column_its_promises_and_its_own_sheets()
    {
        var (own, promise) = (MadeUp.Backtest, new Promise(new Outcome(0.02, 0.0003), new Outcome(0.005, null)));
        var other = new ModelResult(new(), own.Strategies[0] with { Label = MadeUp.Formula, Promise = promise }, [own.Rebalances[0] with { Promise = promise }]);

        using var workbook = Open(new BacktestExport("Test", own with { Comparisons = [other] }).Workbook());

        var summary = workbook.Worksheet("Summary");
        Assert.Equal(MadeUp.Formula, Beside(summary, "Out of sample", 2).GetText());
        Assert.Equal("24.00%", Beside(summary, "Return promised (a year)", 2).GetFormattedString());
        Assert.Equal(MadeUp.Formula, Beside(workbook.Worksheet("Model 2"), "Name").GetText());
        Assert.Equal("6.00%", workbook.Worksheet("Rebalances 2").Row(2).LastCellUsed()!.GetFormattedString());
    }

    private static IXLCell Beside(IXLWorksheet sheet, string label, int columns = 1) => sheet.Column(1).CellsUsed().First(cell => cell.GetString() == label).CellRight(columns);

    private static string Text(ExportFile file) => Encoding.UTF8.GetString(file.Content);

    private static string AllText(FrontExport export)
    {
        using var package = new ZipArchive(new MemoryStream(export.Workbook().Content));
        var parts = package.Entries.Select(entry => new StreamReader(entry.Open()).ReadToEnd());
        return string.Concat([.. parts, Text(export.Csv()), Text(export.Json()), Text(export.Model())]);
    }

    /// <summary>Checks the file against the standard's schema, then reads it with a library that did not write it.</summary>
    private static XLWorkbook Open(ExportFile file)
    {
        using var document = SpreadsheetDocument.Open(new MemoryStream(file.Content), isEditable: false);
        Assert.Empty(new OpenXmlValidator().Validate(document, TestContext.Current.CancellationToken).Select(fault => fault.Description));
        return new XLWorkbook(new MemoryStream(file.Content));
    }
}
