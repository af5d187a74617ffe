using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using PMsMoea.Portfolios.Numerics;

namespace PMsMoea.Portfolios.Fronts;

internal readonly record struct Box(Triple Low, Triple High);

/// <summary>A changing set of points placed in a <see cref="Frame"/>, and the space that a further point alone would dominate.</summary>
internal sealed class OwnShare(int capacity)
{
    private readonly List<Triple> _byCost = new(capacity);
    private readonly List<Box> _boxes = [];

    // The staircase that the points met so far make over the one in question: x rising, y falling.
    private readonly double[] _stepX = new double[capacity + 3];
    private readonly double[] _stepY = new double[capacity + 3];

    public int Count => _byCost.Count;

    [MethodImpl(Hot.Path)]
    public void Add(Triple point) => _byCost.Insert(FirstFrom(point.Cost), point);

    [MethodImpl(Hot.Path)]
    public void Remove(Triple point)
    {
        var place = FirstFrom(point.Cost);
        while (_byCost[place].Forgone != point.Forgone || _byCost[place].Risk != point.Risk)
        {
            place++;
        }

        _byCost.RemoveAt(place);
    }

    /// <summary>Sweeps up the cost axis. Each point that it meets roofs over part of what is left. The boxes last until the next call.</summary>
    [MethodImpl(Hot.Path)]
    public ReadOnlySpan<Box> Of(Triple point)
    {
        _boxes.Clear();
        var others = CollectionsMarshal.AsSpan(_byCost);
        (_stepX[0], _stepY[0], _stepX[1], _stepY[1]) = (point.Forgone, Frame.Corner, Frame.Corner, point.Risk);
        var steps = 2;
        for (var c = 0; c <= others.Length; c++)
        {
            // Last of all, the top of the frame roofs over whatever is left.
            var roof = Triple.Max(point, c < others.Length ? others[c] : new Triple(0, 0, Frame.Corner));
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
                    _boxes.Add(new Box(new Triple(double.MaxNative(_stepX[last], roof.Forgone), roof.Risk, point.Cost), new Triple(_stepX[last + 1], _stepY[last], roof.Cost)));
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

        return CollectionsMarshal.AsSpan(_boxes);
    }

    /// <summary>How deep the point's own share is along each axis: its volume over the area of its face there.</summary>
    [MethodImpl(Hot.Path)]
    public Triple Depth(Triple point)
    {
        var (volume, faces) = (0.0, Triple.All(1e-30));
        foreach (var (low, high) in Of(point))
        {
            var (x, y, z) = high - low;
            volume += x * y * z;
            faces += new Triple(low.Forgone == point.Forgone ? y * z : 0, low.Risk == point.Risk ? x * z : 0, x * y);
        }

        return new Triple(volume / faces.Forgone, volume / faces.Risk, volume / faces.Cost);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int FirstFrom(double cost)
    {
        var place = 0;
        while (place < _byCost.Count && _byCost[place].Cost < cost)
        {
            place++;
        }

        return place;
    }
}
