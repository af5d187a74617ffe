using MathNet.Numerics.LinearAlgebra;
using PMsMoea.Portfolios.Estimates;
using PMsMoea.Portfolios.Histories;
using PMsMoea.Portfolios.Models;
using static PMsMoea.Portfolios.Tests.Figures.Examples;

namespace PMsMoea.Portfolios.Tests.Estimates;

public class AssumptionsTests
{
    private static readonly History Three = new(new Assumptions(Names(3), [0.08, 0.04, 0.02], [0.2, 0.1, 0], [[], [0.25], [0, 0]]));

    [Fact]
    public void The_chosen_assets_keep_their_figures_in_any_order()
    {
        var table = Three.Select(new PortfolioModel { Assets = ["b", "C", "A"] });

        var estimates = new MarketEstimates(table, new PortfolioModel(), new AssetIndex(table.Assets), []);

        Assert.Equal((0, 1, 0.25), (table.Periods, table.PeriodsPerYear, table.Assumptions!.Correlation(0, 2)));
        AssertClose([0.04, 0.02, 0.08], estimates.Means);
        AssertClose([0.01, 0, 0.005, 0.04], [estimates.Covariance[0, 0], estimates.Covariance[1, 1], estimates.Covariance[0, 2], estimates.Covariance[2, 2]]);
    }

    [Fact]
    public void What_needs_a_history_is_refused_or_warned_of()
    {
        string? Blamed(PortfolioModel model) => Assert.Throws<InputException>(() => Optimizer.Check(Three, model)).Key;

        Assert.Equal("risk", Blamed(new() { Risk = RiskMeasure.Cvar }));
        Assert.Equal("frequency", Blamed(new() { Frequency = Frequency.Monthly }));
        Assert.Equal("to", Blamed(new() { To = new DateOnly(2020, 1, 1) }));
        Assert.Empty(Optimizer.Check(Three, new() { Risk = RiskMeasure.Variance }));
        Assert.Equal(2, Optimizer.Check(Three, new() { HalfLife = 3, Shrinkage = new(true, true) }).Count);
    }

    [Fact]
    public void Perfect_correlations_are_possible()
    {
        var covariance = new Assumptions(Names(3), [0, 0, 0], [0.1, 0.2, 0.3], [[], [1], [-1, -1]]).Covariance;

        Assert.Equal(-0.06, covariance[1, 2], 10);
        Assert.Equal(0.09, covariance[2, 2], 10);
    }

    /// <summary>The example in Higham's paper of 2002, whose nearest matrix has 0.7607 and 0.1573.</summary>
    [Fact]
    public void Impossible_correlations_are_named_with_the_nearest_valid_ones()
    {
        var refusal = Assert.Throws<ImpossibleCorrelationsException>(() => Assume([[], [0], [1, 0], [0, 0, 1]]));

        Assert.StartsWith("The correlations of 'A', 'C' and 'D' are impossible together", refusal.Message, StringComparison.Ordinal);
        Assert.Contains("'A' with 'C' from 1 to 0.76", refusal.Message, StringComparison.Ordinal);
        Assert.Equal([0, 0.7607, 0, 0.1573, 0, 0.7607], refusal.Nearest!.SelectMany(row => row), (one, other) => Math.Abs(one - other) < 1.1e-4);
    }

    [Fact]
    public void Round_correlations_are_refused_exactly_when_an_eigenvalue_is_negative()
    {
        var (random, refused) = (new Random(1), 0);
        for (var trial = 0; trial < 300; trial++)
        {
            var (assets, reach) = (random.Next(2, 9), random.Next(1, 5));
            double[][] given = [.. Enumerable.Range(0, assets).Select(i => Enumerable.Range(0, i).Select(_ => random.Next(-1, reach + 1) / 4.0).ToArray())];
            int[] all = [.. Enumerable.Range(0, assets)];

            var refusal = Record.Exception(() => Assume(given));

            Assert.Equal(IsPossible(given, all), refusal is null);
            if (refusal is ImpossibleCorrelationsException { Nearest: { } nearest })
            {
                var conflict = Correlations.Conflict(given);
                Assert.False(IsPossible(given, conflict));
                Assert.All(conflict, asset => Assert.True(IsPossible(given, [.. conflict.Except([asset])])));
                Assert.True(IsPossible(nearest, all));
                refused++;
            }
        }

        Assert.InRange(refused, 50, 250);
    }

    private static Assumptions Assume(double[][] correlations) =>
        new(Names(correlations.Length), new double[correlations.Length], [.. correlations.Select(_ => 0.1)], correlations);

    private static bool IsPossible(double[][] correlations, int[] assets) => Matrix<double>.Build
        .Dense(assets.Length, assets.Length, (i, j) => i == j ? 1 : correlations[assets[Math.Max(i, j)]][assets[Math.Min(i, j)]])
        .Evd(Symmetricity.Symmetric).EigenValues.Real().Minimum() > -1e-10;
}
