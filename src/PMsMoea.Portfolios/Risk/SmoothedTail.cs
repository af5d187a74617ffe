using System.Runtime.CompilerServices;
using PMsMoea.Portfolios.Numerics;

namespace PMsMoea.Portfolios.Risk;

/// <summary>
/// The Hessian of a tail risk whose kinks are blurred as far as a trade moves a loss. A hinge blurred by a normal density has that
/// density as its curvature. The threshold follows the losses' weighted mean, so only differences from that mean are curved.
/// </summary>
internal sealed class SmoothedTail(TailRisk risk) : RoughHessian(null, 0)
{
    private readonly int[] _scenarios = new int[risk.Table.Length];
    private readonly double[] _roots = new double[risk.Table.Length];
    private int[]? _origins;
    private int _count;
    private double _total;

    public override int Factors => _count;

    /// <summary>With <paramref name="origins"/>, each scenario's loss is measured from that of an earlier one, or from 0 if that is -1.</summary>
    [MethodImpl(Hot.Path)]
    public void Fit(ReadOnlySpan<int> scenarios, ReadOnlySpan<double> losses, double threshold, double trade, int[]? origins)
    {
        _origins = origins;
        const double widths = 3;
        var blur = trade * risk.Unit;
        (_count, _total) = (0, 0);
        foreach (var t in scenarios)
        {
            if ((losses[t] - threshold) / blur is > -widths and < widths and var distance)
            {
                var curvature = risk.Shares[t] * Math.Exp(-distance * distance / 2) / (Math.Sqrt(2 * Math.PI) * blur);
                (_scenarios[_count], _roots[_count++], _total) = (t, Math.Sqrt(curvature), _total + curvature);
            }
        }
    }

    [MethodImpl(Hot.Path)]
    public override void WriteFactors(int asset, Span<double> factors)
    {
        var losses = risk.Table[asset];
        for (var f = 0; f < _count; f++)
        {
            factors[f] = _roots[f] * (losses[_scenarios[f]] - (_origins?[_scenarios[f]] is >= 0 and var origin ? losses[origin] : 0));
        }

        var roots = _roots.AsSpan(0, _count);
        Vectors.AddScaled(factors, _total > 0 ? -Vectors.Dot(roots, factors) / _total : 0, roots);
    }
}
