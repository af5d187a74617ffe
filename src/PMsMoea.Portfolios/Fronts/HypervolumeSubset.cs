using System.Numerics;
using System.Runtime.CompilerServices;
using PMsMoea.Portfolios.Numerics;

namespace PMsMoea.Portfolios.Fronts;

/// <summary>
/// Chooses the points that cover most hypervolume: greedily, and then by putting each back in turn and taking the best again.
/// It keeps what every point would add. Choosing one cuts its own share into boxes, and takes those boxes from all the others.
/// </summary>
internal sealed class HypervolumeSubset
{
    private const double Nothing = 1e-14;

    private readonly Triple[] _points;
    private readonly int _most;
    private readonly double[] _x, _y, _z, _gains;
    private readonly bool[] _isChosen, _isFixed;
    private readonly List<int> _order = [];
    private readonly OwnShare _chosen;

    [MethodImpl(Hot.Path)]
    public HypervolumeSubset(Triple[] points, int most)
    {
        (_points, _most) = (points, Math.Min(most, points.Length));
        var padded = Vectors.Padded(points.Length);
        (_x, _y, _z, _gains) = (new double[padded], new double[padded], new double[padded], new double[padded]);
        (_isChosen, _isFixed, _chosen) = (new bool[points.Length], new bool[points.Length], new OwnShare(_most));
        for (var i = 0; i < points.Length; i++)
        {
            (_x[i], _y[i], _z[i]) = points[i];
        }

        Credit(_chosen.Of(default), 1);
    }

    /// <summary>Chooses a point now, if there is room. One kept for good is never exchanged.</summary>
    public void Keep(int point, bool forGood)
    {
        if (!_isChosen[point] && _chosen.Count < _most)
        {
            _isFixed[point] = forGood;
            _order.Add(point);
            Take(point);
        }
    }

    /// <summary>The chosen points; those kept for good come first.</summary>
    [MethodImpl(Hot.Path)]
    public List<int> Complete(int exchanges)
    {
        while (_chosen.Count < _most && Best() is var best && _gains[best] > Nothing && !_isChosen[best])
        {
            Keep(best, forGood: false);
        }

        for (var pass = 0; pass < exchanges && _chosen.Count < _points.Length; pass++)
        {
            for (var i = 0; i < _order.Count; i++)
            {
                var point = _order[i];
                if (!_isFixed[point])
                {
                    PutBack(point);
                    var best = Best();
                    Take(_order[i] = _gains[best] > (1.01 * _gains[point]) + Nothing && !_isChosen[best] ? best : point);
                }
            }
        }

        return _order;
    }

    [MethodImpl(Hot.Path)]
    private int Best()
    {
        var (best, gain) = (0, double.NegativeInfinity);
        var gains = _gains.AsSpan(0, _points.Length);
        for (var i = 0; i < gains.Length; i++)
        {
            if (gains[i] > gain)
            {
                (best, gain) = (i, gains[i]);
            }
        }

        return best;
    }

    private void Take(int point)
    {
        Credit(_chosen.Of(_points[point]), -1);
        _chosen.Add(_points[point]);
        _isChosen[point] = true;
    }

    private void PutBack(int point)
    {
        _isChosen[point] = false;
        _chosen.Remove(_points[point]);
        Credit(_chosen.Of(_points[point]), 1);
    }

    /// <summary>Adds to each point's gain the part of the boxes that it dominates.</summary>
    [MethodImpl(Hot.Path)]
    private void Credit(ReadOnlySpan<Box> boxes, double sign)
    {
        var gains = Vectors.Of(_gains);
        ReadOnlySpan<Vector<double>> x = Vectors.Reading(_x), y = Vectors.Reading(_y), z = Vectors.Reading(_z);
        foreach (var (low, high) in boxes)
        {
            for (var v = 0; v < gains.Length; v++)
            {
                gains[v] += sign * Overlap(x[v], low.Forgone, high.Forgone) * Overlap(y[v], low.Risk, high.Risk) * Overlap(z[v], low.Cost, high.Cost);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<double> Overlap(Vector<double> from, double low, double high) =>
        Vector.MaxNative(new Vector<double>(high) - Vector.MaxNative(from, new Vector<double>(low)), Vector<double>.Zero);
}
