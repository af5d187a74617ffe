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

    public ReadOnlySpan<double> Returns(int asset) => _columns[asset];
}
