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

    // The chosen points by rising cost, and the staircase that they make over one point: x rising, y falling.
    private readonly int[] _byCost;
    private readonly double[] _stepX, _stepY;
    private int _chosen;

    [MethodImpl(Hot.Path)]
    public HypervolumeSubset(Triple[] points, int most)
    {
        (_points, _most) = (points, Math.Min(most, points.Length));
        var padded = Vectors.Padded(points.Length);
        (_x, _y, _z, _gains) = (new double[padded], new double[padded], new double[padded], new double[padded]);
        (_isChosen, _isFixed, _byCost) = (new bool[points.Length], new bool[points.Length], new int[_most]);
        (_stepX, _stepY) = (new double[_most + 3], new double[_most + 3]);
        for (var i = 0; i < points.Length; i++)
        {
            (_x[i], _y[i], _z[i]) = points[i];
        }

        Credit(default, Triple.All(Frame.Corner), 1);
    }

    /// <summary>Chooses a point now, if there is room. One kept for good is never exchanged.</summary>
    public void Keep(int point, bool forGood)
    {
        if (!_isChosen[point] && _chosen < _most)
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
        while (_chosen < _most && Best() is var best && _gains[best] > Nothing && !_isChosen[best])
        {
            Keep(best, forGood: false);
        }

        for (var pass = 0; pass < exchanges && _chosen < _points.Length; pass++)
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

    [MethodImpl(Hot.Path)]
    private void Take(int point)
    {
        CreditOwnShare(_points[point], -1);
        var place = _chosen++;
        for (; place > 0 && _z[_byCost[place - 1]] > _z[point]; place--)
        {
            _byCost[place] = _byCost[place - 1];
        }

        (_byCost[place], _isChosen[point]) = (point, true);
    }

    private void PutBack(int point)
    {
        var place = Array.IndexOf(_byCost, point, 0, _chosen);
        Array.Copy(_byCost, place + 1, _byCost, place, --_chosen - place);
        _isChosen[point] = false;
        CreditOwnShare(_points[point], 1);
    }

    /// <summary>Sweeps up the cost axis. Each chosen point that it meets roofs over part of what the point alone dominates.</summary>
    [MethodImpl(Hot.Path)]
    private void CreditOwnShare(Triple point, double sign)
    {
        (_stepX[0], _stepY[0], _stepX[1], _stepY[1]) = (point.Forgone, Frame.Corner, Frame.Corner, point.Risk);
        var steps = 2;
        for (var c = 0; c <= _chosen; c++)
        {
            // Last of all, the top of the box roofs over whatever is left.
            var roof = Triple.Max(point, c < _chosen ? _points[_byCost[c]] : new Triple(0, 0, Frame.Corner));
            var first = 0;
            while (first + 1 < steps && _stepX[first + 1] <= roof.Forgone)
            {
                first++;
            }

            var last = first;
            for (; last + 1 < steps && _stepY[last] > roof.Risk; last++)
            {
                if (roof.Cost > point.Cost)
                {
                    Credit(new Triple(double.MaxNative(_stepX[last], roof.Forgone), roof.Risk, point.Cost), new Triple(_stepX[last + 1], _stepY[last], roof.Cost), sign);
                }
            }

            if (last > first)
            {
                var place = _stepX[first] < roof.Forgone ? first + 1 : first;
                Array.Copy(_stepX, last, _stepX, place + 1, steps - last);
                Array.Copy(_stepY, last, _stepY, place + 1, steps - last);
                (_stepX[place], _stepY[place], steps) = (roof.Forgone, roof.Risk, steps - last + place + 1);
            }
        }
    }

    /// <summary>Adds to each point's gain the part of a box that it dominates.</summary>
    [MethodImpl(Hot.Path)]
    private void Credit(Triple low, Triple high, double sign)
    {
        var gains = Vectors.Of(_gains);
        ReadOnlySpan<Vector<double>> x = Vectors.Reading(_x), y = Vectors.Reading(_y), z = Vectors.Reading(_z);
        for (var v = 0; v < gains.Length; v++)
        {
            gains[v] += sign * Overlap(x[v], low.Forgone, high.Forgone) * Overlap(y[v], low.Risk, high.Risk) * Overlap(z[v], low.Cost, high.Cost);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<double> Overlap(Vector<double> from, double low, double high) =>
        Vector.MaxNative(new Vector<double>(high) - Vector.MaxNative(from, new Vector<double>(low)), Vector<double>.Zero);
}
