using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace PMsMoea.Engine.Ranking;

/// <summary>
/// A stable sort of points by one objective. Objective values defeat branch prediction, so it has no branch that depends
/// on them: short runs are ordered by counting with vector instructions, then merged by arithmetic.
/// </summary>
internal sealed class KeySorter(int capacity)
{
    private const int Run = 32;

    private long[] _keys = new long[capacity + Run];
    private long[] _spareKeys = new long[capacity + Run];
    private int[] _items = new int[capacity + Run];
    private int[] _spareItems = new int[capacity + Run];
    private readonly long[] _smaller = new long[Run];
    private readonly int[] _ties = new int[Run];

    /// <summary>Sorts <paramref name="order"/>, and writes for each point how many are strictly better.</summary>
    [MethodImpl(Hot.Loop)]
    public void Sort(ReadOnlySpan<double> points, int stride, int objective, Span<int> order, Span<int> better)
    {
        var count = order.Length;
        var keys = _spareKeys;
        for (var i = 0; i < order.Length; i++)
        {
            keys[i] = Key(points[(order[i] * stride) + objective]);
        }

        keys.AsSpan(count, Run).Fill(long.MaxValue);
        for (var start = 0; start < count; start += Run)
        {
            SortRun(start, order.Slice(start, Math.Min(Run, count - start)));
        }

        for (var width = Run; width < count; width *= 2)
        {
            for (var start = 0; start < count; start += 2 * width)
            {
                Merge(start, Math.Min(start + width, count), Math.Min(start + (2 * width), count));
            }

            (_keys, _spareKeys, _items, _spareItems) = (_spareKeys, _keys, _spareItems, _items);
        }

        keys = _keys;
        var items = _items;
        var firstEqual = 0;
        for (var i = 0; i < order.Length; i++)
        {
            if (keys[i] != keys[firstEqual])
            {
                firstEqual = i;
            }

            order[i] = items[i];
            better[items[i]] = firstEqual;
        }
    }

    /// <summary>An integer that orders as the number does, with -0 equal to 0.</summary>
    [MethodImpl(Hot.Inline)]
    private static long Key(double value)
    {
        var bits = BitConverter.DoubleToInt64Bits(value);
        var sign = bits >> 63;
        return ((bits & long.MaxValue) ^ sign) - sign;
    }

    [MethodImpl(Hot.Loop)]
    private void SortRun(int start, ReadOnlySpan<int> items)
    {
        var keys = _spareKeys.AsSpan(start, items.Length);
        var lanes = MemoryMarshal.Cast<long, Vector<long>>(_spareKeys.AsSpan(start, Run));
        var counts = MemoryMarshal.Cast<long, Vector<long>>(_smaller.AsSpan());
        for (var lane = 0; lane * Vector<long>.Count < keys.Length; lane += 2)
        {
            Vector<long> first = lanes[lane], second = lanes[lane + 1], belowFirst = default, belowSecond = default;
            foreach (var key in keys)
            {
                var other = new Vector<long>(key);
                belowFirst -= Vector.LessThan(other, first);
                belowSecond -= Vector.LessThan(other, second);
            }

            counts[lane] = belowFirst;
            counts[lane + 1] = belowSecond;
        }

        var ties = _ties.AsSpan(0, Run);
        ties.Clear();
        var smaller = _smaller;
        var sortedKeys = _keys.AsSpan(start);
        var sortedItems = _items.AsSpan(start);
        for (var i = 0; i < keys.Length; i++)
        {
            var below = (int)smaller[i];
            var place = below + ties[below]++;
            sortedKeys[place] = keys[i];
            sortedItems[place] = items[i];
        }
    }

    /// <summary>Merges from both ends at once, which gives the processor two independent chains of work.</summary>
    [MethodImpl(Hot.Loop)]
    private void Merge(int start, int middle, int end)
    {
        long[] keys = _keys, mergedKeys = _spareKeys;
        int[] items = _items, mergedItems = _spareItems;
        int left = start, right = middle, leftTop = middle - 1, rightTop = end - 1, low = start, high = end - 1;
        for (var steps = Math.Min(middle - start, end - middle); steps > 0; steps--)
        {
            var rightIsLeast = keys[right] < keys[left] ? 1 : 0;
            var least = left + ((right - left) & -rightIsLeast);
            mergedKeys[low] = keys[least];
            mergedItems[low++] = items[least];
            right += rightIsLeast;
            left += 1 - rightIsLeast;

            var leftIsMost = keys[leftTop] > keys[rightTop] ? 1 : 0;
            var most = rightTop + ((leftTop - rightTop) & -leftIsMost);
            mergedKeys[high] = keys[most];
            mergedItems[high--] = items[most];
            leftTop -= leftIsMost;
            rightTop -= 1 - leftIsMost;
        }

        for (; low <= high; low++)
        {
            var rightIsLeast = (right <= rightTop) & ((left > leftTop) | (keys[right] < keys[left])) ? 1 : 0;
            var least = left + ((right - left) & -rightIsLeast);
            mergedKeys[low] = keys[least];
            mergedItems[low] = items[least];
            right += rightIsLeast;
            left += 1 - rightIsLeast;
        }
    }
}
