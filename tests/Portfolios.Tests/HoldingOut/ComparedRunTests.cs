using PMsMoea.Portfolios.Fronts;
using PMsMoea.Portfolios.Models;
using PMsMoea.Portfolios.Tests.Optimizing;

namespace PMsMoea.Portfolios.Tests.HoldingOut;

public sealed class ComparedRunTests
{
    [Fact]
    public void A_front_comes_with_its_assets_and_references_that_ignore_its_limits()
    {
        // Uncorrelated, with deviations of 1% and 2%: risk parity holds 2 to 1, and HRP, by inverse variance, 4 to 1.
        var table = MadeUp.Table([0.02, 0, 0.02, 0], [0.05, 0.05, 0.01, 0.01]);
        var model = new PortfolioModel { MaxAssets = 1, Cost = CostMeasure.Turnover, ExpectedReturns = new Dictionary<string, double> { ["A1"] = 0.02 } };

        var front = Optimizer.Run(table, model, threads: 1, cancellation: TestContext.Current.CancellationToken);

        Assert.Equal([("A0", 0.01, 0.01), ("A1", 0.02, 0.02)], front.Assets.Select(asset => (asset.Name, Round(asset.Return), Round(asset.Deviation))));
        Assert.Equal(
            [("equal-weights", 0.5, 0.015, 0), ("risk-parity", 0.666667, 0.013333, 0.166667), ("hrp", 0.8, 0.012, 0.3)],
            front.References.Select(one => (one.Name, Round(one.Portfolio.Weights["A0"]), Round(one.Portfolio.Return), Round(one.Portfolio.Cost))));
    }

    [Fact]
    public void Held_out_a_reference_is_made_again_without_each_block()
    {
        // A0 is calm but for the first block. The fit that misses that block trusts A0, and is scored on it.
        double[] calm = [.. Enumerable.Range(0, 20).Select(t => (t < 4 ? 0.1 : 0.01) * (t % 2 == 0 ? 1 : -1))];
        var table = MadeUp.Table(calm, [.. Enumerable.Range(0, 20).Select(t => t % 4 < 2 ? 0.02 : -0.02)]);
        var model = new PortfolioModel { Risk = RiskMeasure.Variance, HoldOut = true, Points = 10 };

        var front = Optimizer.HoldOut(table, Optimizer.Run(table, model, 1, null, CancellationToken.None), 1, null, CancellationToken.None);

        var (missing, seeing) = (0.0004 / (0.0004 + 0.0001), 0.0004 / (0.0004 + ((0.01 + 0.0003) / 4)));
        static double Variance(double inCalm, double calmVariance) => (inCalm * inCalm * calmVariance) + ((1 - inCalm) * (1 - inCalm) * 0.0004);
        var (equal, hrp) = (front.References[0].Portfolio, front.References.Single(one => one.Name == ReferencePortfolio.Hrp).Portfolio);
        Assert.Equal(equal.Risk, equal.HeldOut!.Risk, 1e-15);
        Assert.Equal((Variance(missing, 0.01) + (4 * Variance(seeing, 0.0001))) / 5, hrp.HeldOut!.Risk, 1e-12);
    }

    private static double Round(double value) => Math.Round(value, 6);
}
