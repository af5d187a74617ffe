using PMsMoea.Files.Histories;
using static PMsMoea.Files.Tests.Histories.Upload;

namespace PMsMoea.Files.Tests.Histories;

public class AssumptionsTests
{
    private const string Head = "Asset,Return,Volatility,A,B,C¶";
    private const string Lower = Head + "A,7%,16%,1¶B,3%,5%,0.2,1¶C,-0.5%,20%,0.6,-0.1,1";
    private const string Expected = "A 0.07 0.16; B 0.03 0.05 0.2; C -0.005 0.2 0.6 -0.1";
    private const string Impossible = Head + "A,5%,10%,1¶B,5%,10%,0.9,1¶C,5%,10%,0.9,-0.9,1";

    [Theory]
    [InlineData(Lower)]
    [InlineData(Head + "A,7%,16%,1,0.2,0.6¶B,3%,5%,0.2,1,-0.1¶C,-0.5%,20%,0.6,-0.1,1")]
    [InlineData(Head + "A,0.07,0.16,1,0.2,0.6¶B,0.03,0.05,,1,-0.1¶C,-0.005,0.2,,,1")]
    [InlineData("Asset,Return,Volatility,A,B¶A,7%,16%¶B,3%,5%,0.2¶C,-0.5%,20%,0.6,-0.1")]
    [InlineData("Asset,Return,Volatility,B,C¶A,7%,16%,0.2,0.6¶B,3%,5%,-,-0.1¶C,-0.5%,20%,-,-")]
    [InlineData(",c,a,b,Std. dev. (%),Expected return (%)¶A,60%,100%,20%,16,7¶B,-10%,20%,100%,5,3¶C,100%,60%,-10%,20,(0.5)")]
    [InlineData("Anlage;Rendite p.a.;Volatilität p.a.;A;B;C¶A;7,0 %;16,0 %;1,000¶B;3,0 %;5,0 %;0,200;1,000¶C;-0,5 %;20,0 %;0,600;-0,100;1,000")]
    [InlineData("House view¶¶Class\tAsset\tAnnualized Return\tVol\tCorrelations¶\t\t\t\tA\tB\tC¶Stocks\tA\t7%\t16%\t100¶Bonds\tB\t3%\t5%\t20\t100¶Stocks\tC\t-0.5%\t20%\t60\t-10\t100")]
    [InlineData("| Asset | Return | Risk | A | B | C |¶|---|---|---|---|---|---|¶| A | 7% | 16% | 1 | | |¶| B | 3% | 5% | 0.2 | 1 | |¶| C | -0.5% | 20% | 0.6 | -0.1 | 1 |")]
    public void Any_plain_way_of_writing_the_table_reads_alike_with_no_warning(string text)
    {
        var reading = Read(text);

        Assert.Equal(Expected, Figures(reading));
        Assert.Empty(reading.Warnings);
    }

    [Theory]
    [InlineData(Head + "A,7,16,1¶B,3,5,0.2,1¶C,-0.5,20,0.6,-0.1,1", "read as percentages")]
    [InlineData(Head + "A,7%,16%,1,0,0¶B,3%,5%,0.2,1,0¶C,-0.5%,20%,0.6,-0.1,1", "upper triangle")]
    [InlineData("No,Asset,Return,Volatility,1,2,3¶1,A,7%,16%,1¶2,B,3%,5%,0.2,1¶3,C,-0.5%,20%,0.6,-0.1,1", "order of the rows")]
    [InlineData("Asset,Weight,Return,Volatility,A,B,C¶A,50%,7%,16%,1¶B,30%,3%,5%,0.2,1¶C,20%,-0.5%,20%,0.6,-0.1,1", "'Weight'")]
    [InlineData("Asset,Compound return,Volatility,A,B,C¶A,7%,16%,1¶B,3%,5%,0.2,1¶C,-0.5%,20%,0.6,-0.1,1", "taken as the mean")]
    [InlineData(Lower + "¶Average,3.2%,13.7%¶¶Source: our own", "row 5")]
    public void A_guess_is_warned_of(string text, string words)
    {
        var reading = Read(text);

        Assert.Equal(Expected, Figures(reading));
        reading.Warns(words);
    }

    [Theory]
    [InlineData(Head + "A,7%,16%,1,0.3,0.6¶B,3%,5%,0.2,1,-0.1¶C,1%,20%,0.6,-0.1,1", "'A' with 'B' is 0.3 in row 2, but 0.2 in row 3")]
    [InlineData(Head + "A,7%,16%,1¶B,3%,5%,0.2,1¶C,1%,20%,0.6,,1", "no correlation of 'B' with 'C'")]
    [InlineData("Asset,Return,Volatility¶A,7%,16%¶B,3%,5%", "no correlation of 'A' with 'B'")]
    [InlineData(Head + "A,7%,16%,1¶B,3%,5%,1.2,1¶C,1%,20%,0.6,0,1", "'A' with 'B' is 1.2")]
    [InlineData(Head + "A,7%,16%,0.0256¶B,3%,5%,0.001,0.0025¶C,1%,20%,0,0,0.04", "not covariances")]
    [InlineData(Head + "A,7%,16%,1¶B,,,0.2,1¶C,1%,20%,0.6,0,1", "cell B3 has no figure")]
    [InlineData(Head + "A,,,1¶B,3%,5%,0.2,1¶C,1%,20%,0.6,0,1", "cell B2 has no figure")]
    [InlineData(Head + "A,7%,16%,1¶B,3%,5%,0.2,1¶C", "cell B4 has no figure")]
    [InlineData(Head + "A,7%,16%,1¶B,3%,-5%,0.2,1¶C,1%,20%,0.6,0,1", "volatility of 'B' is -5%")]
    [InlineData(Head + "A,7%,16%,1¶B,3%,5%,O.2,1¶C,1%,20%,0.6,0,1", "cell D3 holds 'O.2'")]
    [InlineData(Head + "A,7%,16%,1¶B,3%,0.5,0.2,1¶C,1%,20%,0.6,0,1", "some figures have a percent sign")]
    [InlineData(Head + "A,7%,16%,1¶A,3%,5%,0.2,1", "names 'A' again")]
    [InlineData("Return,Volatility,A,B¶7%,16%,1,0.2¶3%,5%,0.2,1", "do not name their assets")]
    [InlineData(Impossible, "'A', 'B' and 'C' are impossible together")]
    public void A_fault_is_named(string text, string words) => Assert.Contains(words, Refused(text).Message, StringComparison.Ordinal);

    /// <summary>By symmetry the nearest matrix has x, x and -x, and it is singular where x is a half.</summary>
    [Fact]
    public void The_nearest_valid_correlations_are_taken_when_asked_for()
    {
        var reading = Read(Impossible, new ReadOptions { NearestCorrelations = true });

        Assert.Equal("correlations", Refused(Impossible).Key);
        Assert.Equal("A 0.05 0.1; B 0.05 0.1 0.5; C 0.05 0.1 0.5 -0.5", Figures(reading));
        reading.Warns("'B' with 'C' from -0.9 to -0.5");
    }

    [Fact]
    public void Cash_needs_no_correlations_and_names_may_be_numbers() => Assert.Equal(
        "2030 0.05 0.1; 2040 0.06 0.12 0.9; Cash 0.02 0 0 0",
        Figures(Read(",Return,Volatility,2030,2040¶2030,5%,10%,1¶2040,6%,12%,0.9,1¶Cash,2%,0")));

    [Fact]
    public void A_workbook_keeps_percentages_as_fractions_whatever_its_headings_say() => Assert.Equal(
        "A 0.07 0.16; B 0.03 0.05 0.2",
        Figures(Read([Workbook(("Notes", [["Draft"]]), ("View", [["Asset", "Return %", "Volatility %", "A", "B"], ["A", 0.07, 0.16, 1], ["B", 0.03, 0.05, 0.2, 1]]))])));

    [Theory]
    [InlineData("Date,MU,SD¶2024-01-31,10,20¶2024-02-29,11,21¶2024-03-31,12,19")]
    [InlineData("Ticker,Date,Return,Vol¶A,2024-01-31,0.01,900¶A,2024-02-29,0.02,800¶B,2024-01-31,0.03,700¶B,2024-02-29,-0.01,600")]
    [InlineData("MU,SD¶0.01,0.02¶-0.01,0.03¶0.02,-0.02")]
    [InlineData("Fund,Return,Volatility¶A,7%,16%¶B,3%,5%¶¶Date,A,B¶2024-01-31,10,20¶2024-02-29,11,21¶2024-03-31,12,19")]
    public void A_history_with_such_headings_is_still_a_history(string text) => Assert.Null(Read(text).History.Assumptions);

    [Fact]
    public void Assumptions_are_not_joined_with_other_files() =>
        Assert.Contains("Use it alone", Refused([Text(Lower, "view.csv"), Text("Date,D¶2024-01-31,10¶2024-02-29,11")]).Message, StringComparison.Ordinal);

    /// <summary>Each asset's name, return, volatility and correlations with those before it, as <c>inspect</c> tells them.</summary>
    private static string Figures(HistoryReading reading) => string.Join("; ", Inspection.Of(reading).Assets.Select(
        (asset, place) => string.Join(' ', [asset.Name, asset.Mean, asset.Volatility, .. asset.Correlations!.Take(place).Cast<object>()])));
}
