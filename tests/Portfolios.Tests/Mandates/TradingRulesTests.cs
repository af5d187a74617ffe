using PMsMoea.Portfolios.Backtests;
using PMsMoea.Portfolios.Figures;
using PMsMoea.Portfolios.Fronts;
using PMsMoea.Portfolios.Models;
using PMsMoea.Portfolios.Tests.Optimizing;
using PMsMoea.Portfolios.Trades;

namespace PMsMoea.Portfolios.Tests.Mandates;

public class TradingRulesTests
{
    private static readonly PortfolioModel Small = new() { Risk = RiskMeasure.Variance, Points = 8, Search = new() { Population = 24, Evaluations = 500 } };

    private static CancellationToken Token => TestContext.Current.CancellationToken;

    [Fact]
    public void A_holding_that_is_left_alone_stays_over_its_cap_in_every_portfolio_and_order()
    {
        var model = Small with
        {
            MaxWeight = 0.1,
            Holdings = Named(0.12, 0.44, 0.44),
            FeeBps = new Dictionary<string, double> { ["*"] = 50 },
            Bounds = new Dictionary<string, AssetBounds> { ["A0"] = new() { Trade = TradeRule.None } },
        };

        var front = Optimizer.Run(MadeUp.Market(14, 40), model, threads: 1, cancellation: Token);

        Assert.All(front.Portfolios, portfolio =>
        {
            var trades = TradeList.Of(front, portfolio, new Account(100_000));
            Assert.Equal(0.12, portfolio.Weights["A0"]);
            Assert.Equal("Hold", trades.Lines.Single(line => line.Asset == "A0").Action);
            Assert.DoesNotContain(trades.BrokenLimits, breach => breach.Contains("A0", StringComparison.Ordinal));
        });
    }

    [Fact]
    public void Orders_sell_short_and_cover_in_whole_shares()
    {
        var model = Small with { Shorts = new ShortPositions(0.2, 0.4) };
        var account = new Account(10_000) { Prices = Named(10, 10, 10, 10, 10, 10), Lot = 10 };

        var trades = Trades(model, Named(1.043, -0.123, -0.1, 0.08, 0.1), Named(1.02, 0, -0.05, -0.07, 0.2, -0.1), account);

        Assert.Equal(
            [("A0", "Sell", -20), ("A1", "Cover all", 123), ("A2", "Cover", 50), ("A3", "Sell all and short", -150), ("A4", "Buy", 90), ("A5", "Sell short", -100)],
            trades.Lines.OrderBy(line => line.Asset).Select(line => (line.Asset, line.Action, (int)line.Shares!)));
        Assert.Equal(70, trades.CashLeft!.Value, 1e-9);
    }

    [Fact]
    public void Purchases_pay_the_tickets_and_leave_the_cash_buffer()
    {
        var model = Small with { Cash = new CashRange(0.1, 0.2), TicketFee = 0.001 };

        var trades = Trades(model, Named(), Named(0.9), new Account(10_000) { Prices = Named(100) });

        // The buffer is a tenth of 9,990, and 90 shares with their ticket would leave only 990.
        Assert.Equal((89, 10, 1090), (trades.Lines[0].Shares!.Value, trades.FeesPaid!.Value, Math.Round(trades.CashLeft!.Value, 6)));
        Assert.Empty(trades.BrokenLimits);
    }

    [Fact]
    public void With_nothing_to_buy_a_sale_grows_to_pay_its_own_fee()
    {
        var model = Small with { Cash = new CashRange(0.1, 0.2), TicketFee = 0.001 };

        var trades = Trades(model, Named(1), Named(0.9), new Account(10_000) { Prices = Named(100) });

        Assert.Equal((-11, 1090), (trades.Lines[0].Shares!.Value, Math.Round(trades.CashLeft!.Value, 6)));
    }

    [Fact]
    public void A_ticket_that_costs_more_than_its_sale_brings_in_is_reported()
    {
        var trades = Trades(Small with { TicketFee = 0.01 }, Named(0.999, 0.001), Named(1), new Account(10_000));

        Assert.StartsWith("The fees are 90.00 more than", Assert.Single(trades.Warnings), StringComparison.Ordinal);
    }

    [Fact]
    public void Weights_with_short_positions_are_shown_to_total_100() =>
        Assert.Equal([66.67m, 66.67m, -33.34m], Weights.Percents(Named(2 / 3.0, 2 / 3.0, -1 / 3.0)).Values);

    [Fact]
    public void A_holding_that_may_not_be_sold_and_drifts_over_its_cap_stops_no_rebalance()
    {
        var market = MadeUp.Market(4, 30);
        var table = MadeUp.Table([[.. market.Returns(0).ToArray().Select(value => value + 0.2)], .. Enumerable.Range(1, 3).Select(asset => market.Returns(asset).ToArray())]);
        var model = Small with { MaxWeight = 0.4, Holdings = Named(0.4, 0.3, 0.3), Bounds = new Dictionary<string, AssetBounds> { ["A0"] = new() { Trade = TradeRule.Buy } } };

        var backtest = WalkForward.Run(new BacktestPlan(table.AsHistory(), model, new BacktestSettings(24, 3)), threads: 1, cancellation: Token);

        Assert.False(backtest.Rebalances[1].IsSkipped);
        Assert.True(backtest.Rebalances[1].Weights["A0"] > 0.4);
    }

    private static Dictionary<string, double> Named(params double[] values) => values.Index().Where(one => one.Item != 0).ToDictionary(one => $"A{one.Index}", one => one.Item);

    private static TradeList Trades(PortfolioModel model, Dictionary<string, double> before, Dictionary<string, double> after, Account account)
    {
        var front = new Front { Model = model, Portfolios = [new(0, 0, 0, after)], Current = new(0, 0, 0, before), Periods = 10 };
        return TradeList.Of(front, front.Portfolios[0], account);
    }
}
