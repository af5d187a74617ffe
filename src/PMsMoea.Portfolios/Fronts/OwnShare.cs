using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using PMsMoea.Portfolios.Numerics;

namespace PMsMoea.Portfolios.Fronts;

internal readonly record struct Box(Triple Low, Triple High);

/// <summary>A changing set of points placed in a <see cref="Frame"/>, and the space that a further point alone would dominate.</summary>
internal sealed class OwnShare(int capacity)
{
    // Seats past the last point lie outside the frame, where they roof over nothing.
    private readonly double[] _x = Outside(capacity), _y = Outside(capacity), _z = Outside(capacity);
    private readonly Triple[] _near = new Triple[capacity];
    private readonly List<Box> _boxes = [];

    // The staircase that the points met so far make over the one in question: x rising, y falling.
    private readonly double[] _stepX = new double[capacity + 3];
    private readonly double[] _stepY = new double[capacity + 3];

    public int Count { get; private set; }

    public void Add(Triple point)
    {
        (_x[Count], _y[Count], _z[Count]) = point;
        Count++;
    }

    [MethodImpl(Hot.Path)]
    public void Remove(Triple point)
    {
        var seat = 0;
        while (_x[seat] != point.Forgone || _y[seat] != point.Risk || _z[seat] != point.Cost)
        {
            seat++;
        }

        Count--;
        (_x[seat], _y[seat], _z[seat]) = (_x[Count], _y[Count], _z[Count]);
        _x[Count] = _y[Count] = _z[Count] = Frame.Corner;
    }

    /// <summary>Sweeps up the cost axis. Each point that it meets roofs over part of what is left. The boxes last until the next call.</summary>
    [MethodImpl(Hot.Path)]
    public ReadOnlySpan<Box> Of(Triple point)
    {
        _boxes.Clear();
        var limit = Limit(point);
        if ((point - limit).Largest >= 0)
        {
            return [];
        }

        var others = Inside(limit);
        (_stepX[0], _stepY[0], _stepX[1], _stepY[1]) = (point.Forgone, limit.Risk, limit.Forgone, point.Risk);
        var steps = 2;
        for (var c = 0; c <= others.Length; c++)
        {
            // Last of all, the limit roofs over whatever is left.
            var roof = Triple.Max(point, c < others.Length ? others[c] : point with { Cost = limit.Cost });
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

    private static double[] Outside(int capacity)
    {
        var seats = new double[Vectors.Padded(capacity)];
        Array.Fill(seats, Frame.Corner);
        return seats;
    }

    /// <summary>A corner that the point's own share stays under: a point that is no worse on two objectives ends it on the third.</summary>
    [MethodImpl(Hot.Path)]
    private Triple Limit(Triple point)
    {
        ReadOnlySpan<Vector<double>> x = Vectors.Reading(_x.AsSpan(0, Vectors.Padded(Count))), y = Vectors.Reading(_y), z = Vectors.Reading(_z);
        Vector<double> corner = new(Frame.Corner), mostX = corner, mostY = corner, mostZ = corner;
        Vector<double> pointX = new(point.Forgone), pointY = new(point.Risk), pointZ = new(point.Cost);
        for (var v = 0; v < x.Length; v++)
        {
            Vector<long> inX = Vector.LessThanOrEqual(x[v], pointX), inY = Vector.LessThanOrEqual(y[v], pointY), inZ = Vector.LessThanOrEqual(z[v], pointZ);
            mostX = Vector.MinNative(mostX, Vector.ConditionalSelect(inY & inZ, x[v], corner));
            mostY = Vector.MinNative(mostY, Vector.ConditionalSelect(inX & inZ, y[v], corner));
            mostZ = Vector.MinNative(mostZ, Vector.ConditionalSelect(inX & inY, z[v], corner));
        }

        return -1 * new Triple(Vectors.Max(-mostX), Vectors.Max(-mostY), Vectors.Max(-mostZ));
    }

    /// <summary>The few points under that corner, in order of cost.</summary>
    [MethodImpl(Hot.Path)]
    private ReadOnlySpan<Triple> Inside(Triple limit)
    {
        ReadOnlySpan<Vector<double>> x = Vectors.Reading(_x.AsSpan(0, Vectors.Padded(Count))), y = Vectors.Reading(_y), z = Vectors.Reading(_z);
        Vector<double> limitX = new(limit.Forgone), limitY = new(limit.Risk), limitZ = new(limit.Cost);
        var count = 0;
        for (var v = 0; v < x.Length; v++)
        {
            var inside = Vector.LessThan(x[v], limitX) & Vector.LessThan(y[v], limitY) & Vector.LessThan(z[v], limitZ);
            for (var lane = 0; inside != Vector<long>.Zero && lane < Vector<double>.Count; lane++)
            {
                if (inside[lane] != 0)
                {
                    var (seat, place) = ((v * Vector<double>.Count) + lane, count++);
                    for (; place > 0 && _near[place - 1].Cost > _z[seat]; place--)
                    {
                        _near[place] = _near[place - 1];
                    }

                    _near[place] = new Triple(_x[seat], _y[seat], _z[seat]);
                }
            }
        }

        return _near.AsSpan(0, count);
    }
}
