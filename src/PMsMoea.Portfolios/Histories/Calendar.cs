using System.Runtime.CompilerServices;
using PMsMoea.Portfolios.Models;
using PMsMoea.Portfolios.Numerics;

namespace PMsMoea.Portfolios.Histories;

/// <summary>
/// The periods of some assets, for runs, backtests and previews alike. A period is the rows from just after one date on which
/// no market is closed up to the next such date. An asset spans a period if it has no gap in it. docs/calendars.md has the rules.
/// </summary>
internal sealed class Calendar
{
    private const double DaysInAYear = 365.25;
    private const double UsualWithin = 0.04;

    // With fewer periods, where a weekend happens to fall would decide the length of the year.
    private const int FewestToCount = 12;

    private static readonly int[] UsualYears = [Spacing.CalendarDays, Spacing.TradingDays, 52, 26, 12, 6, 4, 2, 1];

    private readonly History _source;
    private readonly Coverage[] _coverage;
    private readonly int[] _days;
    private readonly int _longestPeriod;

    // For each row, how many of the counted assets are closed on it, and how many have a gap.
    private readonly int[] _closed;
    private readonly int[] _gaps;

    /// <param name="source">The whole history.</param>
    /// <param name="model">Its assets, frequency and window count.</param>
    /// <param name="others">More assets, which are valued on the calendar but do not shape it.</param>
    public Calendar(History source, PortfolioModel model, IEnumerable<string>? others = null)
    {
        var chosen = source.Only(model.Series);
        (_source, Chosen) = (source, chosen.Assets.Count);
        chosen = others is null ? chosen : source.Only([.. chosen.Assets, .. others]);
        History = chosen.Compound(model.Frequency);
        Window = RowsInWindow(model);

        var compounded = History == chosen ? null : model.Frequency;
        _days = Days(History, compounded);
        _coverage = Cover(History, _days, compounded is null ? source.DatedPeriodsPerYear : null);
        (_closed, _gaps) = (new int[History.Rows], new int[History.Rows]);
        for (var asset = 0; asset < Chosen; asset++)
        {
            // One market's holiday may run into another's.
            var pace = _coverage[asset].Pace;
            _longestPeriod = Math.Max(_longestPeriod, pace.LongestStep * (pace.IsDaily ? 2 : 1));
            Count(asset, 1);
        }
    }

    /// <summary>The chosen assets and then the others, at the model's frequency.</summary>
    public History History { get; }

    /// <summary>How many assets are chosen.</summary>
    public int Chosen { get; }

    /// <summary>The rows between the model's dates.</summary>
    public Rows Window { get; }

    /// <summary>Each row's place in time: its day, or the number of its week or month once compounded, or else its own number.</summary>
    public static int[] Days(History history, Frequency? compounded = null)
    {
        var days = new int[history.Rows];
        for (var row = 0; row < days.Length; row++)
        {
            days[row] = history.Dates is not { } dates ? row
                : compounded is { } frequency ? Compounding.Period(frequency, dates[row])
                : dates[row].DayNumber;
        }

        return days;
    }

    /// <summary>Each asset's coverage. With no <paramref name="periodsPerYear"/> every row is a period.</summary>
    public static Coverage[] Cover(History history, int[] days, int? periodsPerYear)
    {
        var coverage = new Coverage[history.Assets.Count];
        Coverage? complete = null;
        for (var asset = 0; asset < coverage.Length; asset++)
        {
            // Assets with no blanks are all alike, and usually that is all of them.
            coverage[asset] = HasBlanks(history.Column(asset)) ? Measure(asset) : complete ??= Measure(asset);
        }

        return coverage;

        Coverage Measure(int asset) =>
            new(history.Column(asset), history.HoldsPrices, days, periodsPerYear is { } usual ? Pace.Of(history, asset, usual) : Pace.EveryRow);
    }

    public Coverage CoverageOf(int asset) => _coverage[asset];

    /// <summary>Every period that ends in the window, whether or not any asset spans it.</summary>
    public List<Rows> Periods()
    {
        var periods = new List<Rows>();
        var start = History.HoldsPrices ? -1 : 0;
        for (var row = 0; row < Window.End; row++)
        {
            if (_closed[row] == 0)
            {
                if (start >= 0 && row >= Window.Start)
                {
                    periods.Add(new Rows(start, row + 1));
                }

                start = row + 1;
            }
        }

        return periods;
    }

    public bool AllSpan(Rows period) => !IsTooLong(period) && !_gaps.AsSpan(period.Start..period.End).ContainsAnyExcept(0);

    public bool Spans(int asset, Rows period) => !IsTooLong(period) && _coverage[asset].Covers(period);

    /// <summary>Whether closed markets, one after another, left no date to end the period on in time.</summary>
    public bool IsTooLong(Rows period) => _days[period.Last] - _days[Math.Max(period.Start - 1, 0)] > _longestPeriod && period.Start < period.Last;

    public bool IsClosed(int asset, int row) => double.IsNaN(History.Column(asset)[row]) && _coverage[asset].Covers(row);

    /// <summary>The asset's blank rows that are missing data.</summary>
    public IEnumerable<int> MissingRows(int asset) => _coverage[asset].Gaps
        .SelectMany(gap => Enumerable.Range(gap.Start, gap.End - gap.Start)).Where(row => double.IsNaN(History.Column(asset)[row]));

    /// <summary>Whether some chosen markets are closed on the row while others are open.</summary>
    public bool IsPartlyClosed(int row) => _closed[row] > 0 && _closed[row] + _gaps[row] < Chosen;

    /// <summary>From now on the calendar is as it would be without this asset.</summary>
    public void Drop(int asset) => Count(asset, -1);

    /// <summary>What an asset made in each of these periods, all of which it spans.</summary>
    [MethodImpl(Hot.Path)]
    public double[] Returns(int asset, ReadOnlySpan<Rows> periods)
    {
        var column = History.Column(asset);
        var returns = new double[periods.Length];
        for (var t = 0; t < returns.Length; t++)
        {
            var (start, last) = (periods[t].Start, periods[t].Last);
            returns[t] = History.HoldsPrices ? (column[last] / column[start - 1]) - 1 : Compounding.Product(column[start..(last + 1)]);
        }

        return returns;
    }

    /// <summary>The end of each period; null without dates.</summary>
    public DateOnly[]? Ends(ReadOnlySpan<Rows> periods)
    {
        var ends = History.Dates is null ? null : new DateOnly[periods.Length];
        for (var t = 0; t < ends?.Length; t++)
        {
            ends[t] = History.Dates![periods[t].Last];
        }

        return ends;
    }

    /// <summary>These periods over the years that they cover, or the usual figure if that is near. A figure that the user gave stands.</summary>
    public int? PeriodsPerYear(ReadOnlySpan<Rows> periods)
    {
        if (History is not { Dates: not null, PeriodsPerYear: { } stated } || (stated == _source.PeriodsPerYear && _source.HasGivenFrequency))
        {
            return History.PeriodsPerYear;
        }

        if (periods.Length < FewestToCount)
        {
            return periods.Length < Pace.FewestToJudge ? stated : Math.Min(stated, Spacing.PeriodsPerYear(Ends(periods)!)!.Value);
        }

        var days = 0.0;
        foreach (var period in periods)
        {
            days += Length(period, stated);
        }

        var counted = periods.Length * DaysInAYear / days;
        bool IsNear(int usual) => Math.Abs(usual - counted) <= UsualWithin * Math.Min(usual, counted);
        return Array.Find(UsualYears, IsNear) is > 0 and var usual ? usual : Math.Max((int)Math.Round(counted), 1);
    }

    [MethodImpl(Hot.Path)]
    private static bool HasBlanks(ReadOnlySpan<double> column)
    {
        foreach (var value in column)
        {
            if (double.IsNaN(value))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>In days. A return does not say when it began, so the first, and one that follows a gap, is taken to be of the usual length.</summary>
    private double Length(Rows period, int periodsPerYear)
    {
        var (dates, start) = (History.Dates!, period.Start);
        if (start > 0 && _days[start] - _days[start - 1] <= _longestPeriod)
        {
            return dates[period.Last].DayNumber - dates[start - 1].DayNumber;
        }

        // The first week or month may be only part of one.
        var isCompounded = periodsPerYear != _source.PeriodsPerYear;
        return start == 0 && isCompounded
            ? dates[period.Last].DayNumber - _source.Dates![0].DayNumber + (DaysInAYear / (_source.PeriodsPerYear ?? Spacing.TradingDays))
            : dates[period.Last].DayNumber - dates[start].DayNumber + (DaysInAYear / periodsPerYear);
    }

    [MethodImpl(Hot.Path)]
    private void Count(int asset, int step)
    {
        var column = History.Column(asset);
        for (var row = 0; row < column.Length; row++)
        {
            _closed[row] += double.IsNaN(column[row]) ? step : 0;
        }

        var gaps = _coverage[asset].Gaps;
        for (var gap = 0; gap < gaps.Count; gap++)
        {
            for (var row = gaps[gap].Start; row < gaps[gap].End; row++)
            {
                _gaps[row] += step;
                _closed[row] -= double.IsNaN(column[row]) ? step : 0;
            }
        }
    }

    private Rows RowsInWindow(PortfolioModel model)
    {
        if (model.From is null && model.To is null)
        {
            return new Rows(0, History.Rows);
        }

        var key = model.From is null ? "to" : "from";
        var dates = History.Dates ?? throw new InputException($"The history has no dates, so '{key}' cannot be applied. Remove it.", key);
        return model.From > model.To
            ? throw new InputException($"The window starts on {model.From:O}, after it ends on {model.To:O}. Swap the dates.", key)
            : new Rows(dates.Count(date => date < model.From), dates.Count(date => !(date > model.To)));
    }
}
