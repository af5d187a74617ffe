using System.Runtime.CompilerServices;
using PMsMoea.Portfolios.Numerics;

namespace PMsMoea.Portfolios.Risk;

/// <summary>
/// The surface of a <see cref="DrawdownRisk"/>: that of a tail risk on the summed losses K, with a lift at each known peak.
/// A drawdown is K plus the lifts so far, and a row at each peak keeps that from being negative there. The least such lifts give
/// the true drawdowns, provided that every peak which matters is known. One that is not only understates the risk, which
/// <see cref="WriteSlopes"/> then reports, and it is known from the next focus on.
/// </summary>
internal sealed class DrawdownSurface(DrawdownRisk risk) : RiskSurface
{
    private readonly PeakLifts _lifts = new(risk);
    private readonly double[] _summed = new double[risk.Table.Stride], _drawdowns = new double[risk.Table.Stride];
    private readonly double[] _masses = new double[risk.Table.Length];
    private readonly int[] _peakOf = new int[risk.Table.Length];
    private double _value, _threshold;

    public override bool IsCurved => false;

    public override Hinges Hinges => _lifts;

    public override void Forget() => _lifts.Forget();

    [MethodImpl(Hot.Path)]
    public override double Measure(ReadOnlySpan<int> assets, ReadOnlySpan<double> weights)
    {
        risk.Table.Combine(assets, weights, _summed);
        _summed.CopyTo(_drawdowns, 0);
        risk.ToDrawdowns(_drawdowns, _peakOf);
        return _value = risk.Of(_drawdowns, out _threshold);
    }

    /// <summary>
    /// As for a tail risk, masses on periods give a plane under the risk, here less masses on peaks. That holds so long as
    /// no peak takes more than the periods from it onward have, so whatever does is counted as an error.
    /// </summary>
    [MethodImpl(Hot.Path)]
    public override double WriteSlopes(double price, ReadOnlySpan<double> hingeMultipliers, Span<double> slopes)
    {
        var (edge, total) = (_lifts.Edge, 0.0);
        Array.Clear(_masses);
        foreach (var t in edge.Deep)
        {
            total += _masses[t] = price * risk.Shares[t];
        }

        for (var row = 0; row < hingeMultipliers.Length; row++)
        {
            _masses[_lifts.PeriodOf(row)] += hingeMultipliers[row] / risk.Unit;
            total += row < edge.Rows ? hingeMultipliers[row] / risk.Unit : 0;
        }

        slopes.Clear();
        double plane = 0, onward = 0, overdrawn = 0;
        for (var t = _masses.Length - 1; t >= 0; t--)
        {
            if (_masses[t] != 0)
            {
                Vectors.AddScaled(slopes, _masses[t], risk.Scenario(t));
                (plane, onward) = (plane + (_masses[t] * _summed[t]), onward + _masses[t]);
                overdrawn = double.MaxNative(overdrawn, -onward);
            }
        }

        return Math.Abs((price * _value) - plane) + ((Math.Abs(price - total) + overdrawn) * risk.Unit);
    }

    public override RoughHessian Approximate(double trade) => _lifts.Edge.Smooth(_drawdowns, _threshold, trade, _peakOf);

    [MethodImpl(Hot.Path)]
    protected override void OnFocus(ReadOnlySpan<int> assets, ReadOnlySpan<double> weights)
    {
        _lifts.Choose(_summed, _drawdowns, _peakOf, _threshold);
        _lifts.Edge.WriteDeepSlopes(assets, Gradient);
    }
}
