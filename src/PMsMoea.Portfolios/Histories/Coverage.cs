using System.Runtime.CompilerServices;
using PMsMoea.Portfolios.Numerics;

namespace PMsMoea.Portfolios.Histories;

/// <summary>
/// Where one asset's blanks are missing data, and where its market was only closed. The length of a blank stretch decides:
/// a step between two values is a gap if it is longer than the asset's <see cref="Pace"/> allows.
/// </summary>
internal sealed class Coverage
{
    /// <param name="column">The asset's values.</param>
    /// <param name="holdsPrices">False for returns.</param>
    /// <param name="days">Each row's place in time.</param>
    /// <param name="pace">How often the asset has a value.</param>
    public Coverage(ReadOnlySpan<double> column, bool holdsPrices, int[] days, Pace pace)
    {
        (Pace, First, Last) = (pace, -1, -1);

        // A daily return covers all the time since the value before it, so the one that ends a gap is as unusable as a price.
        var usableAfterGap = holdsPrices || pace.IsDaily ? 1 : 0;
        for (var row = NextValue(column, 0); row < column.Length; row = NextValue(column, row + 1))
        {
            if (First < 0)
            {
                First = row;
                AddGap(0, days[row] - days[0] > pace.LongestEdge ? row + (holdsPrices ? 1 : 0) : 0);
            }
            else if (days[row] - days[Last] > pace.LongestStep)
            {
                AddGap(Last + 1, row + usableAfterGap);
            }

            Last = row;
        }

        if (Last < 0 || days[^1] - days[Last] > pace.LongestEdge)
        {
            AddGap(Last + 1, column.Length);
        }
    }

    public Pace Pace { get; }

    /// <summary>The row of its first value, or -1 if it has none.</summary>
    public int First { get; }

    public int Last { get; }

    /// <summary>Rising stretches of rows whose move from the row before is unknown. A blank row outside them is a closed market.</summary>
    public List<Rows> Gaps { get; } = [];

    /// <summary>Whether the move into each of these rows is known.</summary>
    public bool Covers(Rows rows)
    {
        // The first gap that ends after the rows begin is the only one that can reach into them.
        var (low, high) = (0, Gaps.Count);
        while (low < high)
        {
            var middle = (low + high) / 2;
            (low, high) = Gaps[middle].End > rows.Start ? (low, middle) : (middle + 1, high);
        }

        return low == Gaps.Count || Gaps[low].Start >= rows.End;
    }

    public bool Covers(int row) => Covers(new Rows(row, row + 1));

    [MethodImpl(Hot.Path)]
    private static int NextValue(ReadOnlySpan<double> column, int row)
    {
        while (row < column.Length && double.IsNaN(column[row]))
        {
            row++;
        }

        return row;
    }

    private void AddGap(int start, int end)
    {
        if (start < end)
        {
            Gaps.Add(new Rows(start, end));
        }
    }
}

/// <summary>The rows from <paramref name="Start"/> up to, but without, <paramref name="End"/>.</summary>
internal readonly record struct Rows(int Start, int End)
{
    public int Last => End - 1;
}
