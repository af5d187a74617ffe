using PMsMoea.Portfolios.Estimates;

namespace PMsMoea.Portfolios.Histories;

/// <summary>Simple returns with no gaps: what a model is fitted on.</summary>
public sealed class ReturnTable
{
    private readonly double[][] _columns;

    /// <summary>Takes ownership of <paramref name="columns"/>: one for each asset, all of one length.</summary>
    public ReturnTable(IReadOnlyList<string> assets, double[][] columns, IReadOnlyList<DateOnly>? dates = null, int? periodsPerYear = null)
    {
        (Assets, _columns, Dates, PeriodsPerYear) = (assets, columns, dates, periodsPerYear);
    }

    public IReadOnlyList<string> Assets { get; }

    /// <summary>The end of each period; null when the history has no dates.</summary>
    public IReadOnlyList<DateOnly>? Dates { get; }

    public int? PeriodsPerYear { get; }

    public int Periods => _columns[0].Length;

    /// <summary>What was left out to make the table, and why it may be too thin to trust.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>Set when assumptions stand in for a history. The table then has no periods.</summary>
    public Assumptions? Assumptions { get; internal init; }

    /// <summary>Each period's place in the table that this was cut from; null if nothing was cut.</summary>
    private int[]? Places { get; init; }

    public ReadOnlySpan<double> Returns(int asset) => _columns[asset];

    /// <summary>The difference of two places is how many periods older the one is, those that were cut out included.</summary>
    internal int PlaceOf(int period) => Places?[period] ?? period;

    /// <summary>The table less a run of periods, and with no warnings. The other periods keep their ages.</summary>
    internal ReturnTable Without(int start, int count)
    {
        T[] Cut<T>(T[] all) => [.. all.AsSpan(0, start), .. all.AsSpan(start + count)];
        return new ReturnTable(Assets, Array.ConvertAll(_columns, Cut), Dates is null ? null : Cut(Dates.ToArray()), PeriodsPerYear)
        {
            Places = Cut(Places ?? [.. Enumerable.Range(0, Periods)]),
        };
    }
}
