using PMsMoea.Files.Histories;
using static PMsMoea.Files.Tests.Histories.Upload;

namespace PMsMoea.Files.Tests.Histories;

public class ValueTests
{
    [Theory]
    [InlineData("A", "100|101|99", ValueKind.Prices, "100 101 99")]
    [InlineData("A", "1.08|1.1|1.07", ValueKind.Prices, "1.08 1.1 1.07")]
    [InlineData("Close", "0.0091|0.0092|0.009", ValueKind.Prices, "0.0091 0.0092 0.009")]
    [InlineData("A", "998|1.002|1.013", ValueKind.Prices, "998 1002 1013")]
    [InlineData("A", "0.02|-0.01|0.03", ValueKind.Returns, "0.02 -0.01 0.03")]
    [InlineData("A", "0.01|0.01|0.01", ValueKind.Returns, "0.01 0.01 0.01")]
    [InlineData("A", "0.02|-0.05|1.4|0.03", ValueKind.Returns, "0.02 -0.05 1.4 0.03")]
    [InlineData("A", "2.08|-4.51|0.3", ValueKind.Percent, "0.0208 -0.0451 0.003")]
    [InlineData("A", "2,08 %|0|(0,3%)", ValueKind.Percent, "0.0208 0 -0.003")]
    [InlineData("A", "-1,234|2,345|1,001", ValueKind.Percent, "-0.01234 0.02345 0.01001")]
    [InlineData("A (%)", "0.12|-0.1|0.14", ValueKind.Percent, "0.0012 -0.001 0.0014")]
    [InlineData("A", "2.5|-99.99|#N/A|C|–|-1.5", ValueKind.Percent, "0.025 _ _ _ _ -0.015")]
    [InlineData("Log return", "0.0953101798|-0.1053605157", ValueKind.Log, "0.1 -0.1")]
    public void The_kind_of_value_is_detected(string heading, string cells, ValueKind kind, string values)
    {
        var reading = Read(Column(cells, heading));

        Assert.Equal(kind, reading.Values);
        Assert.EndsWith($": {values}", reading.Values());
    }

    [Theory]
    [InlineData("1.2|0.4|2.5|0.7")]
    [InlineData("2%|0.5|-1%")]
    [InlineData("0.3|-0.2|0.25|0.4|-0.35|0.2|0.3|-0.2|0.25|0.4|-0.35|0.2")]
    [InlineData("0.011|0.0112|0.0114|0.0117|0.012|0.0121|0.0124|0.0123|0.0126|0.0128|0.0131|0.013")]
    [InlineData("1.02|0.97|1.01|1.03|0.99|1.02|0.97|1.01|1.03|0.99|1.02|0.97|1.01|1.03|0.99|1.02|0.97|1.01|1.03|0.99|1.02|0.97|1.01|1.03")]
    public void Values_that_could_be_either_get_a_question(string cells) => Assert.Equal("values", Refused(Column(cells)).Key);

    [Fact]
    public void Prices_beside_returns_get_a_question() =>
        Assert.Contains("A looks like prices", Refused("Date,A,B¶2021-01,100,0.01¶2021-02,101,-0.02¶2021-03,99,0.03").Message);

    [Fact]
    public void Prices_declared_as_returns_are_questioned() => Read(Column("100|101|99"), new() { Values = ValueKind.Returns }).Warns("look like prices");

    [Theory]
    [InlineData("100|101|-1.0|99|98", "row 4, A: '-1.0' is negative")]
    [InlineData("0.01|-0.02|-5.0|0.03|0.02", "row 4, A: '-5.0' is a loss of more than 100%")]
    [InlineData("1%|-2%|-150%", "row 4, A: '-150%' is a loss")]
    public void An_impossible_value_is_named(string cells, string words) => Assert.Contains(words, Refused(Column(cells)).Message);

    [Theory]
    [InlineData("|||10|11|12", "Late starts", "A on 2021-04-30")]
    [InlineData("10|11||12|13", "Holes", "A on 2021-03-31")]
    [InlineData("10|11|0|12|13", "price of 0", "A on 2021-03-31")]
    [InlineData("10|11|11|11|11|12", "Stale", "A for 3 periods from 2021-03-31")]
    [InlineData("100|101|102|51.5|52|51", "splits", "A -50% on 2021-04-30")]
    [InlineData("10|11|12", "thin", "2 periods")]
    public void A_warning_names_the_asset_and_the_date(string cells, string kind, string instance) => Read(Column(cells)).Warns(kind, instance);

    [Fact]
    public void Identical_columns_are_named() => Read("Date,A,B,C¶2021-01,10,20,10¶2021-02,11,22,11").Warns("Identical", "A and C");

    [Fact]
    public void Blanks_in_a_lone_column_are_left_out_with_a_warning()
    {
        var reading = Read("A¶¶¶¶¶-0.1¶0.1¶-0.1¶0.1");

        Assert.Equal("A: -0.1 0.1 -0.1 0.1", reading.Values());
        reading.Warns("4 empty rows");
    }

    [Fact]
    public void Fractions_beside_percent_get_a_question() =>
        Assert.Contains("another scale", Refused("Date,A,B¶2020-01,0.01,1.5¶2020-02,-0.02,-2.3¶2020-03,0.015,3.1").Message);

    [Fact]
    public void A_missing_month_is_named() => Read("Date,A¶2021-01,10¶2021-02,11¶2021-04,12¶2021-05,13").Warns("2021-02-28 to 2021-04-30");

    [Fact]
    public void A_file_cut_short_is_noticed() => Read("Date,A,B¶2021-01,10,20¶2021-02,11,22¶2021-03,1").Warns("Row 4", "cut short");

    [Fact]
    public void The_sample_is_ten_clean_years_of_thirty_assets_with_heavy_tails()
    {
        var reading = Read([SampleHistory.File]);
        var table = reading.History.Select(new());

        Assert.Empty(reading.Warnings);
        Assert.Equal((30, 120, 12), (table.Assets.Count, table.Periods, table.PeriodsPerYear));
        Assert.Equal(table.Assets, SampleHistory.Sectors.Keys);
        Assert.Subset(table.Assets.ToHashSet(), SampleHistory.Holdings.Keys.ToHashSet());
        Assert.Equal(1, SampleHistory.Holdings.Values.Sum(), 12);

        // A normal distribution has a kurtosis of 3.
        Assert.InRange(Enumerable.Range(0, 30).Average(asset => Kurtosis(table.Returns(asset).ToArray())), 3.5, 8);

        static double Kurtosis(double[] x) => x.Average(value => Math.Pow(value - x.Average(), 4)) / Math.Pow(x.Average(value => Math.Pow(value - x.Average(), 2)), 2);
    }

    private static string Column(string cells, string heading = "A") =>
        $"Date\t{heading}¶" + string.Join('¶', cells.Split('|').Select((cell, month) => $"{new DateOnly(2021, 1, 1).AddMonths(month):yyyy-MM}\t{cell}"));
}
