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

    /// <summary>A chosen point gives way only to one that adds this many times as much.</summary>
    private const double ClearlyBetter = 1.01;

    private readonly Triple[] _points;
    private readonly int _most;
    private readonly PointBlocks _blocks;

    // By seat in the blocks' order. An empty seat lies outside the frame, and so gains nothing.
    private readonly double[] _x, _y, _z, _gains;
    private readonly double[] _blockGains;
    private readonly int[] _seatOf;
    private readonly bool[] _isChosen, _isFixed;
    private readonly List<int> _order = [];
    private readonly OwnShare _chosen;

    [MethodImpl(Hot.Path)]
    public HypervolumeSubset(Triple[] points, int most)
    {
        (_points, _most, _blocks) = (points, Math.Min(most, points.Length), new PointBlocks(points));
        var seats = _blocks.Corners.Length * PointBlocks.Size;
        (_x, _y, _z, _gains) = (new double[seats], new double[seats], new double[seats], new double[seats]);
        (_blockGains, _seatOf) = (new double[_blocks.Corners.Length], new int[points.Length]);
        (_isChosen, _isFixed, _chosen) = (new bool[points.Length], new bool[points.Length], new OwnShare(_most));
        Array.Fill(_x, Frame.Corner);
        for (var seat = 0; seat < points.Length; seat++)
        {
            (_x[seat], _y[seat], _z[seat]) = points[_blocks.Order[seat]];
            _seatOf[_blocks.Order[seat]] = seat;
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
        while (_chosen.Count < _most && Best() is var best && Gain(best) > Nothing && !_isChosen[best])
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
                    Take(_order[i] = Gain(best) > (ClearlyBetter * Gain(point)) + Nothing && !_isChosen[best] ? best : point);
                }
            }
        }

        return _order;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int IndexOfMost(ReadOnlySpan<double> values)
    {
        var (best, most) = (0, double.NegativeInfinity);
        for (var i = 0; i < values.Length; i++)
        {
            if (values[i] > most)
            {
                (best, most) = (i, values[i]);
            }
        }

        return best;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<double> Overlap(Vector<double> from, double low, double high) =>
        Vector.MaxNative(new Vector<double>(high) - Vector.MaxNative(from, new Vector<double>(low)), Vector<double>.Zero);

    private double Gain(int point) => _gains[_seatOf[point]];

    [MethodImpl(Hot.Path)]
    private int Best()
    {
        var block = IndexOfMost(_blockGains);
        return _blocks[block][IndexOfMost(_gains.AsSpan(block * PointBlocks.Size, _blocks[block].Length))];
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
        var (corners, reach) = (_blocks.Corners, Triple.All(double.NegativeInfinity));
        foreach (var box in boxes)
        {
            reach = Triple.Max(reach, box.High);
        }

        for (var block = 0; block < corners.Length; block++)
        {
            if ((corners[block] - reach).Largest < 0)
            {
                Credit(block, boxes, sign);
            }
        }
    }

    [MethodImpl(Hot.Path)]
    private void Credit(int block, ReadOnlySpan<Box> boxes, double sign)
    {
        var seats = (block * PointBlocks.Size)..((block + 1) * PointBlocks.Size);
        var gains = Vectors.Of(_gains.AsSpan(seats));
        ReadOnlySpan<Vector<double>> x = Vectors.Reading(_x.AsSpan(seats)), y = Vectors.Reading(_y.AsSpan(seats)), z = Vectors.Reading(_z.AsSpan(seats));
        var most = new Vector<double>(double.NegativeInfinity);
        for (var v = 0; v < gains.Length; v++)
        {
            Vector<double> volume = default;
            foreach (var (low, high) in boxes)
            {
                volume += Overlap(x[v], low.Forgone, high.Forgone) * Overlap(y[v], low.Risk, high.Risk) * Overlap(z[v], low.Cost, high.Cost);
            }

            most = Vector.MaxNative(most, gains[v] += sign * volume);
        }

        _blockGains[block] = Vectors.Max(most);
    }
}
