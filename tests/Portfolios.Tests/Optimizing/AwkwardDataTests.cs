using PMsMoea.Portfolios.Fronts;
using PMsMoea.Portfolios.Histories;
using PMsMoea.Portfolios.Models;

namespace PMsMoea.Portfolios.Tests.Optimizing;

public class AwkwardDataTests
{
    public static TheoryData<RiskMeasure, bool> Measures => [.. Enum.GetValues<RiskMeasure>().SelectMany(risk => new[] { (risk, true), (risk, false) })];

    [Theory]
    [MemberData(nameof(Measures))]
    public void Six_rows_with_a_repeated_and_a_constant_column_give_a_front_and_a_warning(RiskMeasure risk, bool refine)
    {
        var columns = Columns(MadeUp.Market(8, 6));
        var table = MadeUp.Table([.. columns, [.. columns[0]], [.. Enumerable.Repeat(0.002, 6)]]);

        var front = SoundFront(table, new PortfolioModel { Risk = risk, Refine = refine });

        Assert.Contains(front.Warnings, warning => warning.Contains("6 periods", StringComparison.Ordinal));
    }

    [Theory]
    [MemberData(nameof(Measures))]
    public void Means_that_are_all_negative_give_a_front(RiskMeasure risk, bool refine)
    {
        var table = MadeUp.Table([.. Columns(MadeUp.Market(6, 24)).Select(column => column.Select(value => value - 0.1).ToArray())]);

        Assert.All(SoundFront(table, new PortfolioModel { Risk = risk, Refine = refine }).Portfolios, portfolio => Assert.True(portfolio.Return < 0));
    }

    [Theory]
    [MemberData(nameof(Measures))]
    public void Means_that_are_all_equal_leave_only_the_least_risk(RiskMeasure risk, bool refine)
    {
        var table = MadeUp.Table([.. Columns(MadeUp.Market(6, 24)).Select(column => column.Select(value => value - column.Average() + 0.01).ToArray())]);

        Assert.Single(SoundFront(table, new PortfolioModel { Risk = risk, Refine = refine, Cost = CostMeasure.None }).Portfolios);
        Assert.True(SoundFront(table, new PortfolioModel { Risk = risk, Refine = refine }).Portfolios.Count > 1);
    }

    [Theory]
    [MemberData(nameof(Measures))]
    public void One_asset_is_a_front_of_one(RiskMeasure risk, bool refine)
    {
        var portfolio = Assert.Single(SoundFront(MadeUp.Market(1, 12), new PortfolioModel { Risk = risk, Refine = refine }).Portfolios);

        Assert.Equal(1, portfolio.Weights["A0"], 1e-12);
    }

    [Theory]
    [MemberData(nameof(Measures))]
    public void Returns_that_are_all_zero_leave_the_holdings_as_they_are(RiskMeasure risk, bool refine)
    {
        var front = SoundFront(MadeUp.Table(new double[8], new double[8], new double[8]), new PortfolioModel { Risk = risk, Refine = refine });

        Assert.Equal(0, Assert.Single(front.Portfolios).Cost, 1e-9);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Costs_that_differ_only_by_rounding_keep_no_dominated_portfolio(bool refine)
    {
        // From cash, every portfolio has a turnover of one half.
        var model = new PortfolioModel { Cost = CostMeasure.Turnover, Holdings = new Dictionary<string, double>(), Refine = refine };

        var portfolios = SoundFront(MadeUp.Market(10, 40), model).Portfolios;

        Assert.True(portfolios.Count > 50);
        Assert.All(portfolios.Zip(portfolios.Skip(1)), pair => Assert.True(pair.Second.Return > pair.First.Return));
    }

    [Theory]
    [InlineData(CostMeasure.Distance)]
    [InlineData(CostMeasure.Turnover)]
    public void A_cost_cap_of_zero_leaves_the_holdings(CostMeasure cost)
    {
        var front = SoundFront(MadeUp.Market(4, 24), new PortfolioModel { Cost = cost, MaxCost = 0 });

        Assert.All(Assert.Single(front.Portfolios).Weights.Values, weight => Assert.Equal(0.25, weight, 1e-9));
    }

    private static double[][] Columns(ReturnTable table) => [.. table.Assets.Select((_, asset) => table.Returns(asset).ToArray())];

    private static Front SoundFront(ReturnTable table, PortfolioModel model)
    {
        model = model with { Search = new() { Evaluations = 4000 } };
        var front = Optimizer.Run(table.AsHistory(), model, threads: 1, cancellation: TestContext.Current.CancellationToken);
        new Textbook(table, model).AssertSound(front);
        return front;
    }
}
