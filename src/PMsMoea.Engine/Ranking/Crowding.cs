using System.Runtime.CompilerServices;

namespace PMsMoea.Engine.Ranking;

/// <summary>
/// Deb's crowding distance, kept finite: the end of a front scores more than any inner point can,
/// and an objective on which a front does not vary scores nothing.
/// </summary>
internal sealed class Crowding(int capacity, int objectiveCount)
{
    private const int None = -1;

    private readonly Link[] _links = new Link[capacity * objectiveCount];
    private readonly double[] _scales = new double[capacity * objectiveCount];
    private readonly int[] _firsts = new int[capacity];
    private readonly int[] _lasts = new int[capacity];
    private readonly long[] _heap = new long[capacity + 2];

    /// <summary>Chains the points of each front along each objective.</summary>
    [MethodImpl(Hot.Loop)]
    public void Chain(ReadOnlySpan<double> points, ObjectiveOrders orders, ReadOnlySpan<int> fronts, int frontCount)
    {
        var (links, firsts, width) = (_links, _firsts, objectiveCount);
        var lasts = _lasts.AsSpan(0, frontCount);
        for (var objective = 0; objective < width; objective++)
        {
            lasts.Fill(None);
            foreach (var point in orders.By(objective))
            {
                var (front, at) = (fronts[point], (point * width) + objective);
                var before = lasts[front];
                links[at] = new Link { Before = before, After = None };
                lasts[front] = at;
                if (before == None)
                {
                    firsts[front] = at;
                }
                else
                {
                    links[before].After = at;
                }
            }

            for (var front = 0; front < lasts.Length; front++)
            {
                var scale = 1 / (points[lasts[front]] - points[firsts[front]]);
                _scales[(front * width) + objective] = double.IsFinite(scale) ? scale : 0;
            }
        }
    }

    [MethodImpl(Hot.Inline)]
    public double Distance(ReadOnlySpan<double> points, int point, int front)
    {
        var width = objectiveCount;
        var links = _links.AsSpan(point * width, width);
        var scales = _scales.AsSpan(front * width, width);
        var distance = 0.0;
        for (var objective = 0; objective < links.Length; objective++)
        {
            var link = links[objective];
            if ((link.Before | link.After) >= 0)
            {
                distance += (points[link.After] - points[link.Before]) * scales[objective];
            }
            else if (scales[objective] > 0)
            {
                distance += width + 1;
            }
        }

        return distance;
    }

    /// <summary>
    /// Drops the most crowded points of a front one at a time, by setting their front to <see cref="int.MaxValue"/>.
    /// Dropping them all at once would leave holes where two close points each made the other look crowded.
    /// </summary>
    [MethodImpl(Hot.Loop)]
    public void Thin(ReadOnlySpan<double> points, Span<int> fronts, int front, int excess)
    {
        var (heap, size) = (_heap, 0);
        for (var point = 0; point < fronts.Length; point++)
        {
            heap[size + 1] = point;
            size += fronts[point] == front ? 1 : 0;
        }

        heap[size + 1] = long.MaxValue;
        for (var node = size; node > 0; node--)
        {
            Sink(heap, size, node, Entry(points, (int)heap[node], front));
        }

        // A drop only widens its neighbours' distances, so an entry need not be renewed until it comes to the top.
        while (excess > 0)
        {
            var point = (int)heap[1];
            var entry = Entry(points, point, front);
            if (entry == heap[1])
            {
                Unchain(point);
                fronts[point] = int.MaxValue;
                excess--;
                entry = heap[size];
                heap[size--] = long.MaxValue;
            }

            Sink(heap, size, 1, entry);
        }
    }

    /// <summary>The distance above the point's number, so that one comparison of integers orders both.</summary>
    [MethodImpl(Hot.Inline)]
    private long Entry(ReadOnlySpan<double> points, int point, int front) =>
        ((long)BitConverter.SingleToInt32Bits((float)Distance(points, point, front)) << 32) | (uint)point;

    [MethodImpl(Hot.Inline)]
    private static void Sink(long[] heap, int size, int node, long entry)
    {
        for (var child = 2 * node; child <= size; child = 2 * node)
        {
            child += heap[child + 1] < heap[child] ? 1 : 0;
            if (heap[child] >= entry)
            {
                break;
            }

            heap[node] = heap[child];
            node = child;
        }

        heap[node] = entry;
    }

    [MethodImpl(Hot.Inline)]
    private void Unchain(int point)
    {
        var links = _links;
        foreach (var link in links.AsSpan(point * objectiveCount, objectiveCount))
        {
            if (link.Before != None)
            {
                links[link.Before].After = link.After;
            }

            if (link.After != None)
            {
                links[link.After].Before = link.Before;
            }
        }
    }

    /// <summary>Where the neighbours' values of the same objective stand in the flat array of points.</summary>
    private struct Link
    {
        public int Before;
        public int After;
    }
}
