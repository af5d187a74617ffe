using System.Runtime.CompilerServices;

namespace PMsMoea.Engine.Ranking;

/// <summary>
/// Non-dominated sorting. Points are met in lexicographic order, so only an earlier one can dominate a later one.
/// A repeat of an earlier point adds nothing to a front, so all repeats share one front behind the others.
/// </summary>
internal sealed class FrontSorter(int capacity)
{
    private const int Unplaced = -1;
    private const int FrontsInPass = 31;

    private readonly int[] _waiting = new int[capacity];
    private readonly int[] _heads = new int[capacity];
    private readonly int[] _links = new int[capacity];
    private readonly int _words = PlaceSet.WordsFor(capacity);
    private readonly ulong[] _staircases = new ulong[FrontsInPass * PlaceSet.WordsFor(capacity)];

    /// <summary>
    /// Writes each point's front, from 0, and returns the number of fronts. Once <paramref name="needed"/> points are placed
    /// the rest may be lumped with the repeats. Points no further apart than <paramref name="closeness"/> on every objective are repeats.
    /// </summary>
    [MethodImpl(Hot.Loop)]
    public int Sort(ReadOnlySpan<double> points, ObjectiveOrders orders, ReadOnlySpan<double> closeness, int needed, Span<int> fronts)
    {
        fronts.Fill(Unplaced);
        var distinct = _waiting.AsSpan(0, ListDistinct(points, orders.By(0), closeness));
        var count = orders.ObjectiveCount switch
        {
            2 => SweepTwo(distinct, orders.Better(1), fronts),
            3 => SweepThree(distinct, orders.Better(1), orders.Better(2), needed, fronts),
            _ => CompareAll(distinct, points, orders.ObjectiveCount, fronts),
        };

        var anyLeft = 0;
        foreach (ref var front in fronts)
        {
            var unplaced = front >>> 31;
            front += (count - Unplaced) * unplaced;
            anyLeft |= unplaced;
        }

        return count + anyLeft;
    }

    [MethodImpl(Hot.Loop)]
    private int ListDistinct(ReadOnlySpan<double> points, ReadOnlySpan<int> order, ReadOnlySpan<double> closeness)
    {
        var (waiting, count, kept) = (_waiting, 0, 0);
        foreach (var point in order)
        {
            var (start, alike) = (point * closeness.Length, 0);
            while (alike < closeness.Length && Math.Abs(points[start + alike] - points[kept + alike]) <= closeness[alike])
            {
                alike++;
            }

            if (alike < closeness.Length || count == 0)
            {
                waiting[count++] = point;
                kept = start;
            }
        }

        return count;
    }

    /// <summary>The least second objective of each front rises from front to front, so a binary search places a point.</summary>
    [MethodImpl(Hot.Loop)]
    private int SweepTwo(ReadOnlySpan<int> distinct, ReadOnlySpan<int> second, Span<int> fronts)
    {
        var (least, count) = (_heads, 0);
        foreach (var point in distinct)
        {
            var (value, front) = (second[point], 0);
            least[count] = int.MaxValue;
            for (var span = count + 1; span > 1; span -= span >> 1)
            {
                var dominated = least[front + (span >> 1) - 1] <= value ? 1 : 0;
                front += (span >> 1) & -dominated;
            }

            least[front] = value;
            fronts[point] = front;
            count += front == count ? 1 : 0;
        }

        return count;
    }

    /// <summary>
    /// Each front keeps the staircase of its last two objectives, and a binary search finds the first that does not cover a point.
    /// Points behind every staircase wait for another pass.
    /// </summary>
    [MethodImpl(Hot.Loop)]
    private int SweepThree(Span<int> waiting, ReadOnlySpan<int> second, ReadOnlySpan<int> third, int needed, Span<int> fronts)
    {
        var (heights, ties, count) = (_heads, _links, 0);
        while (needed > 0 && !waiting.IsEmpty)
        {
            var (open, most, left) = (0, Math.Min(needed, FrontsInPass), 0);
            ties.AsSpan(0, second.Length).Clear();
            foreach (var point in waiting)
            {
                // Every point gets a place of its own, after the earlier ones that it ties with.
                var (place, height) = (second[point] + ties[second[point]]++, third[point]);
                var front = FirstUncovering(open, place, height);
                if (front == most)
                {
                    waiting[left++] = point;
                    continue;
                }

                var steps = Staircase(front);
                if (front == open)
                {
                    steps.Clear();
                    open++;
                }

                for (var after = steps.After(place); after >= 0 && heights[after] >= height; after = steps.After(after))
                {
                    steps.Remove(after);
                }

                steps.Add(place);
                heights[place] = height;
                fronts[point] = count + front;
            }

            (count, needed) = (count + open, needed - (waiting.Length - left));
            waiting = waiting[..left];
        }

        return count;
    }

    [MethodImpl(Hot.Inline)]
    private int FirstUncovering(int open, int place, int height)
    {
        var first = 0;
        for (var span = open + 1; span > 1; span -= span >> 1)
        {
            var before = Staircase(first + (span >> 1) - 1).Before(place);
            var covered = before >= 0 && _heads[before] <= height ? 1 : 0;
            first += (span >> 1) & -covered;
        }

        return first;
    }

    [MethodImpl(Hot.Inline)]
    private PlaceSet Staircase(int front) => new(_staircases.AsSpan(front * _words, _words));

    /// <summary>For any number of objectives: a point joins the first front in which nothing dominates it.</summary>
    private int CompareAll(ReadOnlySpan<int> distinct, ReadOnlySpan<double> points, int width, Span<int> fronts)
    {
        var count = 0;
        foreach (var point in distinct)
        {
            var front = 0;
            while (front < count && AnyDominates(_heads[front], points, points.Slice(point * width, width)))
            {
                front++;
            }

            _links[point] = front < count ? _heads[front] : -1;
            _heads[front] = point;
            fronts[point] = front;
            count = Math.Max(count, front + 1);
        }

        return count;
    }

    private bool AnyDominates(int member, ReadOnlySpan<double> points, ReadOnlySpan<double> point)
    {
        while (member >= 0 && !NonDominated.Dominates(points.Slice(member * point.Length, point.Length), point))
        {
            member = _links[member];
        }

        return member >= 0;
    }
}
