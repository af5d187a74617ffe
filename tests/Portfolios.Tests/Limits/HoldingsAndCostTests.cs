using PMsMoea.Portfolios.Histories;
using PMsMoea.Portfolios.Models;
using PMsMoea.Portfolios.Tests.Optimizing;

namespace PMsMoea.Portfolios.Tests.Limits;

public class HoldingsAndCostTests
{
    private static readonly ReturnTable Three = new(["Alpha", "Beta", "Gamma"], [[0.01, 0.03], [0.02, -0.01], [0.0, 0.04]]);

    [Fact]
    public void Ten_tenths_are_whole_and_nine_leave_cash()
    {
        var table = MadeUp.Market(10, 36);
        PortfolioModel Tenths(int count) => new() { Holdings = table.Assets.Take(count).ToDictionary(name => name, _ => 0.1) };

        Assert.Empty(Optimizer.Check(table, Tenths(10)));
        Assert.Contains("10% counts as cash", Assert.Single(Optimizer.Check(table, Tenths(9))), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1e-4)]
    public void With_no_floor_on_weights_a_holding_left_alone_is_still_no_trade(double ticket)
    {
        var table = MadeUp.Market(80, 36);
        var model = new PortfolioModel { Risk = RiskMeasure.Variance, Cost = CostMeasure.Fees, FeeBps = Weights(("*", 10)), MaxTrades = 4, TicketFee = ticket, Points = 30 };
        var book = new Textbook(table, model);
        double[] means = [.. Enumerable.Range(0, 80).Select(asset => book.Objectives([.. Enumerable.Range(0, 80).Select(other => other == asset ? 1.0 : 0)]).Return).Order()];

        var front = Optimizer.Run(table, model, threads: 1, cancellation: TestContext.Current.CancellationToken);

        // The highest return sells the three worst and buys the best.
        book.AssertSound(front);
        Assert.Equal(30, front.Portfolios.Count);
        Assert.Equal(means.Average() + (((3 * means[^1]) - means[..3].Sum()) / 80), front.Portfolios.Max(portfolio => portfolio.Return), 1e-12);
        Assert.Equal(0, front.Portfolios.Min(portfolio => portfolio.Cost));
    }

    [Theory]
    [InlineData(0.500002, "total 100.0002%")]
    [InlineData(-0.1, "short positions")]
    public void Holdings_over_the_whole_or_under_nothing_are_refused(double beta, string phrase)
    {
        var refusal = Assert.Throws<InputException>(() => Optimizer.Check(Three, new() { Holdings = Weights(("Alpha", 0.5), ("Beta", beta)) }));

        Assert.Contains(phrase, refusal.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void A_holding_outside_the_universe_is_refused_with_the_nearest_name_if_one_is_near()
    {
        var refusal = Assert.Throws<InputException>(() => Optimizer.Check(Three, new() { Holdings = Weights(("Gamma", 0.5), ("Betta", 0.3), ("Omicron", 0.2)) }));

        Assert.Contains("'Betta' (the nearest is 'Beta')", refusal.Message, StringComparison.Ordinal);
        Assert.Contains("'Omicron'. Correct", refusal.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void Holdings_are_matched_by_name_and_the_sale_of_others_counts_in_the_cost()
    {
        var model = new PortfolioModel { Cost = CostMeasure.Turnover, SellOthers = true, Holdings = Weights((" gamma", 0.5), ("ALPHA", 0.3), ("Delta", 0.2)) };

        var front = Optimizer.Run(Three, model, threads: 1, cancellation: TestContext.Current.CancellationToken);

        Assert.Equal(Weights(("Alpha", 0.3), ("Gamma", 0.5), ("Delta", 0.2)), front.Current.Weights);
        Assert.Equal(0.2, front.Portfolios.Min(portfolio => portfolio.Cost), 1e-12);
        Assert.Contains(front.Warnings, warning => warning.Contains("'Delta'", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData(CostMeasure.Fees, 0.0008)]
    [InlineData(CostMeasure.Turnover, 0.2)]
    [InlineData(CostMeasure.Distance, 0.282842712474619)]
    [InlineData(CostMeasure.None, 0)]
    public void Moving_a_fifth_from_the_first_asset_to_the_third_costs(CostMeasure cost, double expected)
    {
        var model = new PortfolioModel
        {
            Cost = cost,
            Holdings = Weights(("Alpha", 0.5), ("Beta", 0.3), ("Gamma", 0.2)),
            FeeBps = Weights(("Alpha", 10), ("Beta", 20), ("*", 30)),
        };

        Assert.Equal(expected, Optimizer.Evaluate(Three, model, Weights(("Alpha", 0.3), ("Beta", 0.3), ("Gamma", 0.4))).Cost, 1e-15);
    }

    private static Dictionary<string, double> Weights(params (string Name, double Weight)[] weights) => weights.ToDictionary();
}
