using PMsMoea.Portfolios.Models;

namespace PMsMoea.Portfolios.Histories;

/// <summary>Turns rows into calendar months, or weeks from Monday to Sunday, each dated by its last row.</summary>
internal sealed class Compounding
{
    private readonly History _history;
    private readonly int[] _days;
    private readonly List<Stretch> _stretches = [];

    private Compounding(Frequency frequency, History history, IReadOnlyList<DateOnly> dates)
    {
        (_history, _days) = (history, Calendar.Days(history));
        for (int start = 0, row = 0; row < dates.Count; row++)
        {
            var period = Period(frequency, dates[row]);
            var step = row + 1 < dates.Count ? Period(frequency, dates[row + 1]) - period : 1;
            if (step == 0)
            {
                continue;
            }

            _stretches.Add(new Stretch(new Rows(start, row + 1), FirstDay(frequency, period), FirstDay(frequency, period + 1) - 1, dates[row]));
            start = row + 1;

            // A holiday can take a whole week, which then has no row. It is dated by its Friday.
            if (step == 2 && frequency == Frequency.Weekly)
            {
                var monday = FirstDay(frequency, period + 1);
                _stretches.Add(new Stretch(new Rows(start, start), monday, monday + 6, DateOnly.FromDayNumber(monday + 4)));
            }
        }
    }

    public static History To(Frequency frequency, History history)
    {
        if (!IsNeeded(frequency, history))
        {
            return history;
        }

        var compounding = new Compounding(frequency, history, history.Dates!);
        var coverage = Calendar.Cover(history, compounding._days, history.DatedPeriodsPerYear ?? Spacing.TradingDays);
        double[][] columns = [.. coverage.Select((covered, asset) => compounding.Column(asset, covered))];
        return new History(history.Assets, columns, history.HoldsPrices, compounding._stretches.ConvertAll(stretch => stretch.Date), PeriodsPerYear(frequency));
    }

    public static int PeriodsPerYear(Frequency frequency) => frequency == Frequency.Weekly ? 52 : 12;

    /// <summary>False if the history has that frequency already.</summary>
    /// <exception cref="InputException">It cannot be given that frequency.</exception>
    public static bool IsNeeded(Frequency frequency, History history)
    {
        const string remedy = "Leave the frequency as the file's.";
        var (perYear, word) = (PeriodsPerYear(frequency), frequency == Frequency.Weekly ? "weeks" : "months");
        if (history.Dates is null && history.PeriodsPerYear != perYear)
        {
            throw new InputException($"The history has no dates, so it cannot be compounded to {word}. {remedy}", "frequency");
        }

        return history.PeriodsPerYear < perYear
            ? throw new InputException($"The history has {history.PeriodsPerYear} periods a year, so it cannot be split into {word}. {remedy}", "frequency")
            : history.PeriodsPerYear != perYear;
    }

    /// <summary>Equal for two dates in the same week or month. Day 0 of <see cref="DateOnly"/> is a Monday.</summary>
    public static int Period(Frequency frequency, DateOnly date) =>
        frequency == Frequency.Weekly ? date.DayNumber / 7 : (date.Year * 12) + date.Month - 1;

    /// <summary>What successive returns come to. A blank is a closed market, and a lone return comes back to the bit.</summary>
    public static double Product(ReadOnlySpan<double> returns)
    {
        var total = 0.0;
        foreach (var value in returns)
        {
            total = double.IsNaN(value) ? total : Math.Max(total + value + (total * value), -1);
        }

        return total;
    }

    private static int FirstDay(Frequency frequency, int period) => frequency == Frequency.Weekly ? period * 7
        : period / 12 > DateOnly.MaxValue.Year ? DateOnly.MaxValue.DayNumber + 1
        : new DateOnly(period / 12, (period % 12) + 1, 1).DayNumber;

    private double[] Column(int asset, Coverage coverage)
    {
        var column = _history.Column(asset);
        var values = new double[_stretches.Count];
        var (latest, next) = (-1, 0);
        for (var period = 0; period < values.Length; period++)
        {
            // The rows of the asset's last value before the stretch, its last by the stretch's end, and its first after that.
            var (stretch, before) = (_stretches[period], latest);
            var inside = column[stretch.Rows.Start..stretch.Rows.End];
            latest = inside.LastIndexOfAnyExcept(double.NaN) is >= 0 and var last ? stretch.Rows.Start + last : latest;
            while (next < column.Length && (next < stretch.Rows.End || double.IsNaN(column[next])))
            {
                next++;
            }

            var isKnown = latest >= 0 && (latest > before || (coverage.Pace.IsDaily && next < column.Length)) && ReachesEnd(stretch, latest, next, coverage.Pace);
            values[period] = !isKnown ? double.NaN
                : _history.HoldsPrices ? column[latest]
                : HasEveryReturn(stretch, column, before, coverage.Pace) ? Product(inside) : double.NaN;
        }

        return values;
    }

    /// <summary>Whether nothing is missing between an asset's latest value and the end of the stretch.</summary>
    private bool ReachesEnd(Stretch stretch, int latest, int next, Pace pace) =>
        stretch.LastDay - _days[latest] <= Math.Max(Pace.Weekend, pace.Step - 1)
        || (next < _days.Length ? _days[next] - _days[latest] <= pace.LongestStep : _days[^1] - _days[latest] <= pace.LongestEdge);

    /// <summary>One missing return makes the whole stretch a gap: skipping it would count it as a zero.</summary>
    private bool HasEveryReturn(Stretch stretch, ReadOnlySpan<double> column, int previous, Pace pace)
    {
        for (var row = stretch.Rows.Start; row < stretch.Rows.End; row++)
        {
            if (double.IsNaN(column[row]))
            {
                continue;
            }

            var followsGap = previous < 0 ? _days[row] - _days[0] > pace.LongestEdge : _days[row] - _days[previous] > pace.LongestStep;
            var opensSpan = _days[row] - stretch.FirstDay <= Math.Max(Pace.Weekend, pace.Step - 1);

            // A daily return that ends a gap may hold the whole gap's move.
            if (followsGap && (!opensSpan || (pace.IsDaily && previous >= 0)))
            {
                return false;
            }

            previous = row;
        }

        return true;
    }

    /// <summary>A week or month: its rows, and its first and last calendar days.</summary>
    private sealed record Stretch(Rows Rows, int FirstDay, int LastDay, DateOnly Date);
}
