using System.Runtime.CompilerServices;
using PMsMoea.Portfolios.Costs;
using PMsMoea.Portfolios.Limits;
using PMsMoea.Portfolios.Numerics;
using PMsMoea.Portfolios.Risk;

namespace PMsMoea.Portfolios;

/// <summary>The numbers that a search works on. Whether the limits can be met does not depend on the risk, so a check leaves it out.</summary>
internal sealed record Rebalancing(Mandate Mandate, TradingCost Cost, double[] Means, RiskModel? Risk = null)
{
    /// <summary>The cap on <see cref="TradingCost.Sum"/>.</summary>
    public double CostCap { get; init; } = double.PositiveInfinity;

    /// <summary>Room for <see cref="Score"/> to work in.</summary>
    public double[] CreateScratch() => new double[Risk?.Losses.Stride ?? 0];

    /// <summary>A portfolio's exact objectives.</summary>
    [MethodImpl(Hot.Path)]
    public Triple Score(Candidate portfolio, Span<double> scratch)
    {
        var assets = portfolio.Assets;
        var weights = portfolio.Weights;
        return new Triple(-Return(assets, weights), Risk?.Of(assets, weights, scratch) ?? 0, Cost.FromSum(Cost.Sum(assets, weights)));
    }

    [MethodImpl(Hot.Path)]
    public double Return(ReadOnlySpan<int> assets, ReadOnlySpan<double> weights)
    {
        var expected = 0.0;
        for (var i = 0; i < assets.Length; i++)
        {
            expected += Means[assets[i]] * weights[i];
        }

        return expected;
    }
}
