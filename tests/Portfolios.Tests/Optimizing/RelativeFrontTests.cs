using PMsMoea.Portfolios.Models;
using PMsMoea.Portfolios.Tests.Solving;

namespace PMsMoea.Portfolios.Tests.Optimizing;

public class RelativeFrontTests
{
    private static CancellationToken Token => TestContext.Current.CancellationToken;

    /// <summary>
    /// Variance is convex, so no portfolio has less than this one's plus the least of its tangent, which another solver finds
    /// among all that return as much.
    /// </summary>
    [Theory]
    [InlineData(1, 20)]
    [InlineData(2, 40)]
    [InlineData(3, 120)]
    public void Under_a_benchmark_exposures_and_shorts_the_tracking_variance_is_within_a_thousandth_of_the_least(int seed, int assets)
    {
        var (table, random) = (MadeUp.Market(assets, 150, seed), new Random(seed));
        double[] scores = [.. table.Assets.Select(_ => (double)random.Next(100))];
        var index = table.Assets.Take(10).ToDictionary(name => name, _ => 0.1);
        var model = new PortfolioModel
        {
            Risk = RiskMeasure.Variance,
            Cost = CostMeasure.None,
            Benchmark = new Benchmark(index),
            Relative = true,
            MaxWeight = 0.2,
            Shorts = new ShortPositions(0.05, 0.3),
            Attributes = new Dictionary<string, IReadOnlyDictionary<string, Fact>> { ["Score"] = table.Assets.Zip(scores).ToDictionary(own => own.First, own => new Fact(own.Second)) },
            Exposures = [new ExposureLimit("Score", Min: 5, Max: 8, Relative: true)],
            Points = 12,
        };
        var book = new Textbook(table, model);

        var front = Optimizer.Run(table, model, threads: 1, cancellation: Token);

        book.AssertSound(front);
        Assert.Contains(front.Portfolios, portfolio => portfolio.Weights.Values.Any(weight => weight < 0));
        double[] means = [.. table.Assets.Select((_, asset) => table.Returns(asset).ToArray().Average())];
        foreach (var portfolio in front.Portfolios)
        {
            var weights = book.WeightsOf(portfolio);
            double[] slopes = [.. weights.Select((_, asset) => WeightSolverTests.RiskSlope(book, weights, asset) / portfolio.Risk)];
            double Sum(double[] values) => values.Zip(weights, (value, weight) => value * weight).Sum();
            using var reference = new Reference(table, model, choosesAssets: false);
            reference.Limit(asset => scores[asset], scores.Take(10).Average() + 5, scores.Take(10).Average() + 8);
            reference.Limit(asset => 1e3 * means[asset], (1e3 * Sum(means)) - 1e-9, 1e3);
            Assert.InRange(Sum(slopes) - reference.Least(asset => slopes[asset], 0)!.Value, -1e-3, 1e-3);
        }
    }

    [Fact]
    public void A_series_and_the_weights_that_make_it_give_the_same_excess()
    {
        var assets = MadeUp.Market(5, 40);
        double[] index = [.. Enumerable.Range(0, 40).Select(t => (0.7 * assets.Returns(0)[t]) + (0.3 * assets.Returns(3)[t]))];
        var table = MadeUp.Table([.. assets.Assets.Select((_, asset) => assets.Returns(asset).ToArray()), index]);
        var model = new PortfolioModel { Risk = RiskMeasure.Variance, Cost = CostMeasure.None, Benchmark = new Benchmark("a5"), Relative = true };

        var front = Optimizer.Run(table.AsHistory(), model, threads: 1, cancellation: Token);

        new Textbook(assets, model with { Benchmark = new Benchmark(new Dictionary<string, double> { ["A0"] = 0.7, ["A3"] = 0.3 }) }).AssertSound(front);
        Assert.Equal(0, front.Portfolios[0].Risk, 1e-14);
        Assert.Equal(0.7, front.Portfolios[0].Weights["A0"], 1e-6);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void The_equilibrium_takes_the_benchmarks_weights_and_forecasts_the_benchmark_alike(bool isSeries)
    {
        // Uncorrelated, with variances 0.01 and 0.04. Half of each has covariances 0.005 and 0.02 with them, and a variance of 0.0125.
        double[] first = [0.1, -0.1, 0.1, -0.1], second = [0.2, 0.2, -0.2, -0.2];
        var table = isSeries ? MadeUp.Table(first, second, [.. first.Zip(second, (a, b) => (a + b) / 2)]) : MadeUp.Table(first, second);
        var benchmark = isSeries ? new Benchmark("A2") : new Benchmark(new Dictionary<string, double> { ["A0"] = 0.5, ["A1"] = 0.5 });
        var model = new PortfolioModel { Risk = RiskMeasure.Variance, Benchmark = benchmark, Relative = true, Equilibrium = new Equilibrium(RiskAversion: 2) };

        Assert.Equal(2 * (0.02 - 0.0125), Optimizer.Evaluate(table, model, new Dictionary<string, double> { ["A1"] = 1 }).Return, 1e-15);
    }
}
