using System.Runtime.CompilerServices;
using PMsMoea.Portfolios.Numerics;

namespace PMsMoea.Portfolios.Fronts;

/// <summary>
/// Points in blocks of neighbours, each with the corner that is best on every objective. Whatever rises with the objectives
/// is no better anywhere in a block than at its corner, so a search of thousands of points can pass over most blocks.
/// </summary>
internal sealed class PointBlocks
{
    public const int Size = 32;

    private const int BitsPerAxis = 10;

    [MethodImpl(Hot.Path)]
    public PointBlocks(ReadOnlySpan<Triple> points)
    {
        // Morton's order interleaves the bits of the three coordinates, which keeps neighbours together.
        var frame = new Frame(points, default);
        var keys = new int[points.Length];
        Order = new int[points.Length];
        for (var i = 0; i < points.Length; i++)
        {
            var (x, y, z) = ((1 << BitsPerAxis) - 1) * frame.Place(points[i]);
            for (var bit = 0; bit < BitsPerAxis; bit++)
            {
                keys[i] |= (((((int)x >> bit) & 1) << 2) | ((((int)y >> bit) & 1) << 1) | (((int)z >> bit) & 1)) << (Triple.Axes * bit);
            }

            Order[i] = i;
        }

        Array.Sort(keys, Order);
        Corners = new Triple[(points.Length + Size - 1) / Size];
        for (var seat = 0; seat < Order.Length; seat++)
        {
            Corners[seat / Size] = seat % Size == 0 ? points[Order[seat]] : Triple.Min(Corners[seat / Size], points[Order[seat]]);
        }
    }

    /// <summary>The points' numbers, block after block.</summary>
    public int[] Order { get; }

    public Triple[] Corners { get; }

    public ReadOnlySpan<int> this[int block] => Order.AsSpan(block * Size, Math.Min(Size, Order.Length - (block * Size)));
}
