using System.Numerics;
using System.Runtime.CompilerServices;
using PMsMoea.Engine;
using PMsMoea.Portfolios.Estimates;
using PMsMoea.Portfolios.Numerics;

namespace PMsMoea.Portfolios.Risk;

/// <summary>A risk that sums the squares of a portfolio's losses, and ignores its gains.</summary>
/// <param name="losses">Each asset's loss in each scenario.</param>
/// <param name="uninvested">The loss in each scenario of money that is not invested.</param>
/// <param name="covariance">Guides the choice of assets.</param>
internal sealed class ShortfallRisk(AssetRows losses, double[] uninvested, Func<Covariance> covariance) : RiskModel(losses)
{
    private RiskMatrix? _guide;

    public override void Prepare(Crew crew, bool choosesAssets)
    {
        base.Prepare(crew, choosesAssets);
        _guide ??= choosesAssets ? new RiskMatrix(covariance(), crew) : null;
    }

    /// <summary>Leaves the portfolio's losses, gains included, in <paramref name="scratch"/>.</summary>
    [MethodImpl(Hot.Path)]
    public override double Of(ReadOnlySpan<int> assets, ReadOnlySpan<double> weights, Span<double> scratch)
    {
        Table.Combine(assets, weights, scratch);
        if (1 - Vectors.Sum(weights) is var cash && Math.Abs(cash) > Tolerance.Breach)
        {
            Vectors.AddScaled(scratch, cash, uninvested);
        }

        Vector<double> sum = default;
        foreach (var loss in Vectors.Reading(scratch))
        {
            var shortfall = Vector.MaxNative(loss, default);
            sum += shortfall * shortfall;
        }

        return Vector.Sum(sum);
    }

    public override double[] Slopes(ReadOnlySpan<int> assets, ReadOnlySpan<double> weights)
    {
        var series = new double[Table.Stride];
        Table.Combine(assets, weights, series);
        return Products(Array.ConvertAll(series, loss => 2 * Math.Max(loss, 0)), assets);
    }

    // The Hessian is twice the second moments of the scenarios that lose, which are about half of them.
    public override RiskSurface CreateSurface() => new ShortfallSurface(this, new RoughHessian(_guide, 1));
}
