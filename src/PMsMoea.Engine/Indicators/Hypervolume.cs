using System.Runtime.CompilerServices;
using PMsMoea.Engine.Ranking;

namespace PMsMoea.Engine.Indicators;

public static class Hypervolume
{
    /// <summary>
    /// The exact area or volume between minimised points and a corner of two or three objectives. The points lie one after
    /// another; those that are dominated, repeated or beyond the corner add nothing.
    /// </summary>
    public static double Of(ReadOnlySpan<double> points, ReadOnlySpan<double> corner)
    {
        if (corner.Length is not (2 or 3))
        {
            throw new ArgumentException("Hypervolume is measured in two or three objectives.", nameof(corner));
        }

        var orders = new ObjectiveOrders(points.Length / corner.Length, corner.Length);
        orders.Sort(points);
        return corner.Length == 2 ? Area(points, orders.By(0), corner) : Volume(points, orders, corner);
    }

    private static double Area(ReadOnlySpan<double> points, ReadOnlySpan<int> order, ReadOnlySpan<double> corner)
    {
        var (area, ceiling) = (0.0, corner[1]);
        foreach (var point in order)
        {
            var (x, y) = (points[2 * point], points[(2 * point) + 1]);
            if (x < corner[0] && y < ceiling)
            {
                area += (corner[0] - x) * (ceiling - y);
                ceiling = y;
            }
        }

        return area;
    }

    /// <summary>Sweeps along x. What a point adds to the staircase in y and z, it adds from its x to the corner.</summary>
    [MethodImpl(Hot.Loop)]
    private static double Volume(ReadOnlySpan<double> points, ObjectiveOrders orders, ReadOnlySpan<double> corner)
    {
        var steps = new PlaceSet(new ulong[PlaceSet.WordsFor(orders.Count)]);
        var (ys, zs) = (new double[orders.Count], new double[orders.Count]);
        var places = orders.Better(1);
        var volume = 0.0;
        foreach (var point in orders.By(0))
        {
            var (x, y, z, place) = (points[3 * point], points[(3 * point) + 1], points[(3 * point) + 2], places[point]);
            var before = steps.Before(place + 1);
            var ceiling = before < 0 ? corner[2] : zs[before];
            if (!(x < corner[0] && y < corner[1] && z < ceiling))
            {
                continue;
            }

            var (area, from, after) = (0.0, y, steps.After(place));
            for (; after >= 0 && zs[after] >= z; after = steps.After(after))
            {
                area += (ys[after] - from) * (ceiling - z);
                (from, ceiling) = (ys[after], zs[after]);
                steps.Remove(after);
            }

            area += ((after < 0 ? corner[1] : ys[after]) - from) * (ceiling - z);
            volume += area * (corner[0] - x);
            steps.Add(place);
            (ys[place], zs[place]) = (y, z);
        }

        return volume;
    }
}
