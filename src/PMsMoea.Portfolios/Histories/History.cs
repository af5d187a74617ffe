namespace PMsMoea.Portfolios.Histories;

/// <summary>Prices or simple returns by asset, oldest first. NaN is a gap, and a gap is never a zero.</summary>
public sealed class History
{
    private readonly double[][] _columns;

    /// <summary>Takes ownership of <paramref name="columns"/>: one for each asset, all of one length.</summary>
    public History(IReadOnlyList<string> assets, double[][] columns, bool holdsPrices, IReadOnlyList<DateOnly>? dates, int? periodsPerYear)
    {
        (Assets, _columns, HoldsPrices, Dates, PeriodsPerYear) = (assets, columns, holdsPrices, dates, periodsPerYear);
    }

    public IReadOnlyList<string> Assets { get; }

    public bool HoldsPrices { get; }

    /// <summary>One for each row, rising; null when the file has none.</summary>
    public IReadOnlyList<DateOnly>? Dates { get; }

    public int? PeriodsPerYear { get; }

    public int Rows => _columns[0].Length;

    public ReadOnlySpan<double> Column(int asset) => _columns[asset];
}
