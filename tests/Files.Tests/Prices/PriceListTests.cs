using PMsMoea.Files.Prices;
using PMsMoea.Portfolios;

namespace PMsMoea.Files.Tests.Prices;

public class PriceListTests
{
    private static readonly string[] Assets = ["Acme, Inc.", "Fund", "Fund 2"];

    [Theory]
    [InlineData("Asset\tPrice\tShares per lot\r\nacme, inc.\t$1,234.50\t100\r\nFund 2\t7\t\r\n")]
    [InlineData("Acme, Inc.;1.234,50;100\nFund 2;7")]
    [InlineData("\"Acme, Inc.\",\"1,234.50\",100\nFund 2, 7")]
    [InlineData("Acme, Inc.  1234.5  100\n\nFund 2 7")]
    public void The_usual_ways_of_pasting_read_alike(string text)
    {
        var list = PriceList.Read(text, Assets);

        Assert.Equal(new Dictionary<string, double> { ["Acme, Inc."] = 1234.5, ["Fund 2"] = 7 }, list.Prices);
        Assert.Equal(new Dictionary<string, int> { ["Acme, Inc."] = 100 }, list.Lots);
        Assert.Empty(list.Warnings);
    }

    [Fact]
    public void A_name_ends_at_a_tab() => Assert.Equal(2, PriceList.Read("Fund\t2\t100", Assets).Prices["Fund"]);

    [Fact]
    public void A_line_that_names_no_asset_is_reported() =>
        Assert.Contains("'Fund 3 100'", Assert.Single(PriceList.Read("Fund\t2\nFund 3\t100", Assets).Warnings), StringComparison.Ordinal);

    [Theory]
    [InlineData("Fund,n/a", "The price of Fund is 'n/a'")]
    [InlineData("Fund 2", "The price of Fund 2 is ''")]
    [InlineData("Fund,-3", "above 0")]
    [InlineData("Fund\t\t100", "The price of Fund is ''")]
    [InlineData("Fund,1,234.50", "The lot of Fund")]
    [InlineData("Fund,1,2,3", "more than a price and a lot")]
    [InlineData("Fund,1\nfund,2", "two prices")]
    [InlineData("Name,Shares,Price\nFund,300,12", "The column 'Shares'")]
    public void What_could_be_misread_is_refused(string text, string words) =>
        Assert.Contains(words, Assert.Throws<InputException>(() => PriceList.Read(text, Assets)).Message, StringComparison.Ordinal);
}
