using PMsMoea.Portfolios.Models;

namespace PMsMoea.Portfolios.Histories;

/// <summary>An asset whose gaps leave dates out of a run.</summary>
/// <param name="Missing">How many dates of the window it has no value for.</param>
/// <param name="PeriodsWithout">The periods that a run would have if this asset, and those listed before it, were dropped.</param>
/// <param name="Reason">Such as "starts 2014-09-30".</param>
public sealed record ShortAsset(string Name, int Missing, int PeriodsWithout, string Reason);

/// <summary>The dates of a model's window on which every chosen asset has a value, and which assets cost the others.</summary>
public sealed class CommonWindow
{
    private const int FewestPeriods = 2;
    private const int FewestToJudgeSpacing = 8;
    private const int NamedInAWarning = 5;

    private readonly History _source;
    private readonly History _history;
    private readonly PortfolioModel _model;
    private readonly int _first;
    private readonly int _end;
    private readonly int[] _gapsInRow;

    public CommonWindow(History history, PortfolioModel model)
    {
        (_source, _model) = (history, model);
        _history = history.Only(model.Assets).Compound(model.Frequency);
        (_first, _end) = RowsInWindow();
        _gapsInRow = new int[_end];
        for (var asset = 0; asset < _history.Assets.Count; asset++)
        {
            CountGaps(asset, _gapsInRow, 1);
        }

        Periods = CountPeriods(_gapsInRow);
    }

    /// <summary>The number of returns that a run has for each asset.</summary>
    public int Periods { get; }

    /// <summary>The assets with gaps in the window, the most first.</summary>
    public IReadOnlyList<ShortAsset> ShortAssets()
    {
        var gaps = (int[])_gapsInRow.Clone();
        var assets = new List<ShortAsset>();
        foreach (var (asset, missing) in Enumerable.Range(0, _history.Assets.Count)
            .Select(asset => (asset, missing: Missing(asset))).Where(a => a.missing > 0).OrderByDescending(a => a.missing))
        {
            CountGaps(asset, gaps, -1);
            assets.Add(new ShortAsset(_history.Assets[asset], missing, CountPeriods(gaps), Reason(asset)));
        }

        return assets;
    }

    internal ReturnTable Table()
    {
        var warnings = new List<string>();
        var shortAssets = _gapsInRow.AsSpan(FirstNeededRow).ContainsAnyExcept(0) ? ShortAssets() : [];
        if (Periods < FewestPeriods)
        {
            throw TooShort(shortAssets);
        }

        if (shortAssets.Count > 0 && shortAssets[^1].PeriodsWithout is var possible && possible > Periods)
        {
            warnings.Add($"{possible - Periods} of {possible} periods are left out, because not every asset has a value on them: {List(shortAssets)}.");
        }

        // A price before the window is still the start of the window's first return.
        var rows = Enumerable.Range(0, _end).Where(row => _gapsInRow[row] == 0).TakeLast(Periods + (_history.HoldsPrices ? 1 : 0)).ToArray();
        var columns = new double[_history.Assets.Count][];
        for (var asset = 0; asset < columns.Length; asset++)
        {
            columns[asset] = Returns(_history.Column(asset), rows);
        }

        DateOnly[]? dates = _history.Dates is { } all ? [.. rows.TakeLast(Periods).Select(row => all[row])] : null;
        var table = new ReturnTable(_history.Assets, columns, dates, PeriodsPerYear(rows, warnings)) { Warnings = warnings };
        warnings.AddRange(PartPeriods(rows));
        warnings.AddRange(TableDoubts.About(table));
        return table;
    }

    private int FirstNeededRow => _history.HoldsPrices ? Math.Max(_first - 1, 0) : _first;

    private (int First, int End) RowsInWindow()
    {
        if (_model.From is null && _model.To is null)
        {
            return (0, _history.Rows);
        }

        var key = _model.From is null ? "to" : "from";
        var dates = _history.Dates ?? throw new InputException($"The history has no dates, so '{key}' cannot be applied. Remove it.", key);
        if (_model.From > _model.To)
        {
            throw new InputException($"The window starts on {_model.From:O}, after it ends on {_model.To:O}. Swap the dates.", key);
        }

        return (dates.Count(date => date < _model.From), dates.Count(date => !(date > _model.To)));
    }

    private void CountGaps(int asset, int[] gapsInRow, int step)
    {
        var column = _history.Column(asset);
        for (var row = 0; row < gapsInRow.Length; row++)
        {
            gapsInRow[row] += double.IsNaN(column[row]) ? step : 0;
        }
    }

    private int CountPeriods(int[] gapsInRow)
    {
        var dates = gapsInRow.AsSpan(_first).Count(0);
        var needsStart = _history.HoldsPrices && !gapsInRow.AsSpan(0, _first).Contains(0);
        return Math.Max(dates - (needsStart ? 1 : 0), 0);
    }

    private int Missing(int asset) => _history.Column(asset)[FirstNeededRow.._end].Count(double.NaN);

    private string Reason(int asset)
    {
        var values = _history.Column(asset)[FirstNeededRow.._end];
        var (first, last) = (values.IndexOfAnyExcept(double.NaN), values.LastIndexOfAnyExcept(double.NaN));
        if (first < 0)
        {
            return "has no values in the window";
        }

        var inner = values[first..last];
        var holes = inner.Count(double.NaN);
        string?[] reasons =
        [
            first > 0 ? $"starts {Label(first)}" : null,
            last < values.Length - 1 ? $"ends {Label(last)}" : null,
            holes > 0 ? $"lacks {Label(first + inner.IndexOf(double.NaN))}{(holes > 1 ? $" and {holes - 1} more" : "")}" : null,
        ];
        return string.Join(", ", reasons.OfType<string>());

        string Label(int offset) => _history.Label(FirstNeededRow + offset);
    }

    private double[] Returns(ReadOnlySpan<double> column, int[] rows)
    {
        var returns = new double[Periods];
        for (var t = 0; t < returns.Length; t++)
        {
            returns[t] = _history.HoldsPrices ? (column[rows[t + 1]] / column[rows[t]]) - 1 : column[rows[t]];
        }

        return returns;
    }

    /// <summary>Returns between shared prices are as long as the sparsest asset's: stocks beside coins lose the weekends.</summary>
    private int? PeriodsPerYear(int[] rows, List<string> warnings)
    {
        var stated = _history.PeriodsPerYear;
        var losesMany = (rows[^1] - rows[0] + 1) * 4 > rows.Length * 5;
        if (!_history.HoldsPrices || _history.Dates is not { } dates || !losesMany || rows.Length < FewestToJudgeSpacing
            || Spacing.PeriodsPerYear([.. rows.Select(row => dates[row])]) is not { } shared || !(shared < stated) || Spacing.PeriodsPerYear(dates) != stated)
        {
            return stated;
        }

        warnings.Add($"The dates that the assets share are {Spacing.Describe(shared)}, so a year counts as {shared} periods and not {stated}.");
        return shared;
    }

    /// <summary>Compounding keeps a first or last month that the file covers only in part, and says so.</summary>
    private IEnumerable<string> PartPeriods(int[] rows)
    {
        if (_model.Frequency is not { } frequency || _source.Dates is not { } dates || _source.PeriodsPerYear == _history.PeriodsPerYear)
        {
            yield break;
        }

        var (word, slack) = frequency == Frequency.Weekly ? ("week", 4) : ("month", _source.PeriodsPerYear == 52 ? 7 : 5);
        if (rows[0] == 0 && !_history.HoldsPrices && Within(dates[0], -slack))
        {
            yield return $"The first {word} is incomplete: the history starts on {dates[0]:O}.";
        }

        if (rows[^1] == _history.Rows - 1 && Within(dates[^1], slack))
        {
            yield return $"The last {word} is incomplete: the history ends on {dates[^1]:O}.";
        }

        bool Within(DateOnly date, int days) => Compounding.Period(frequency, date) == Compounding.Period(frequency, date.AddDays(days));
    }

    private InputException TooShort(IReadOnlyList<ShortAsset> shortAssets)
    {
        var cause = $"A run needs at least {FewestPeriods} periods, and has {Periods}";
        if (shortAssets.Count > 0 && shortAssets[^1].PeriodsWithout >= FewestPeriods)
        {
            return new InputException($"{cause} on which every asset has a value: {List(shortAssets)}. Drop those assets.", "assets");
        }

        return _model.From is null && _model.To is null
            ? new InputException($"{cause}. Use a longer history.", _model.Frequency is null ? null : "frequency")
            : new InputException($"{cause}: the history runs from {_history.Label(0)} to {_history.Label(_history.Rows - 1)}. Widen the window.", _model.From is null ? "to" : "from");
    }

    private static string List(IReadOnlyList<ShortAsset> assets) =>
        string.Join("; ", assets.Take(NamedInAWarning).Select(asset => $"{asset.Name} {asset.Reason}"))
        + (assets.Count > NamedInAWarning ? $"; and {assets.Count - NamedInAWarning} more assets" : "");
}
