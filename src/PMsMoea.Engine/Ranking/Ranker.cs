using System.Runtime.CompilerServices;

namespace PMsMoea.Engine.Ranking;

/// <summary>Chooses the best of a set of points by front, then crowding. It allocates only when it is made.</summary>
internal sealed class Ranker(int capacity, int objectiveCount)
{
    private readonly FrontSorter _sorter = new(capacity);
    private readonly Crowding _crowding = new(capacity, objectiveCount);
    private readonly int[] _fronts = new int[capacity];
    private readonly int[] _sizes = new int[capacity + 1];
    private readonly double[] _closeness = new double[objectiveCount];

    public ObjectiveOrders Orders { get; } = new(capacity, objectiveCount);

    /// <summary>Points closer than this share of every objective's range count as repeats.</summary>
    public double RepeatWithin { get; set; }

    /// <summary>A number that orders points by front and then by falling crowding distance. Its whole part is the front.</summary>
    [MethodImpl(Hot.Inline)]
    public double Standing(ReadOnlySpan<double> points, int point) => _fronts[point] + (1 / (2 + CrowdingOf(points, point)));

    [MethodImpl(Hot.Inline)]
    public int FrontOf(int point) => _fronts[point];

    [MethodImpl(Hot.Inline)]
    public double CrowdingOf(ReadOnlySpan<double> points, int point) => _crowding.Distance(points, point, _fronts[point]);

    /// <summary>Fills <paramref name="order"/> with the <paramref name="keep"/> best points and then the others, each part in its old order.</summary>
    [MethodImpl(Hot.Loop)]
    public void Select(ReadOnlySpan<double> points, int keep, Span<int> order)
    {
        Orders.Sort(points);
        if (RepeatWithin > 0)
        {
            MeasureCloseness(points);
        }

        var fronts = _fronts.AsSpan(0, Orders.Count);
        var frontCount = _sorter.Sort(points, Orders, _closeness, keep, fronts);
        _crowding.Chain(points, Orders, fronts, frontCount);

        var sizes = _sizes.AsSpan(0, frontCount + 1);
        sizes.Clear();
        foreach (var front in fronts)
        {
            sizes[front]++;
        }

        var (last, reached) = (0, sizes[0]);
        while (reached < keep)
        {
            reached += sizes[++last];
        }

        if (reached > keep)
        {
            _crowding.Thin(points, fronts, last, reached - keep);
        }

        var (kept, dropped) = (0, keep);
        for (var point = 0; point < fronts.Length; point++)
        {
            var stays = fronts[point] <= last ? 1 : 0;
            order[dropped + ((kept - dropped) & -stays)] = point;
            kept += stays;
            dropped += 1 - stays;
        }
    }

    private void MeasureCloseness(ReadOnlySpan<double> points)
    {
        for (var objective = 0; objective < objectiveCount; objective++)
        {
            var order = Orders.By(objective);
            var range = points[(order[^1] * objectiveCount) + objective] - points[(order[0] * objectiveCount) + objective];
            _closeness[objective] = RepeatWithin * range;
        }
    }
}
