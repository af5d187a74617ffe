using System.Numerics;
using System.Runtime.CompilerServices;
using PMsMoea.Portfolios.Numerics;

namespace PMsMoea.Portfolios.Risk;

/// <summary>Sorts a portfolio's scenarios into those near the edge of the tail, those deep in it and the rest.</summary>
internal sealed class EdgeScenarios : Hinges
{
    private const int LeastSpare = 12;
    private const int SparePerRoot = 5;

    private readonly TailRisk _risk;
    private readonly SmoothedTail _smoothed;
    private readonly Place[] _places;
    private readonly int[] _near, _deep;
    private readonly double[] _excess, _nearness, _ones;
    private readonly int _spare;
    private int _nearCount, _deepCount;
    private double _deepShare;
    private bool _isSorted;

    public EdgeScenarios(TailRisk risk)
    {
        var (count, padded) = (risk.Table.Length, risk.Table.Stride);
        (_risk, _smoothed, _places, _near, _deep) = (risk, new SmoothedTail(risk), new Place[count], new int[count], new int[count]);
        (_excess, _nearness, _ones) = (new double[count], new double[padded], new double[padded]);
        _ones.AsSpan(0, count).Fill(1);

        // A longer history has its scenarios closer together, so a trade moves more of them across the edge.
        var inTail = count / Vectors.Sum(risk.Shares);
        _spare = (int)(LeastSpare + (SparePerRoot * Math.Sqrt(inTail)));
    }

    private enum Place : byte
    {
        Outside,
        Near,
        Deep,
    }

    public ReadOnlySpan<int> Near => _near.AsSpan(0, _nearCount);

    public ReadOnlySpan<int> Deep => _deep.AsSpan(0, _deepCount);

    public override int Count => _nearCount;

    public override double ThresholdSlope => _risk.Unit * (1 - _deepShare);

    public override double Excess(int hinge) => _excess[hinge];

    public override double Slope(int hinge) => _risk.Unit * _risk.Shares[_near[hinge]];

    [MethodImpl(Hot.Path)]
    public override void WriteLosses(int asset, Span<double> losses)
    {
        var row = _risk.Table[asset];
        var near = Near;
        var scale = 1 / _risk.Unit;
        for (var hinge = 0; hinge < near.Length; hinge++)
        {
            losses[hinge] = scale * row[near[hinge]];
        }
    }

    public void Forget() => _isSorted = false;

    /// <summary>A scenario is near if it is among the nearest, has crossed the edge since the last choice, or was near then.</summary>
    [MethodImpl(Hot.Path)]
    public void Choose(ReadOnlySpan<double> losses, double threshold)
    {
        var reach = Reach(losses, threshold);
        if (!_isSorted)
        {
            Array.Clear(_places);
        }

        (_nearCount, _deepCount, _deepShare) = (0, 0, 0);
        for (var t = 0; t < _places.Length; t++)
        {
            var (excess, before) = (losses[t] - threshold, _places[t]);
            if (excess < -reach && before == Place.Outside)
            {
                continue;
            }

            if (excess > reach && (before == Place.Deep || !_isSorted))
            {
                (_places[t], _deep[_deepCount++], _deepShare) = (Place.Deep, t, _deepShare + _risk.Shares[t]);
            }
            else
            {
                (_places[t], _near[_nearCount], _excess[_nearCount++]) = (Place.Near, t, excess / _risk.Unit);
            }
        }

        _isSorted = true;
    }

    public RoughHessian Smooth(ReadOnlySpan<double> losses, double threshold, double trade)
    {
        _smoothed.Fit(Near, losses, threshold, trade);
        return _smoothed;
    }

    /// <summary>The distance from the edge that takes in every scenario on it and some to spare.</summary>
    [MethodImpl(Hot.Path)]
    private double Reach(ReadOnlySpan<double> losses, double threshold)
    {
        var series = Vectors.Reading(losses);
        var nearness = Vectors.Of(_nearness);
        var ones = Vectors.Reading(_ones);
        Vector<double> onEdge = default, edge = new(threshold), margin = new(-Tolerance.Dust * _risk.Unit);
        for (var v = 0; v < series.Length; v++)
        {
            nearness[v] = -Vector.Abs(series[v] - edge);
            onEdge += Vector.AsVectorDouble(Vector.GreaterThan(nearness[v], margin)) & ones[v];
        }

        return -Quantile.Upper(_nearness, _ones, Vector.Sum(onEdge) + _spare);
    }
}
