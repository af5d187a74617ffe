using PMsMoea.Portfolios.Histories;
using PMsMoea.Portfolios.Models;

namespace PMsMoea.Portfolios.Backtests;

/// <summary>The periods of a backtest, numbered from 0, with each asset's gaps kept.</summary>
internal sealed class Timeline
{
    private readonly History _history;
    private readonly Dictionary<string, int> _columns;

    /// <summary>The history's row for each period. With prices there is one more, for the start of the first.</summary>
    private readonly int[] _rows;

    public Timeline(History history, PortfolioModel model)
    {
        if (history.Dates is null && (model.From ?? model.To) is not null)
        {
            throw new InputException("The history has no dates, so 'from' and 'to' cannot be applied. Remove them.", model.From is null ? "to" : "from");
        }

        // Holdings outside the universe come along, since a strategy that never trades keeps them.
        Universe = history.Only(model.Assets).Assets;
        var index = new AssetIndex(history.Assets);
        Spelling = typed => index.Find(typed) is { } asset ? history.Assets[asset] : typed;
        var held = (model.Holdings?.Keys ?? []).Where(typed => index.Find(typed) is not null).Select(Spelling);
        _history = history.Only([.. Universe.Union(held)]).Compound(model.Frequency);
        _columns = _history.Assets.Index().ToDictionary(asset => asset.Item, asset => asset.Index);

        // A row with no value at all is a holiday, not a gap.
        int[] rows = [.. Enumerable.Range(0, _history.Rows).Where(row => !(_history.Dates?[row] > model.To) && Universe.Any(asset => !double.IsNaN(Column(asset)[row])))];
        var before = rows.Count(row => _history.Dates?[row] < model.From);
        _rows = rows[Math.Max(before - Lead, 0)..];
    }

    public IReadOnlyList<string> Universe { get; }

    /// <summary>The history's spelling of a name that a user typed; the name itself if the history lacks it.</summary>
    public Func<string, string> Spelling { get; }

    public int Periods => Math.Max(_rows.Length - Lead, 0);

    public int? PeriodsPerYear => _history.PeriodsPerYear;

    private int Lead => _history.HoldsPrices ? 1 : 0;

    public DateOnly? End(int period) => _history.Dates?[_rows[period + Lead]];

    public string Label(int period) => End(period)?.ToString("O") ?? $"period {period + 1}";

    public IReadOnlyList<DateOnly>? Ends(int first, int count) =>
        _history.Dates is null ? null : [.. Enumerable.Range(first, count).Select(period => End(period)!.Value)];

    /// <summary>The assets of the universe with a return in each of these periods.</summary>
    public string[] Spanning(int first, int count) =>
        [.. Universe.Where(asset => Enumerable.Range(first, count).All(period => !double.IsNaN(Observed(asset, period))))];

    public ReturnTable Window(string[] assets, int first, int count) => new(
        assets,
        Array.ConvertAll(assets, asset => Enumerable.Range(first, count).Select(period => Observed(asset, period)).ToArray()),
        Ends(first, count),
        PeriodsPerYear);

    /// <summary>What a holding earns; null where it has no value. The first price after a gap makes up the whole move.</summary>
    public double? Earned(string asset, int period)
    {
        if (!_columns.ContainsKey(asset) || double.IsNaN(Column(asset)[_rows[period + Lead]]))
        {
            return null;
        }

        var column = Column(asset);
        if (!_history.HoldsPrices)
        {
            return column[_rows[period]];
        }

        var lastQuoted = column[..(_rows[period] + 1)].LastIndexOfAnyExcept(double.NaN);
        return lastQuoted < 0 ? null : (column[_rows[period + 1]] / column[lastQuoted]) - 1;
    }

    private ReadOnlySpan<double> Column(string asset) => _history.Column(_columns[asset]);

    private double Observed(string asset, int period)
    {
        var column = Column(asset);
        return _history.HoldsPrices ? (column[_rows[period + 1]] / column[_rows[period]]) - 1 : column[_rows[period]];
    }
}
