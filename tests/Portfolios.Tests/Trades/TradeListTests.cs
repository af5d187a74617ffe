using PMsMoea.Portfolios.Figures;
using PMsMoea.Portfolios.Fronts;
using PMsMoea.Portfolios.Models;
using PMsMoea.Portfolios.Trades;
using static PMsMoea.Portfolios.Tests.Figures.Examples;

namespace PMsMoea.Portfolios.Tests.Trades;

public class TradeListTests
{
    private static readonly PortfolioModel ThreeFees = new() { FeeBps = new Dictionary<string, double> { ["a"] = 10, ["B"] = 20, ["*"] = 30 } };

    [Fact]
    public void Three_equal_weights_total_a_hundred()
    {
        var trades = Between(Named(), Weights.Equal(Names(3)));

        Assert.Equal([33.34m, 33.33m, 33.33m], trades.Lines.Select(trade => trade.AfterPercent));
        Assert.Equal(100, trades.Cash.BeforePercent);
    }

    [Fact]
    public void A_weight_rounds_alike_in_any_order()
    {
        var trades = Between(Named(0.3, 0.7), Weights.Equal(["C", "B", "A"]));

        Assert.Equal([("B", 33.33m), ("C", 33.33m), ("A", 33.34m)], trades.Lines.Select(trade => (trade.Asset, trade.AfterPercent)));
    }

    [Fact]
    public void Sales_come_first_and_each_asset_has_its_own_fee()
    {
        var trades = Between(Named(0.5, 0.3, 0.2), Named(0.3, 0.3, 0.4), ThreeFees);

        Assert.Equal(["A", "C", "B"], trades.Lines.Select(trade => trade.Asset));
        AssertClose([0.2, 0.0008], [trades.Turnover, trades.Fees]);
    }

    [Fact]
    public void Purchases_bear_the_fees_and_an_unchanged_holding_is_not_touched()
    {
        var trades = Between(Named(0.5, 0.3, 0.2), Named(0.3, 0.3, 0.4), ThreeFees, new Account(1000));

        // The sale brings 200 less 0.20, which pays for C and its 30 basis points.
        AssertClose([-200, 199.8 / 1.003, 0], trades.Lines.Select(trade => trade.Amount!.Value));
        Assert.Equal(0, trades.CashLeft!.Value, 1e-9);
    }

    [Theory]
    [InlineData(0, 10, 0)]
    [InlineData(10, 9, 99.10)]
    public void Whole_shares_leave_room_for_the_fee(double feeBps, int shares, double cashLeft)
    {
        var trades = Between(Named(), Named(1), account: new Account(1000) { Prices = Named(100), FeeBps = feeBps });

        Assert.Equal(shares, Assert.Single(trades.Lines).Shares);
        Assert.Equal(cashLeft, trades.CashLeft!.Value, 1e-9);
    }

    [Fact]
    public void A_sale_in_full_may_be_an_odd_lot_but_a_purchase_may_not()
    {
        var trades = Between(Named(1), Named(0, 1), account: new Account(1370) { Prices = Named(10, 3), Lot = 100 });

        Assert.Equal([-137, 400], trades.Lines.Select(trade => trade.Shares));
        Assert.Equal(170, trades.CashLeft);
    }

    [Fact]
    public void Spare_cash_buys_a_lot_that_ends_nearer_the_target()
    {
        var trades = Between(Named(), Named(0.58, 0.42), account: new Account(1000) { Prices = Named(100, 100) });

        Assert.Equal([6, 4], trades.Lines.Select(trade => trade.Shares));
    }

    [Fact]
    public void A_sale_is_rounded_the_way_that_keeps_a_cap()
    {
        var trades = Between(Named(0.7, 0.3), Named(0.56, 0.44), new PortfolioModel { MaxWeight = 0.56 }, new Account(1000) { Prices = Named(100, 1) });

        Assert.Equal(-2, trades.Lines[0].Shares);
        Assert.Empty(trades.BrokenLimits);
    }

    [Fact]
    public void Limits_that_rounding_breaks_are_named()
    {
        var model = new PortfolioModel
        {
            MinAssets = 3,
            MinWeight = 0.25,
            Bounds = new Dictionary<string, AssetBounds> { ["C"] = new(Required: true) },
            Groups = [new AssetGroup("Dear", ["B", "C"], Min: 0.5)],
        };

        var trades = Between(Named(), Named(0.5, 0.25, 0.25), model, new Account(1000) { Prices = Named(600, 220, 2000) });

        Assert.Equal(
            [
                "The orders leave 2 assets held, and the model asks for at least 3.",
                "C is required, but the orders leave none of it.",
                "B ends at 22%, under its floor of 25%.",
                "The group Dear ends at 22%, under its floor of 50%.",
            ],
            trades.BrokenLimits);
    }

    [Fact]
    public void A_fraction_of_a_share_is_neither_sold_nor_spent()
    {
        var trades = Between(Named(1), Named(0, 1), account: new Account(1050) { Prices = Named(100) });

        Assert.Equal([-1000, 1000], trades.Lines.Select(trade => trade.Amount));
        Assert.Contains(trades.Warnings, warning => warning.Contains("worth 50.00", StringComparison.Ordinal));
        Assert.Contains("Traded by amount, for want of a price: B.", trades.Warnings);
    }

    [Theory]
    [InlineData(0, 1, 1, 0, "value")]
    [InlineData(double.NaN, 1, 1, 0, "value")]
    [InlineData(1, -1, 1, 0, "prices")]
    [InlineData(1, 1, 0, 0, "lots")]
    [InlineData(1, 1, 1, -5, "feeBps")]
    public void A_bad_account_is_refused(double value, double price, int lot, double feeBps, string key)
    {
        var account = new Account(value) { Prices = new Dictionary<string, double> { ["A"] = price }, Lot = lot, FeeBps = feeBps };

        Assert.Equal(key, Assert.Throws<InputException>(() => Between(Named(), Named(1), account: account)).Key);
    }

    [Fact]
    public void Random_orders_are_whole_lots_that_never_overspend_or_sell_short()
    {
        var random = new Random(5);
        for (var trial = 0; trial < 3000; trial++)
        {
            var prices = Named([.. Enumerable.Range(0, 8).Select(_ => random.Next(8) == 0 ? 0 : Math.Pow(10, (5 * random.NextDouble()) - 2))]);
            var account = new Account(Math.Pow(10, 2 + (6 * random.NextDouble()))) { Prices = prices, Lot = random.Next(2) == 0 ? 1 : 100, FeeBps = random.Next(300) };
            var before = RandomWeights(random, random.Next(2) == 0 ? 1 : random.NextDouble());

            var trades = Between(before, RandomWeights(random, 1), account: account);

            var slack = 1e-11 * account.Value;
            var cash = ((1 - before.Values.Sum()) * account.Value) - trades.Lines.Sum(trade => trade.Amount!.Value + (Math.Abs(trade.Amount.Value) * account.FeeBps / 1e4));
            Assert.True(cash >= -slack, $"Trial {trial} overspends by {-cash}.");
            Assert.Equal(cash, trades.CashLeft!.Value, slack);
            Assert.Equal(100, trades.Lines.Sum(trade => trade.BeforePercent) + trades.Cash.BeforePercent);
            Assert.Equal(100, trades.Lines.Sum(trade => trade.AfterPercent));
            Assert.All(trades.Lines, trade => Assert.True(trade.Amount >= (-trade.Before * account.Value) - slack && trade.Amount * trade.Change >= 0));
            Assert.All(trades.Lines.Where(trade => trade is { Price: not null, After: > 0 }), trade => Assert.Equal(0, trade.Shares % account.Lot));
        }
    }

    private static Dictionary<string, double> RandomWeights(Random random, double total)
    {
        double[] parts = [.. Enumerable.Range(0, 8).Select(asset => asset > 0 && random.Next(3) == 0 ? 0 : random.NextDouble())];
        return Named([.. parts.Select(part => total * part / parts.Sum())]);
    }

    private static TradeList Between(IReadOnlyDictionary<string, double> before, IReadOnlyDictionary<string, double> after, PortfolioModel? model = null, Account? account = null)
    {
        var chosen = new Portfolio(0, 0, 0, after);
        return TradeList.Of(FrontOf(model ?? new PortfolioModel(), new Portfolio(0, 0, 0, before), chosen), chosen, account);
    }
}
