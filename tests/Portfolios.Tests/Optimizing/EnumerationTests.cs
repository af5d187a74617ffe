using PMsMoea.Engine.Indicators;
using PMsMoea.Portfolios.Fronts;
using PMsMoea.Portfolios.Histories;
using PMsMoea.Portfolios.Models;

namespace PMsMoea.Portfolios.Tests.Optimizing;

/// <summary>Refined fronts against every portfolio on a grid of weights.</summary>
public class EnumerationTests
{
    public static TheoryData<int> Seeds => [.. Enumerable.Range(1, 130)];

    [Theory]
    [MemberData(nameof(Seeds))]
    public void No_portfolio_on_a_grid_betters_the_front_of_a_random_model(int seed)
    {
        var table = MadeUp.Market(5, 24, seed);
        var model = MadeUp.Model(table.Assets, seed);
        var book = new Textbook(table, model);
        var grid = book.Grid(20).Select(book.Objectives).ToList();

        var refusal = Record.Exception(() => Optimizer.Check(table, model));

        if (refusal is InputException)
        {
            Assert.Empty(grid);
            return;
        }

        var front = Optimizer.Run(table, model, threads: 1, cancellation: TestContext.Current.CancellationToken);
        book.AssertSound(front);
        AssertUnbeaten(front, grid);
        Assert.Equal(Optimality.Proven, front.Optimality);
    }

    [Theory]
    [InlineData(RiskMeasure.Semicovariance, CostMeasure.Distance)]
    [InlineData(RiskMeasure.Variance, CostMeasure.None)]
    [InlineData(RiskMeasure.Semivariance, CostMeasure.Turnover)]
    [InlineData(RiskMeasure.Cvar, CostMeasure.Turnover)]
    public void The_search_over_sets_finds_what_enumeration_does_and_claims_no_proof(RiskMeasure risk, CostMeasure cost)
    {
        // Four of 22 at a quarter each: 7,315 sets, too many for the product to try, and each a single portfolio.
        var table = MadeUp.Market(22, 40);
        var holdings = new Dictionary<string, double> { ["A0"] = 0.4, ["A1"] = 0.3, ["A2"] = 0.2, ["A3"] = 0.1 };
        var model = new PortfolioModel { Risk = risk, Cost = cost, Holdings = holdings, MinAssets = 4, MaxAssets = 4, MinWeight = 0.25, MaxWeight = 0.25 };
        var book = new Textbook(table, model);
        var all = book.Grid(4).Select(book.Objectives).ToList();

        var front = Optimizer.Run(table, model, threads: 1, cancellation: TestContext.Current.CancellationToken);

        book.AssertSound(front);
        Assert.InRange(Covered(front, all), 0.995, 1 + 1e-9);
        Assert.Equal(Optimality.BestFound, front.Optimality);
    }

    [Fact]
    public void Refinement_covers_more_than_a_fine_grid_and_says_what_it_gained()
    {
        var table = MadeUp.Market(7, 36);
        var model = new PortfolioModel { MinAssets = 3, MaxAssets = 3, MinWeight = 0.1, MaxWeight = 0.6 };
        var book = new Textbook(table, model);

        var front = Optimizer.Run(table, model, threads: 1, cancellation: TestContext.Current.CancellationToken);

        Assert.True(Covered(front, [.. book.Grid(10).Select(book.Objectives)]) > 1);
        Assert.True(front.RefinementGain > 0);
    }

    [Fact]
    public void The_least_variance_of_two_assets_is_the_one_that_algebra_gives()
    {
        // Uncorrelated, with variances 0.01 and 0.04: the weights are 4/5 and 1/5, and the variance is 0.008.
        var table = MadeUp.Table([0.1, -0.1, 0.1, -0.1], [0.25, 0.25, -0.15, -0.15]);

        var front = Run(table, new PortfolioModel { Risk = RiskMeasure.Variance, Cost = CostMeasure.None });

        Assert.Equal(0.8, front.Portfolios[0].Weights["A0"], 1e-9);
        Assert.Equal(0.008, front.Portfolios[0].Risk, 1e-14);
        Assert.Equal(new Dictionary<string, double> { ["A1"] = 1 }, front.Portfolios[^1].Weights);
    }

    [Theory]
    [InlineData(CostMeasure.Distance)]
    [InlineData(CostMeasure.Turnover)]
    public void Feasible_holdings_are_the_least_cost_end(CostMeasure cost)
    {
        var holdings = new Dictionary<string, double> { ["A1"] = 0.5, ["A4"] = 0.3, ["A7"] = 0.2 };

        var cheapest = Run(MadeUp.Market(30, 36), new PortfolioModel { Cost = cost, Holdings = holdings, MaxAssets = 6 }).Portfolios.MinBy(portfolio => portfolio.Cost)!;

        Assert.Equal(holdings.Keys, cheapest.Weights.Keys);
        Assert.Equal(0, cheapest.Cost, 1e-12);
    }

    private static Front Run(ReturnTable table, PortfolioModel model) => Optimizer.Run(table, model, threads: 1, cancellation: TestContext.Current.CancellationToken);

    private static void AssertUnbeaten(Front front, List<(double Return, double Risk, double Cost)> grid)
    {
        const double slack = 1e-9;
        foreach (var portfolio in front.Portfolios)
        {
            var better = grid.FindAll(point => point.Return >= portfolio.Return && point.Cost <= portfolio.Cost && point.Risk < portfolio.Risk - slack);
            Assert.True(better.Count == 0, $"{(portfolio.Return, portfolio.Risk, portfolio.Cost)} is beaten by {better.FirstOrDefault()}.");
        }

        if (grid.Count > 0)
        {
            Assert.InRange(front.Portfolios.Max(portfolio => portfolio.Return), grid.Max(point => point.Return) - 1e-8, 1);
            Assert.InRange(front.Portfolios.Min(portfolio => portfolio.Risk), -1, grid.Min(point => point.Risk) + slack);
            Assert.InRange(front.Portfolios.Min(portfolio => portfolio.Cost), 0, grid.Min(point => point.Cost) + 1e-7);
        }
    }

    /// <summary>The front's hypervolume over the rival's, in the box around the front.</summary>
    private static double Covered(Front front, List<(double Return, double Risk, double Cost)> rival)
    {
        var points = front.Portfolios.Select(portfolio => (portfolio.Return, portfolio.Risk, portfolio.Cost)).ToList();
        double Past(IEnumerable<double> values) => values.Max() + (0.1 * (values.Max() - values.Min())) + 1e-9;
        double[] corner = [Past(points.Select(point => -point.Return)), Past(points.Select(point => point.Risk)), Past(points.Select(point => point.Cost))];
        double Volume(List<(double Return, double Risk, double Cost)> set) => Hypervolume.Of([.. set.SelectMany(point => new[] { -point.Return, point.Risk, point.Cost })], corner);
        return Volume(points) / Volume(rival);
    }
}
