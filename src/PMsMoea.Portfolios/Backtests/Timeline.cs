using PMsMoea.Portfolios.Histories;
using PMsMoea.Portfolios.Models;

namespace PMsMoea.Portfolios.Backtests;

/// <summary>The periods of a backtest, numbered from 0: those of its <see cref="Calendar"/> that at least one asset and every benchmark span.</summary>
internal sealed class Timeline
{
    private readonly Calendar _calendar;
    private readonly Dictionary<string, int> _columns;
    private readonly List<Rows> _unspanned = [];
    private readonly List<Rows> _unmeasured = [];
    private Rows[] _periods;

    /// <param name="history">The whole history.</param>
    /// <param name="model">Its frequency and dates count, and its assets and holdings.</param>
    /// <param name="compared">Their assets shape the calendar too, so that every model has the same periods.</param>
    public Timeline(History history, PortfolioModel model, IEnumerable<PortfolioModel> compared)
    {
        if (history.Assumptions is not null)
        {
            throw new InputException("A table of assumptions has no periods to test on. Use a history of prices or returns.");
        }

        var index = new AssetIndex(history.Assets);
        Spelling = typed => index.Find(typed) is { } asset ? history.Assets[asset] : typed;
        PortfolioModel[] models = [model, .. compared];

        // A series that is any model's benchmark is for no model to hold.
        string[] indices = [.. models.Select(one => one.Benchmark?.Series).OfType<string>().Select(Spelling)];
        Universes = Array.ConvertAll(models, one => history.Only(one.Assets).Assets.Except(indices).ToArray());
        Benchmarks = Array.ConvertAll(models, one => one.Benchmark is { } benchmark ? new BenchmarkLine(benchmark, this) : null);
        string[] chosen = [.. Universes.SelectMany(universe => universe).Distinct()];
        BenchmarkLine[] lines = [.. Benchmarks.OfType<BenchmarkLine>()];
        model = model with { Assets = [.. chosen, .. lines.SelectMany(line => line.Parts)], Benchmark = null };

        // Holdings outside the universe come along, since a strategy that never trades keeps them.
        _calendar = new Calendar(history, model, model.Holdings?.Keys.Where(typed => index.Find(typed) is not null));
        _columns = History.Assets.Index().ToDictionary(asset => asset.Item, asset => asset.Index);

        var periods = new List<Rows>();
        foreach (var period in _calendar.Periods())
        {
            bool Spans(string asset) => _calendar.Spans(_columns[asset], period);
            (!chosen.Any(Spans) ? _unspanned : lines.All(line => line.Parts.Any(Spans)) ? periods : _unmeasured).Add(period);
        }

        _periods = [.. periods];
    }

    /// <summary>The history's spelling of a name that a user typed; the name itself if the history lacks it.</summary>
    public Func<string, string> Spelling { get; }

    /// <summary>The assets that each model may hold: the backtest's own, and then those that it is compared with.</summary>
    public IReadOnlyList<string[]> Universes { get; }

    /// <summary>Each model's benchmark, or null.</summary>
    public IReadOnlyList<BenchmarkLine?> Benchmarks { get; }

    public int Periods => _periods.Length;

    private History History => _calendar.History;

    /// <summary>Forgets the first periods, and numbers the rest from 0.</summary>
    public void Skip(int periods) => _periods = _periods[periods..];

    public int? PeriodsPerYear(int first, int count) => _calendar.PeriodsPerYear(_periods.AsSpan(first, count));

    public DateOnly? End(int period) => History.Dates?[_periods[period].Last];

    public string Label(int period) => End(period)?.ToString("O") ?? $"period {period + 1}";

    public IReadOnlyList<DateOnly>? Ends(int first, int count) => _calendar.Ends(_periods.AsSpan(first, count));

    /// <summary>What the calendar left out or joined within the backtest, whose first <paramref name="window"/> periods are not held.</summary>
    public List<string> Warnings(int window)
    {
        var (warnings, words) = (new List<string>(), new CalendarWords(_calendar));
        if (_unspanned.FindAll(period => period.Start > _periods[0].Start && period.End < _periods[^1].End) is [var first, ..] inside)
        {
            warnings.Add($"Left out for every strategy, with whatever was gained or lost then: {inside.Count} {(inside.Count == 1 ? "period" : "periods")} that no asset spans, "
                + $"the first from {History.Label(first.Start - 1)} to {History.Label(first.Last)}.");
        }

        if (_unmeasured is [var earliest, ..])
        {
            warnings.Add($"Left out for every strategy: {_unmeasured.Count} {(_unmeasured.Count == 1 ? "period" : "periods")} in which the benchmark has no return, "
                + $"the first at {History.Label(earliest.Last)}.");
        }

        words.AddNotes(warnings, _periods.AsSpan(window));
        return warnings;
    }

    /// <summary>Those of these assets that have a return in each of these periods.</summary>
    public string[] Spanning(IEnumerable<string> assets, int first, int count)
    {
        var (periods, whole) = (_periods[first..(first + count)], new Rows(_periods[first].Start, _periods[first + count - 1].End));
        return [.. assets.Where(asset => CoverageOf(asset) is var coverage && (coverage.Covers(whole) || Array.TrueForAll(periods, coverage.Covers)))];
    }

    public ReturnTable Window(string[] assets, int first, int count) => new(
        assets,
        Array.ConvertAll(assets, asset => _calendar.Returns(_columns[asset], _periods.AsSpan(first, count))),
        Ends(first, count),
        PeriodsPerYear(first, count));

    /// <summary>Whether an asset can be owned as a period begins: it has been listed, and its values have not ended for good.</summary>
    public bool Exists(string asset, int period)
    {
        if (!_columns.ContainsKey(asset))
        {
            return false;
        }

        var (coverage, rows) = (CoverageOf(asset), _periods[period]);
        var isListed = coverage.First >= 0 && coverage.First < (History.HoldsPrices ? rows.Start : rows.End);
        return isListed && (coverage.Last >= rows.Start || coverage.Covers(rows));
    }

    /// <summary>Why an asset does not exist in a period, such as "starts 2012-05-18".</summary>
    public string Absence(string asset, int period) =>
        !_columns.ContainsKey(asset) || CoverageOf(asset).First < 0 ? "not in the history"
        : CoverageOf(asset).Last < _periods[period].Start ? $"ends {History.Label(CoverageOf(asset).Last)}"
        : $"starts {History.Label(CoverageOf(asset).First)}";

    /// <summary>Whether the history lacks an existing asset's value at the end of a period, other than by a closed market.</summary>
    public bool LacksValue(string asset, int period) =>
        double.IsNaN(History.Column(_columns[asset])[_periods[period].Last]) && !CoverageOf(asset).Covers(_periods[period].Last);

    /// <summary>What a holding of an existing asset earns. It keeps its last price through a gap, and the next makes up the whole move.</summary>
    public double Earned(string asset, int period)
    {
        var rows = _periods[period];
        var column = History.Column(_columns[asset])[..rows.End];
        return History.HoldsPrices
            ? (column[column.LastIndexOfAnyExcept(double.NaN)] / column[column[..rows.Start].LastIndexOfAnyExcept(double.NaN)]) - 1
            : Compounding.Product(column[rows.Start..]);
    }

    private Coverage CoverageOf(string asset) => _calendar.CoverageOf(_columns[asset]);
}
