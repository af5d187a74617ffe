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

    /// <summary>The one variable is the threshold, measured from where it stands.</summary>
    public override int Variables => 1;

    /// <summary>A row is a near scenario's loss less the threshold.</summary>
    public override int Rows => _nearCount;

    public override HingeTerm Variable(int variable) => new(0, double.NegativeInfinity, _risk.Unit * (1 - _deepShare));

    public override HingeTerm Row(int row) => new(_excess[row], double.NegativeInfinity, 0, _risk.Unit * _risk.Shares[_near[row]]);

    public override void WriteVariableColumn(int variable, Span<double> rates) => rates.Fill(-1);

    [MethodImpl(Hot.Path)]
    public override void WriteAssetColumn(int asset, Span<double> rates)
    {
        var row = _risk.Table[asset];
        var near = Near;
        var scale = 1 / _risk.Unit;
        for (var hinge = 0; hinge < near.Length; hinge++)
        {
            rates[hinge] = scale * row[near[hinge]];
        }
    }

    /// <summary>Writes the slope in each of these assets of the scenarios that are deep in the tail.</summary>
    [MethodImpl(Hot.Path)]
    public void WriteDeepSlopes(ReadOnlySpan<int> assets, Span<double> slopes)
    {
        slopes.Clear();
        foreach (var t in Deep)
        {
            var scenario = _risk.Scenario(t);
            var share = _risk.Shares[t];
            for (var i = 0; i < assets.Length; i++)
            {
                slopes[i] += share * scenario[assets[i]];
            }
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

    public RoughHessian Smooth(ReadOnlySpan<double> losses, double threshold, double trade, int[]? origins = null)
    {
        _smoothed.Fit(Near, losses, threshold, trade, origins);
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
