using System.Runtime.CompilerServices;

namespace PMsMoea.Engine.Ranking;

/// <summary>A set of points sorted by each objective. Fronts, crowding and the p-function all read these orders.</summary>
internal sealed class ObjectiveOrders(int capacity, int objectiveCount)
{
    private readonly KeySorter _sorter = new(capacity);
    private readonly int[] _orders = new int[capacity * objectiveCount];
    private readonly int[] _better = new int[capacity * objectiveCount];

    public int ObjectiveCount => objectiveCount;

    public int Count { get; private set; }

    /// <summary>The points by this objective, with ties broken by the later objectives. So objective 0 gives the lexicographic order.</summary>
    [MethodImpl(Hot.Inline)]
    public ReadOnlySpan<int> By(int objective) => _orders.AsSpan(objective * capacity, Count);

    /// <summary>For each point, how many are strictly better on this objective.</summary>
    [MethodImpl(Hot.Inline)]
    public ReadOnlySpan<int> Better(int objective) => _better.AsSpan(objective * capacity, Count);

    [MethodImpl(Hot.Loop)]
    public void Sort(ReadOnlySpan<double> points)
    {
        Count = points.Length / objectiveCount;
        var last = _orders.AsSpan((objectiveCount - 1) * capacity, Count);
        for (var i = 0; i < last.Length; i++)
        {
            last[i] = i;
        }

        for (var objective = objectiveCount - 1; objective >= 0; objective--)
        {
            var order = _orders.AsSpan(objective * capacity, Count);
            last.CopyTo(order);
            _sorter.Sort(points, objectiveCount, objective, order, _better.AsSpan(objective * capacity, Count));
            last = order;
        }
    }

    /// <summary>Sorts items by one key each with the same stable sorter. It spoils the orders.</summary>
    public void SortBy(ReadOnlySpan<double> keys, Span<int> items) => _sorter.Sort(keys, 1, 0, items, _better);
}
