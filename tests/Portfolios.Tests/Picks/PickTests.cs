using PMsMoea.Portfolios.Figures;
using PMsMoea.Portfolios.Fronts;
using PMsMoea.Portfolios.Models;
using PMsMoea.Portfolios.Picks;
using static PMsMoea.Portfolios.Tests.Figures.Examples;

namespace PMsMoea.Portfolios.Tests.Picks;

public class PickTests
{
    private static readonly Front Trading = FrontOf(
        new PortfolioModel { Cost = CostMeasure.Turnover },
        Point(0.010, 0.04, 0),
        Point(0.004, 0.01, 0.8),
        Point(0.011, 0.02, 0.6),
        Point(0.014, 0.03, 0.3),
        Point(0.011, 0.038, 0.1),
        Point(0.010, 0.04, 0),
        Point(0.020, 0.09, 1));

    [Theory]
    [InlineData("min-risk", 0)]
    [InlineData("max-ratio", 1)] // 0.55, against 0.4 and 0.47 beside it
    [InlineData("knee", 2)] // squared gaps of 0.141 + 0.063 + 0.09, against 0.316 + 0.123 + 0.01 for the next
    [InlineData("cheapest-better", 3)]
    [InlineData("min-cost", 4)]
    [InlineData("max-return", 5)]
    public void Each_rule_finds_its_portfolio(string key, int expected) => Assert.Equal(expected, Pick.All.Single(pick => pick.Key == key).From(Trading));

    [Theory]
    [InlineData(0)]
    [InlineData(4e-19)]
    [InlineData(3e-11)]
    public void Cash_that_earns_the_target_is_not_the_best_ratio_whatever_its_last_digits(double noise)
    {
        // The two mixes lie on one line from the cash, so their ratios differ by rounding alone.
        var front = FrontOf(
            new PortfolioModel { Target = 0.003 }, Point(0, 0, 0), Point(0.003 + noise, noise, 0), Point(0.003001 + 1e-15, 2e-6, 0), Point(0.013, 0.02, 0), Point(0.015, 0.04, 0));

        Assert.Equal(2, Pick.BestRatio.From(front));
    }

    [Fact]
    public void Picks_keep_within_the_limits()
    {
        var within = new FrontLimits(MinReturn: 0.0105, MaxRisk: Annual.RiskPerPeriod(0.038 * Math.Sqrt(12), RiskMeasure.Variance, 12), MaxCost: 0.5).Filter(Trading);

        Assert.Equal([2, 3], within);
        Assert.Equal(2, Pick.LeastRisk.From(Trading, within));
        Assert.All(Pick.All, pick => Assert.Null(pick.From(Trading, [])));
    }

    [Fact]
    public void Rounding_noise_is_no_improvement()
    {
        var front = FrontOf(new PortfolioModel(), Point(0.01, 0.04, 0), Point(0.01 + 1e-17, 0.04 - 1e-16, 0), Point(0.02, 0.05, 0.2));

        Assert.Null(Pick.CheapestImprovement.From(front));
        Assert.Empty(TradingCurve.Of(front).MoreReturn);
    }

    [Fact]
    public void Below_the_target_more_risk_is_not_rewarded() =>
        Assert.Equal(0, Pick.BestRatio.From(FrontOf(new PortfolioModel(), Point(0, 0, 0), Point(-0.010, 0.01, 0), Point(-0.009, 0.09, 0))));

    [Fact]
    public void A_gain_with_no_tail_loss_is_the_best_ratio()
    {
        Portfolio[] portfolios = [new(0.002, -0.001, 0, Named(1)), new(0.02, 0.001, 0, Named(1))];

        Assert.Equal(0, Pick.BestRatio.From(FrontOf(new PortfolioModel { Risk = RiskMeasure.Cvar }, portfolios[1], portfolios)));
    }

    [Fact]
    public void Without_a_cost_least_trading_goes_by_turnover()
    {
        var front = FrontOf(new PortfolioModel { Cost = CostMeasure.None }, Point(0, 0, 0), Point(0.01, 0.01, 0) with { Weights = Named(0, 1) }, Point(0.02, 0.02, 0));

        Assert.Equal(1, Pick.LeastTrading.From(front));
    }

    [Fact]
    public void The_trading_curve_lists_each_step_that_buys_something()
    {
        var curve = TradingCurve.Of(Trading);

        Assert.Equal([3, 2], curve.MoreReturn.Select(step => step.Portfolio));
        AssertClose([0.012, 0.048], curve.MoreReturn.Select(step => step.Gain));
        AssertClose([0.12, 0.18], curve.MoreReturn.Select(step => step.GainPerCost!.Value));
        Assert.Equal([3, 2, 1], curve.LessRisk.Select(step => step.Portfolio));
        AssertClose([0.002, 0.01, 0.02], curve.LessRisk.Select(step => step.Gain / Math.Sqrt(12)));
    }

    private static Portfolio Point(double mean, double deviation, double cost) => new(mean, deviation * deviation, cost, Named(1));
}
