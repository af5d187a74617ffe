using PMsMoea.Portfolios.Estimates;
using static PMsMoea.Portfolios.Tests.Figures.Examples;

namespace PMsMoea.Portfolios.Tests.Estimates;

/// <summary>Expected values come from the textbook formulas on the full N x N matrix, in Python's exact fractions.</summary>
public class ShrinkageTests
{
    private static readonly double[][] Wide = [[4, -2, 6, 1], [1, 0, 2, -1], [9, -7, 12, 3], [-3, 5, 2, 7], [1, 2, -2, 1], [-10, 4, 8, 15]];
    private static readonly double[] JorionsMeans = [0.012398052738336714, 0.003304259634888438, 0.014537768762677485];

    [Fact]
    public void Ledoit_Wolf_on_more_periods_than_assets() => AssertFit(0.12210407464585951, 0.0026016666666666666, Steady, Calm, Wild);

    [Fact]
    public void Ledoit_Wolf_on_more_assets_than_periods() => AssertFit(0.4114076852786996, 0.0027125, Wide);

    [Fact]
    public void Ledoit_Wolf_leaves_one_asset_alone() => AssertFit(0, 0.0004, [1, 5]);

    [Fact]
    public void Ledoit_Wolf_leaves_constant_returns_alone() => AssertFit(0, 0, [0, 0, 0], [0, 0, 0]);

    [Fact]
    public void Bayes_Stein_on_an_invertible_covariance() => AssertClose(JorionsMeans, BayesStein.Means(Sample(Steady, Calm, Wild)));

    [Fact]
    public void Bayes_Stein_with_a_repeated_asset() => AssertClose(
        [0.01403633175558345, 0.007943932176254173, 0.015469837538955046, 0.01403633175558345],
        BayesStein.Means(Sample(Steady, Calm, Wild, Steady)));

    [Fact]
    public void Bayes_Stein_on_more_assets_than_periods() => AssertClose(
        [0.017651428832306224, 0.013888856237150242, 0.021951511798198778, 0.018726449573779363, 0.013888856237150242, 0.021951511798198778],
        BayesStein.Means(Sample(Wide)));

    [Fact]
    public void Bayes_Stein_keeps_a_constant_return_and_is_not_moved_by_it() =>
        AssertClose([.. JorionsMeans, 0.001], BayesStein.Means(Sample(Steady, Calm, Wild, [.. Enumerable.Repeat(0.1, 10)])));

    [Fact]
    public void Bayes_Stein_on_two_periods_stays_finite() =>
        Assert.All(BayesStein.Means(Sample([1, 3], [4, -2], [0, 9])), mean => Assert.InRange(mean, -0.05, 0.05));

    private static Deviations Sample(params double[][] percents) => new(Monthly(percents), PeriodWeights.Of(Monthly(percents), halfLife: null));

    private static void AssertFit(double intensity, double meanVariance, params double[][] percents)
    {
        var fit = LedoitWolf.Fit(Sample(percents));

        AssertClose([intensity, meanVariance], [fit.Intensity, fit.MeanVariance]);
    }
}
