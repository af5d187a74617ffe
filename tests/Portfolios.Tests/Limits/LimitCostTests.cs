using PMsMoea.Portfolios.Histories;
using PMsMoea.Portfolios.Models;
using PMsMoea.Portfolios.Tests.Optimizing;
using PMsMoea.Portfolios.Tests.Solving;

namespace PMsMoea.Portfolios.Tests.Limits;

public class LimitCostTests
{
    private static CancellationToken Token => TestContext.Current.CancellationToken;

    [Theory]
    [InlineData(1, null)]
    [InlineData(2, null)]
    [InlineData(3, 6)]
    [InlineData(4, 6)]
    public void Each_gain_is_what_another_solver_finds_with_that_limit_loosened(int seed, int? mostHeld)
    {
        var table = MadeUp.Market(12, 40, seed);
        var half = new AssetGroup("Half", [.. table.Assets.Take(6)], 0.48, 0.52);
        var model = new PortfolioModel { Risk = RiskMeasure.Cvar, Confidence = 0.8, Cost = CostMeasure.Turnover, MaxWeight = 0.2, MaxAssets = mostHeld, Groups = [half], Points = 8 };
        var loosened = new Dictionary<string, PortfolioModel>
        {
            ["raise the largest weight (maxWeight) to 21%"] = model with { MaxWeight = 0.21 },
            ["allow 7 assets (maxAssets)"] = model with { MaxAssets = 7 },
            ["raise the cap of 'Half' to 53%"] = model with { Groups = [half with { Max = 0.53 }] },
            ["lower the floor of 'Half' to 47%"] = model with { Groups = [half with { Min = 0.47 }] },
        };
        var front = Optimizer.Run(table, model, threads: 1, cancellation: Token);

        var priced = front.Portfolios.SelectMany(portfolio => Optimizer.LimitCosts(table, front, portfolio, Token).Select(cost => (portfolio, cost))).ToList();

        Assert.Contains(priced, step => step.cost.Gain > 1e-5);
        Assert.All(priced, step =>
        {
            double Most(PortfolioModel limits) => MostReturn(table, limits with { MaxCost = step.portfolio.Cost + 1e-10 }, step.portfolio.Risk + 1e-10);
            var gain = Most(loosened[step.cost.Loosening]) - Most(model);
            Assert.Equal(gain, step.cost.Gain, 1e-6 + (0.02 * gain));
        });
    }

    [Theory]
    [InlineData(RiskMeasure.Variance)]
    [InlineData(RiskMeasure.Semivariance)]
    [InlineData(RiskMeasure.Cdar)]
    public void Where_no_risk_is_left_to_shed_a_point_more_of_the_better_deposit_gains_a_hundredth_of_their_spread(RiskMeasure risk)
    {
        var table = new ReturnTable(["A", "B"], [[.. Enumerable.Repeat(0.02, 12)], [.. Enumerable.Repeat(0.01, 12)]]);
        var model = new PortfolioModel { Risk = risk, Cost = CostMeasure.None, Bounds = new Dictionary<string, AssetBounds> { ["A"] = new() { Max = 0.6 } } };
        var front = Optimizer.Run(table, model, threads: 1, cancellation: Token);

        Assert.Equal(1e-4, Assert.Single(Optimizer.LimitCosts(table, front, Assert.Single(front.Portfolios), Token)).Gain, 1e-10);
    }

    [Fact]
    public void A_limit_with_room_to_spare_is_not_listed()
    {
        var table = MadeUp.Market(6, 40);
        var front = Optimizer.Run(table, new PortfolioModel { MaxWeight = 0.9, MaxTrades = 7, Points = 8 }, threads: 1, cancellation: Token);

        Assert.Empty(Optimizer.LimitCosts(table, front, front.Portfolios.MinBy(portfolio => portfolio.Cost)!, Token));
    }

    private static double MostReturn(ReturnTable table, PortfolioModel model, double mostRisk)
    {
        using var reference = new Reference(table, model, choosesAssets: true);
        return -reference.Least(asset => -1e3 * table.Returns(asset).ToArray().Average(), 0, mostTail: mostRisk)!.Value / 1e3;
    }
}
