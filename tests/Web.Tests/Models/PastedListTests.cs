using PMsMoea.Web.Models.Fields;

namespace PMsMoea.Web.Tests.Models;

public class PastedListTests
{
    private static readonly PastedList List = new(["AAA", "BBB", "Acme, Inc", "Fund", "Fund 2"]);

    [Theory]
    [InlineData("AAA BBB", "AAA|BBB", "")]
    [InlineData("aaa,bbb;AAA", "AAA|BBB", "")]
    [InlineData("Acme, Inc\r\nFund 2\r\n\r\n", "Acme, Inc|Fund 2", "")]
    [InlineData("Acme, Inc\tBBB", "Acme, Inc|BBB", "")]
    [InlineData("\"AAA\", \"Fund 2\"", "AAA|Fund 2", "")]
    [InlineData("AAA, No such firm", "AAA", "No such firm")]
    [InlineData("AAA ZZZ BBB", "AAA|BBB", "ZZZ")]
    [InlineData("AAA\nFund 3", "AAA", "Fund 3")]
    public void Names_are_split_only_as_far_as_needed(string text, string found, string left)
    {
        var names = List.Names(text);

        Assert.Equal(found, string.Join('|', names.Found));
        Assert.Equal(left, string.Join('|', names.Left));
    }

    [Fact]
    public void Lines_that_cannot_be_used_are_handed_back_whole()
    {
        var (found, left) = List.Pairs("Asset\tForecast\nAAA\t7,5\nAcme, Inc, 3\nFund 2 4%\nBBB;soon\nZZZ,1", text => TypedNumber.Read(text, 100));

        Assert.Equal([("AAA", 0.075), ("Acme, Inc", 0.03), ("Fund 2", 0.04)], found);
        Assert.Equal(["BBB;soon", "ZZZ,1"], left);
    }

    [Theory]
    [InlineData("Ticker\nBA\nGE", "BA GE", "")]
    [InlineData("KEY\nBA GE", "KEY BA GE", "")]
    [InlineData("BA US Equity\nGE.N", "BA GE", "")]
    [InlineData("BA.L\nGE", "GE", "BA.L")]
    public void A_header_is_no_asset_and_a_vendor_s_ticker_is_one(string text, string found, string left)
    {
        var names = new PastedList(["BA", "GE", "KEY"]).Names(text);

        Assert.Equal((found, left), (string.Join(' ', names.Found), string.Join(' ', names.Left)));
    }

    [Fact]
    public void Pairs_may_come_with_a_header_and_a_vendor_s_tickers()
    {
        var (found, left) = new PastedList(["BA", "GE"]).Pairs("Symbol\tSector\nBA US Equity\tAir\nGE\tPower", value => value);

        Assert.Equal([("BA", "Air"), ("GE", "Power")], found);
        Assert.Empty(left);
    }
}
