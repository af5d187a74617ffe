using PMsMoea.Portfolios.Models;

namespace PMsMoea.Portfolios.Histories;

/// <summary>An asset whose gaps leave dates out of a run.</summary>
/// <param name="Missing">How many dates of the window it has no value for, other than those on which its market was closed.</param>
/// <param name="PeriodsWithout">The periods that a run would have if this asset, and those listed before it, were dropped.</param>
/// <param name="Reason">Such as "starts 2014-09-30".</param>
public sealed record ShortAsset(string Name, int Missing, int PeriodsWithout, string Reason);

/// <summary>The periods of a model's window that every chosen asset spans, and which assets cost the others.</summary>
public sealed class CommonWindow
{
    private const int FewestPeriods = 2;

    private readonly History _source;
    private readonly PortfolioModel _model;
    private readonly Calendar _calendar;
    private readonly List<Rows> _possible;
    private readonly Rows[] _periods;

    public CommonWindow(History history, PortfolioModel model)
    {
        (_source, _model, _calendar) = (history, model, new Calendar(history, model));
        _possible = _calendar.Periods();
        _periods = [.. _possible.FindAll(_calendar.AllSpan)];
    }

    /// <summary>The number of returns that a run has for each asset.</summary>
    public int Periods => _periods.Length;

    /// <summary>Those, and the periods that gaps leave out.</summary>
    public int PossiblePeriods => _possible.Count;

    internal int? PeriodsPerYear => _calendar.PeriodsPerYear(_periods);

    private History History => _calendar.History;

    private CalendarWords Words => new(_calendar);

    /// <summary>The assets with gaps in the window, the most first.</summary>
    public IReadOnlyList<ShortAsset> ShortAssets()
    {
        var (assets, rest) = (new List<ShortAsset>(), (Calendar?)null);
        foreach (var (asset, missing) in Words.AssetsWithGaps())
        {
            rest ??= new Calendar(_source, _model);
            rest.Drop(asset);
            assets.Add(new ShortAsset(History.Assets[asset], missing, rest.Periods().Count(rest.AllSpan), Words.Gaps(asset)));
        }

        return assets;
    }

    internal ReturnTable Table()
    {
        if (Periods < FewestPeriods)
        {
            throw TooShort();
        }

        var columns = new double[History.Assets.Count][];
        for (var asset = 0; asset < columns.Length; asset++)
        {
            columns[asset] = _calendar.Returns(asset, _periods);
        }

        var warnings = new List<string>();
        var table = new ReturnTable(History.Assets, columns, _calendar.Ends(_periods), PeriodsPerYear) { Warnings = warnings };
        if (Periods < _possible.Count)
        {
            warnings.Add($"{_possible.Count - Periods} of {_possible.Count} periods are left out, because not every asset has a value on them: {Causes()}.");
        }

        Words.AddNotes(warnings, _periods);
        if (_model.Frequency is { } frequency && _source.PeriodsPerYear != History.PeriodsPerYear)
        {
            warnings.AddRange(PartPeriods(frequency, _source.Dates!));
        }

        warnings.AddRange(TableDoubts.About(table, _model));
        return table;
    }

    private string Causes() => Words.Causes(_possible.FindAll(period => !_calendar.AllSpan(period)));

    /// <summary>Compounding keeps a first or last month that the file covers only in part, and says so.</summary>
    private IEnumerable<string> PartPeriods(Frequency frequency, IReadOnlyList<DateOnly> dates)
    {
        var (word, slack) = frequency == Frequency.Weekly ? ("week", 4) : ("month", _source.PeriodsPerYear == 52 ? 7 : 5);
        if (_periods[0].Start == 0 && Within(dates[0], -slack))
        {
            yield return $"The first {word} is incomplete: the history starts on {dates[0]:O}.";
        }

        if (_periods[^1].End == History.Rows && Within(dates[^1], slack))
        {
            yield return $"The last {word} is incomplete: the history ends on {dates[^1]:O}.";
        }

        bool Within(DateOnly date, int days) => Compounding.Period(frequency, date)
            == Compounding.Period(frequency, DateOnly.FromDayNumber(Math.Clamp(date.DayNumber + days, 0, DateOnly.MaxValue.DayNumber)));
    }

    private InputException TooShort()
    {
        var cause = $"A run needs at least {FewestPeriods} periods, and has {Periods}";
        if (ShortAssets() is [.., { PeriodsWithout: >= FewestPeriods }])
        {
            return new InputException($"{cause} on which every asset has a value: {Causes()}. Drop those assets.", "assets");
        }

        if (Words.ClosedAssets(_calendar.Window) is { Count: > 0 } closed && _calendar.Window.End - _calendar.Window.Start > FewestPeriods + 1)
        {
            return new InputException(
                $"{cause}: there are too few dates on which {Wording.List(closed)} and the others all have a value. Set the frequency to weekly or monthly, or drop some assets.",
                "frequency");
        }

        return _model.From is null && _model.To is null
            ? new InputException($"{cause}{(Periods < _possible.Count ? $": {Causes()}" : "")}. Use a longer history.", _model.Frequency is null ? null : "frequency")
            : new InputException(
                $"{cause}: the history runs from {History.Label(0)} to {History.Label(History.Rows - 1)}. Widen the window.", _model.From is null ? "to" : "from");
    }
}
