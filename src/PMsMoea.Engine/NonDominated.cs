using System.Runtime.CompilerServices;
using PMsMoea.Engine.Ranking;

namespace PMsMoea.Engine;

/// <summary>Dominance among minimised points, which lie one after another in a flat array.</summary>
public static class NonDominated
{
    /// <summary>No worse on any objective, and better on one.</summary>
    [MethodImpl(Hot.Inline)]
    public static bool Dominates(ReadOnlySpan<double> point, ReadOnlySpan<double> other)
    {
        var (worse, better) = (false, false);
        for (var i = 0; i < point.Length; i++)
        {
            worse |= point[i] > other[i];
            better |= point[i] < other[i];
        }

        return better & !worse;
    }

    /// <summary>The points that nothing dominates, without repeats, in rising order of the first objective.</summary>
    public static int[] Indices(ReadOnlySpan<double> points, int objectiveCount)
    {
        var count = points.Length / objectiveCount;
        var orders = new ObjectiveOrders(count, objectiveCount);
        orders.Sort(points);
        var fronts = new int[count];
        new FrontSorter(count).Sort(points, orders, new double[objectiveCount], needed: 1, fronts);

        var (best, found) = (new int[count], 0);
        foreach (var point in orders.By(0))
        {
            if (fronts[point] == 0)
            {
                best[found++] = point;
            }
        }

        return best.AsSpan(0, found).ToArray();
    }

    /// <summary>The points of <see cref="Indices"/> themselves.</summary>
    public static double[] Points(ReadOnlySpan<double> points, int objectiveCount)
    {
        var indices = Indices(points, objectiveCount);
        var front = new double[indices.Length * objectiveCount];
        for (var i = 0; i < indices.Length; i++)
        {
            points.Slice(indices[i] * objectiveCount, objectiveCount).CopyTo(front.AsSpan(i * objectiveCount));
        }

        return front;
    }

    /// <summary>At most <paramref name="keep"/> points, chosen by front and then by dropping the most crowded one at a time.</summary>
    public static int[] Best(ReadOnlySpan<double> points, int objectiveCount, int keep)
    {
        var order = new int[points.Length / objectiveCount];
        keep = Math.Min(keep, order.Length);
        new Ranker(order.Length, objectiveCount).Select(points, keep, order);
        return order.AsSpan(0, keep).ToArray();
    }
}
