using MathNet.Numerics.LinearAlgebra;
using PMsMoea.Portfolios.Estimates;
using PMsMoea.Portfolios.Histories;
using PMsMoea.Portfolios.Models;
using PMsMoea.Portfolios.Tests.Optimizing;
using static PMsMoea.Portfolios.Tests.Figures.Examples;

namespace PMsMoea.Portfolios.Tests.Estimates;

public class MarketEstimatesTests
{
    private static readonly PortfolioModel Plain = new() { Risk = RiskMeasure.Variance, Cost = CostMeasure.None };
    private static readonly double[] Deposit = [.. Enumerable.Repeat(0.3, 10)];

    private readonly List<string> _warnings = [];

    [Fact]
    public void Any_mix_of_estimates_agrees_with_the_printed_formulas()
    {
        for (var seed = 0; seed < 400; seed++)
        {
            var (table, model) = Draw(seed);

            var (estimates, expected) = (Estimate(table, model), new DenseEstimates(table, model));

            foreach (var (i, j, entry) in expected.Covariance.EnumerateIndexed())
            {
                Assert.True(Math.Abs(entry - estimates.Covariance[i, j]) < 1e-13, $"Seed {seed}: covariance {i}, {j}");
                Assert.True(Math.Abs(expected.Means[i] - estimates.Means[i]) < 1e-9, $"Seed {seed}: mean {i}");
            }
        }
    }

    [Fact]
    public void A_front_has_the_return_and_variance_of_its_estimates()
    {
        for (var seed = 0; seed < 40; seed++)
        {
            var (table, model) = Draw(seed);
            var expected = new DenseEstimates(table, model);

            var front = Optimizer.Run(table, model with { Points = 5, Search = new() { Population = 24 } }, threads: 1, null, TestContext.Current.CancellationToken);

            foreach (var portfolio in front.Portfolios)
            {
                var weights = expected.Means.MapIndexed((asset, _) => portfolio.Weights.GetValueOrDefault(table.Assets[asset]), Zeros.Include);
                Assert.Equal(weights * expected.Means, portfolio.Return, 1e-9);
                Assert.Equal(weights * expected.Covariance * weights, portfolio.Risk, 1e-13);
            }
        }
    }

    /// <summary>With weights of 1, 2 and 4, a half-life is the same as repeating the periods that often.</summary>
    [Theory]
    [InlineData(RiskMeasure.Semicovariance)]
    [InlineData(RiskMeasure.Semivariance)]
    [InlineData(RiskMeasure.Cvar)]
    public void A_half_life_weights_every_risk(RiskMeasure risk)
    {
        var model = Plain with { Risk = risk, Confidence = 0.7 };

        var weighted = Optimizer.Evaluate(Monthly([-9, -4, 3], [2, -1, -2]), model with { HalfLife = 1 }, Named(0.5, 0.5));
        var repeated = Optimizer.Evaluate(Monthly([-9, -4, -4, 3, 3, 3, 3], [2, -1, -1, -2, -2, -2, -2]), model, Named(0.5, 0.5));

        AssertClose([repeated.Return, repeated.Risk], [weighted.Return, weighted.Risk]);
    }

    [Fact]
    public void A_half_life_of_one_period_doubles_each_weight()
    {
        var estimates = Estimate(Monthly([7, 0, -7]), Plain with { HalfLife = 1 });

        AssertClose([1 / 7.0, 2 / 7.0, 4 / 7.0], estimates.Probabilities);
        AssertClose([-0.03, 0.0026], [estimates.Means[0], estimates.Covariance[0, 0]]);
    }

    [Fact]
    public void Periods_keep_their_ages_when_others_are_cut_out()
    {
        var table = Monthly([1, 2, 3, 4, 5, 6]).Without(1, 2).Without(3, 1);

        Assert.Equal([0.01, 0.04, 0.05], table.Returns(0).ToArray());
        Assert.Equal([1, 4, 5], table.Dates!.Select(date => date.Month));
        AssertClose([1 / 25.0, 8 / 25.0, 16 / 25.0], Estimate(table, Plain with { HalfLife = 1 }).Probabilities);
    }

    [Theory]
    [InlineData(CovarianceTarget.EqualVariance)]
    [InlineData(CovarianceTarget.ConstantCorrelation)]
    public void A_half_life_that_leaves_one_period_is_warned_of_and_stays_finite(CovarianceTarget target)
    {
        var table = MadeUp.Market(5, 3000);

        var estimates = Estimate(table, Plain with { HalfLife = 0.001, Shrinkage = new(true, true) { Target = target } });

        AssertClose([table.Returns(4)[^1], 0], [estimates.Means[4], estimates.Covariance[4, 4]]);
        Assert.Contains("Use a longer half-life", Assert.Single(_warnings), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(CovarianceTarget.EqualVariance)]
    [InlineData(CovarianceTarget.ConstantCorrelation)]
    public void A_deposit_takes_no_part_in_shrinkage_even_with_rounding_noise(CovarianceTarget target)
    {
        var model = Plain with { Shrinkage = new(true, true) { Target = target } };
        double[] fromPrices = [.. Enumerable.Range(0, 10).Select(t => 100 * ((Math.Pow(1.003, t + 1) / Math.Pow(1.003, t)) - 1))];

        var (with, without) = (Estimate(Monthly(Steady, Calm, Wild, fromPrices), model), Estimate(Monthly(Steady, Calm, Wild), model));

        Assert.Equal(0, with.Deviation(3));
        AssertClose([.. without.Means, 0.003], with.Means);
        AssertClose([without.Covariance[0, 1], without.Covariance[2, 2]], [with.Covariance[0, 1], with.Covariance[2, 2]]);
    }

    [Fact]
    public void Only_the_equal_variance_target_warns_of_unequal_volatilities()
    {
        Estimate(Monthly(Steady, Calm, Wild), Plain with { Shrinkage = new(Covariance: true) { Target = CovarianceTarget.ConstantCorrelation } });
        Estimate(Monthly(Steady, Wild, Deposit), Plain with { Shrinkage = new(Covariance: true) });
        Assert.Empty(_warnings);

        Estimate(Monthly(Steady, Calm, Wild), Plain with { Shrinkage = new(Covariance: true) });
        Assert.StartsWith("'C' is 7 times as volatile as 'B'.", Assert.Single(_warnings), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(0, 0.019)]
    [InlineData(0.25, 0.01675)]
    [InlineData(1, 0.01)]
    public void A_lone_view_moves_its_return_by_its_confidence(double confidence, double spread)
    {
        var means = Estimate(Monthly(Steady, Calm, Wild), Plain with { Views = [View(0.01, confidence, 1, -1)], ExpectedReturns = Named(0, 0.003) }).Means;

        Assert.Equal(spread, means[0] - means[1], 12);
    }

    [Fact]
    public void Certain_views_may_repeat_one_another_but_not_disagree()
    {
        var table = Monthly(Steady, Calm, Wild);
        MarketView[] chain = [View(0.01, 1, 1, -1), View(0.02, 1, 0, 1, -1)];

        var means = Estimate(table, Plain with { Views = [.. chain, View(0.03, 1, 1, 0, -1), View(0.05, 0.5, 1)] }).Means;
        var refusal = Assert.Throws<InputException>(() => Estimate(table, Plain with { Views = [.. chain, View(0.031, 1, 1, 0, -1)] }));

        Assert.Equal(0.03, means[0] - means[2], 10);
        Assert.StartsWith("The view on 'A against C' contradicts", refusal.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void A_view_on_a_riskless_or_absent_asset_is_passed_over_with_a_warning()
    {
        var estimates = Estimate(Monthly(Steady, Deposit, Steady), Plain with { Views = [View(0.05, 1, 0, 1), View(0.05, 1, 1, 0, -1), View(0.05, 1, 1, 0, 0, -1)] });

        AssertClose([0.022, 0.003, 0.022], estimates.Means);
        Assert.Collection(
            _warnings,
            outside => Assert.StartsWith("The view on 'A against D' is passed over", outside, StringComparison.Ordinal),
            riskless => Assert.StartsWith("The views on 'B' and 'A against C' are passed over", riskless, StringComparison.Ordinal));
    }

    [Fact]
    public void Market_weights_that_do_not_total_one_are_warned_of()
    {
        Estimate(Monthly(Steady, Calm), Plain with { Equilibrium = new(Named(0.5, 0.2, 0.3)) });

        Assert.Contains("total 70% over the chosen assets", Assert.Single(_warnings), StringComparison.Ordinal);
    }

    [Fact]
    public void Faults_name_their_key_and_remedy()
    {
        (PortfolioModel Model, string Key, string Words)[] faults =
        [
            (Plain with { Equilibrium = new() }, "equilibrium.weights", "has no weights"),
            (Plain with { Equilibrium = new(Named(60, 40)) }, "equilibrium.weights", "5% is 0.05"),
            (Plain with { Equilibrium = new(Named(0, 0, 1)) }, "equilibrium.weights", "'C', which is not in the history"),
            (Plain with { Equilibrium = new(Named(0, 1)), Assets = ["A"] }, "equilibrium", "None of the chosen assets"),
            (Plain with { Views = [View(0.01, 50, 1)] }, "views", "confidence in view 1"),
            (Plain with { Views = [View(0.01, 0.5)] }, "views", "about no asset"),
            (Plain with { Views = [View(0.01, 0.5, 1, 0, -1)] }, "views", "View 1 names 'C'"),
            (Plain with { HalfLife = 0 }, "halfLife", "above 0"),
            (Plain with { RiskFree = 3 }, "riskFree", "0.5% is 0.005"),
        ];
        foreach (var (model, key, words) in faults)
        {
            var refusal = Assert.Throws<InputException>(() => Optimizer.Check(Monthly(Steady, Calm).AsHistory(), model));

            Assert.Equal(key, refusal.Key);
            Assert.Contains(words, refusal.Message, StringComparison.Ordinal);
        }
    }

    private static MarketView View(double mean, double confidence, params double[] coefficients) =>
        new(Names(coefficients.Length).Zip(coefficients).Where(term => term.Second != 0).ToDictionary(), mean, confidence);

    /// <summary>Tall and wide tables, with or without a common factor and a deposit, so that the mean correlation has either sign.</summary>
    private static (ReturnTable, PortfolioModel) Draw(int seed)
    {
        var random = new Random(seed);
        bool Sometimes() => random.Next(2) == 0;
        var (assets, periods) = (random.Next(2, 10), random.Next(5, 30));
        var market = Enumerable.Range(0, periods).Select(_ => random.NextDouble() - 0.5).ToArray();
        double[][] percents = [.. Enumerable.Range(0, assets).Select(_ => (Beta: seed % 2 * random.Next(-5, 20), Size: random.Next(2, 20)))
            .Select(asset => Array.ConvertAll(market, move => Math.Round((asset.Beta * move) + (asset.Size * (random.NextDouble() - 0.4)), 2)))];
        var table = Monthly(Sometimes() ? percents : [.. percents, Array.ConvertAll(market, _ => 0.25)]);
        double[] Some(int least) => [.. table.Assets.Select((_, asset) => asset == 0 ? 0.5 : random.Next(least, 3) / 4.0)];
        return (table, Plain with
        {
            HalfLife = Sometimes() ? random.Next(2, 40) : null,
            Shrinkage = new(Sometimes(), random.Next(4) > 0) { Target = (CovarianceTarget)random.Next(2) },
            RiskFree = Sometimes() ? 0.002 : null,
            Equilibrium = random.Next(3) == 0 ? new(Named(Some(0)), random.Next(1, 6), random.NextDouble()) : null,
            ExpectedReturns = Sometimes() ? Named(0, 0.01) : null,
            Views = [.. Enumerable.Range(0, random.Next(4)).Select(k => View(random.Next(-2, 3) / 100.0, random.Next(1, k == 0 ? 5 : 4) / 4.0, Some(-2)))],
        });
    }

    private MarketEstimates Estimate(ReturnTable table, PortfolioModel model) => new(table, model, new AssetIndex(table.Assets), _warnings);
}
