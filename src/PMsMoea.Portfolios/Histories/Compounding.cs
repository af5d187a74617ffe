using PMsMoea.Portfolios.Models;

namespace PMsMoea.Portfolios.Histories;

/// <summary>Turns rows into calendar months, or weeks from Monday to Sunday, each dated by its last row.</summary>
internal static class Compounding
{
    public static History To(Frequency frequency, History history)
    {
        var (perYear, word) = frequency == Frequency.Weekly ? (52, "weeks") : (12, "months");
        if (history.Dates is not { } dates)
        {
            return history.PeriodsPerYear == perYear
                ? history
                : throw new InputException($"The history has no dates, so it cannot be compounded to {word}. Leave the frequency as the file's.", "frequency");
        }

        if (history.PeriodsPerYear < perYear)
        {
            throw new InputException($"The history has {history.PeriodsPerYear} periods a year, so it cannot be split into {word}. Leave the frequency as the file's.", "frequency");
        }

        if (history.PeriodsPerYear == perYear)
        {
            return history;
        }

        var lastRows = Enumerable.Range(0, dates.Count)
            .Where(row => row == dates.Count - 1 || Period(frequency, dates[row]) != Period(frequency, dates[row + 1]))
            .ToArray();
        var columns = new double[history.Assets.Count][];
        for (var asset = 0; asset < columns.Length; asset++)
        {
            columns[asset] = new double[lastRows.Length];
            for (int period = 0, first = 0; period < lastRows.Length; first = lastRows[period++] + 1)
            {
                var values = history.Column(asset)[first..(lastRows[period] + 1)];
                columns[asset][period] = history.HoldsPrices ? LastQuote(values) : Product(values);
            }
        }

        return new History(history.Assets, columns, history.HoldsPrices, [.. lastRows.Select(row => dates[row])], perYear);
    }

    /// <summary>Equal for two dates in the same week or month. Day 0 of <see cref="DateOnly"/> is a Monday.</summary>
    public static int Period(Frequency frequency, DateOnly date) =>
        frequency == Frequency.Weekly ? date.DayNumber / 7 : (date.Year * 12) + date.Month;

    private static double LastQuote(ReadOnlySpan<double> prices) =>
        prices.LastIndexOfAnyExcept(double.NaN) is >= 0 and var last ? prices[last] : double.NaN;

    /// <summary>One missing return makes the whole period a gap: skipping it would count it as a zero.</summary>
    private static double Product(ReadOnlySpan<double> returns)
    {
        var growth = 1.0;
        foreach (var value in returns)
        {
            growth *= 1 + value;
        }

        return growth - 1;
    }
}
