using PMsMoea.Engine;
using PMsMoea.Portfolios.Histories;
using PMsMoea.Portfolios.Models;
using PMsMoea.Portfolios.Numerics;
using PMsMoea.Portfolios.Problems;
using PMsMoea.Portfolios.Solving;
using PMsMoea.Portfolios.Tests.Optimizing;

namespace PMsMoea.Portfolios.Tests.Solving;

public class WeightSolverTests
{
    public static TheoryData<int> Seeds => [.. Enumerable.Range(1, 60)];

    /// <summary>
    /// For CVaR and CDaR the reference solves the whole problem. For a smooth risk it minimises the tangent at the solver's answer,
    /// which by convexity is the answer's own score only if that is the least.
    /// </summary>
    [Theory]
    [MemberData(nameof(Seeds))]
    public void From_a_vertex_it_reaches_the_optimum_that_another_solver_confirms(int seed)
    {
        var (table, model) = Convex(seed);
        var (problem, book, random) = (Compile(table, model), new Textbook(table, model), new Random(seed));
        var prices = new Triple(100 * random.NextDouble(), (model.Risk >= RiskMeasure.Cvar ? 30 : 1000) * random.NextDouble(), model.Cost == CostMeasure.Fees ? 300 : 1);
        var portfolio = OnCaps(problem);

        new WeightSolver(problem, TestContext.Current.CancellationToken).Solve(portfolio, Scalarisation.WeightedSum(prices), Tolerance.Exact);

        var weights = Dense(portfolio, table);
        var (mean, risk, cost) = book.Objectives(weights);
        Assert.Equal(SolveStatus.Optimal, portfolio.Solution.Status);
        Assert.True(book.IsFeasible(weights));
        Assert.Equal(prices.Dot(new Triple(-mean, risk, cost)), portfolio.Solution.Score, 1e-11);

        using var reference = new Reference(table, model, choosesAssets: false);
        var isTail = model.Risk >= RiskMeasure.Cvar;
        double[] slopes = [.. weights.Select((_, asset) => (isTail ? 0 : prices.Risk * RiskSlope(book, weights, asset)) - (prices.Forgone * table.Returns(asset).ToArray().Average()))];
        var own = slopes.Zip(weights, (slope, weight) => slope * weight).Sum() + (prices.Cost * cost) + (isTail ? prices.Risk * risk : 0);
        Assert.Equal(reference.Least(asset => slopes[asset], prices.Cost, isTail ? prices.Risk : 0)!.Value, own, 1e-6);
    }

    [Theory]
    [InlineData(RiskMeasure.Cvar)]
    [InlineData(RiskMeasure.Cdar)]
    public void A_long_history_is_solved_exactly_from_the_periods_near_its_tail(RiskMeasure risk)
    {
        var table = MadeUp.Market(8, 1_500);
        var model = new PortfolioModel { Risk = risk, Cost = CostMeasure.None, MaxWeight = 0.5 };
        var problem = Compile(table, model);
        var portfolio = OnCaps(problem);

        new WeightSolver(problem, TestContext.Current.CancellationToken).Solve(portfolio, Scalarisation.WeightedSum(new Triple(0, 30, 0)), Tolerance.Exact);

        using var reference = new Reference(table, model, choosesAssets: false);
        Assert.Equal(SolveStatus.Optimal, portfolio.Solution.Status);
        Assert.Equal(reference.Least(_ => 0, 0, 30)!.Value, portfolio.Solution.Score, 1e-7);
    }

    [Fact]
    public void Pieces_that_cannot_meet_a_limit_are_infeasible_by_the_amount_that_they_miss_it()
    {
        var model = new PortfolioModel { MinWeight = 0.1, MaxWeight = 0.6, Groups = [new AssetGroup("Pair", ["A0", "A3"], Min: 0.75)] };
        var portfolio = new Candidate();
        Array.ForEach([0, 1, 2], asset => portfolio.Add(new Position(asset, 1, 1 / 3.0)));

        new WeightSolver(Compile(MadeUp.Market(4, 20), model), TestContext.Current.CancellationToken).Solve(portfolio, Scalarisation.AnyFeasible, Tolerance.Exact);

        Assert.Equal(SolveStatus.Infeasible, portfolio.Solution.Status);
        Assert.Equal(0.15, portfolio.Solution.Score, 1e-12);
    }

    [Theory]
    [InlineData(0.0079, false)]
    [InlineData(0.0081, true)]
    public void A_solve_is_cut_off_only_if_it_cannot_beat_the_cutoff(double cutoff, bool isSolved)
    {
        // Uncorrelated, with variances 0.01 and 0.04: the least variance is 0.008.
        var problem = Compile(MadeUp.Table([0.1, -0.1, 0.1, -0.1], [0.2, 0.2, -0.2, -0.2]), new PortfolioModel { Risk = RiskMeasure.Variance });
        var portfolio = OnCaps(problem);

        new WeightSolver(problem, TestContext.Current.CancellationToken).Solve(portfolio, Scalarisation.WeightedSum(Triple.Unit(1)), Tolerance.Exact, Cutoff.Certain(cutoff));

        Assert.Equal(isSolved ? SolveStatus.Optimal : SolveStatus.CutOff, portfolio.Solution.Status);
    }

    [Fact]
    public void A_solve_that_is_stopped_early_does_not_claim_an_optimum()
    {
        var problem = Compile(MadeUp.Market(300, 40), new PortfolioModel { MaxWeight = 0.01 });
        var portfolio = OnCaps(problem);

        new WeightSolver(problem, new CancellationToken(canceled: true)).Solve(portfolio, Scalarisation.WeightedSum(new Triple(0, 1e3, 0)), Tolerance.Exact);

        Assert.Equal(SolveStatus.Stalled, portfolio.Solution.Status);
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void A_quantile_is_the_value_at_which_the_sorted_masses_reach_the_mass(int seed)
    {
        var random = new Random(seed);
        var (count, mass) = (random.Next(1, 40), 0.5 + random.Next(0, 30));
        double[] values = new double[Vectors.Padded(count)], masses = new double[values.Length];
        for (var i = 0; i < count; i++)
        {
            (values[i], masses[i]) = (random.Next(-6, 7) / 4.0, i == 0 ? 30 : random.Next(1, 4));
        }

        var reached = 0.0;
        var expected = values.Zip(masses).OrderByDescending(pair => pair.First).First(pair => (reached += pair.Second) >= mass).First;

        Assert.Equal(expected, Quantile.Upper(values, masses, mass));
    }

    /// <summary>A planted mandate with no choice of assets. Some have so many assets that the solver works on a few at a time, or twins.</summary>
    private static (ReturnTable Table, PortfolioModel Model) Convex(int seed)
    {
        var (table, model, weights) = Planted.Draw(seed);
        var more = MadeUp.Market(seed % 3 == 0 ? 90 : 1, table.Periods, seed + 1);
        table = MadeUp.Table([.. new[] { table, more, more }.SelectMany(part => part.Assets.Select((_, asset) => part.Returns(asset).ToArray()))]);
        model = model with
        {
            Risk = (RiskMeasure)(seed % 5),
            Cost = model.Cost == CostMeasure.Distance ? CostMeasure.Turnover : model.Cost,
            FeeBps = table.Assets.Index().ToDictionary(asset => asset.Item, asset => 10.0 * (asset.Index % 3)),
            MinAssets = 1,
            MaxAssets = null,
            MinWeight = 0,
            Bounds = null,
        };
        var cost = new Textbook(table, model).Objectives([.. weights, .. new double[table.Assets.Count - weights.Length]]).Cost;
        return (table, model with { MaxCost = model.MaxCost is null ? null : cost });
    }

    private static Problem Compile(ReturnTable table, PortfolioModel model)
    {
        using var crew = new Crew(1);
        return new FittedModel(table, model).Prepare(crew).Problem;
    }

    /// <summary>Fills the first assets to their caps, whatever that does to the other limits.</summary>
    private static Candidate OnCaps(Problem problem)
    {
        var (portfolio, left) = (new Candidate(), 1.0);
        for (var asset = 0; left > 1e-12; asset++)
        {
            portfolio.Add(new Position(asset, 0, Math.Min(left, problem.Pieces[asset][0].High)));
            left -= portfolio.Weights[^1];
        }

        return portfolio;
    }

    private static double[] Dense(Candidate portfolio, ReturnTable table) =>
        [.. table.Assets.Select((_, asset) => portfolio.Assets.IndexOf(asset) is >= 0 and var place ? portfolio.Weights[place] : 0)];

    internal static double RiskSlope(Textbook book, double[] weights, int asset)
    {
        double At(double step) => book.Objectives([.. weights.Select((weight, other) => other == asset ? weight + step : weight)]).Risk;
        return (At(1e-7) - At(-1e-7)) / 2e-7;
    }
}
