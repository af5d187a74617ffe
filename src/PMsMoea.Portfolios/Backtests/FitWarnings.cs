using PMsMoea.Portfolios.Models;

namespace PMsMoea.Portfolios.Backtests;

/// <summary>What happened in one model's windows that the figures do not show, gathered into one sentence for each kind.</summary>
internal sealed class FitWarnings(Timeline timeline, IReadOnlyList<string> universe, IReadOnlyDictionary<string, AssetBounds> bounds)
{
    private readonly Dictionary<string, List<int>> _leftOut = [];
    private readonly List<(int Period, InputException Cause)> _skipped = [];
    private readonly SortedSet<string> _soldAgainstRule = new(StringComparer.Ordinal);
    private int _windows;

    /// <summary>Why no window had a portfolio; null if some window did.</summary>
    public InputException? NeverFitted => _windows > 0 && _skipped.Count == _windows
        ? new InputException($"No window of the backtest has a portfolio. For {timeline.Label(_skipped[0].Period)}: {_skipped[0].Cause.Message}", _skipped[0].Cause.Key)
        : null;

    public void NoteWindow(int period, string[] present, InputException? refusal)
    {
        _windows++;
        if (refusal is not null)
        {
            _skipped.Add((period, refusal));
        }

        foreach (var asset in universe.Except(present))
        {
            _leftOut.TryAdd(asset, []);
            _leftOut[asset].Add(period);
        }
    }

    /// <summary>These holdings were sold because they had no full window.</summary>
    public void NoteSales(IEnumerable<string> sold) =>
        _soldAgainstRule.UnionWith(sold.Where(asset => bounds.GetValueOrDefault(asset)?.Trade is TradeRule.Buy or TradeRule.None));

    public IEnumerable<string> Sentences()
    {
        if (_leftOut.Count > 0)
        {
            var assets = _leftOut.Select(entry => $"{entry.Key} ({entry.Value.Count} of {_windows} rebalances, {Span(entry.Value)})");
            yield return $"An asset is not held without a full window of returns. Left out: {Wording.List(assets)}.";
        }

        if (bounds.Keys.Where(asset => bounds[asset].Required && _leftOut.ContainsKey(asset)).ToArray() is { Length: > 0 } waived)
        {
            yield return $"Required, but not held where there was no full window: {Wording.List(waived)}.";
        }

        if (_soldAgainstRule.Count > 0)
        {
            yield return $"Not to be sold, but sold where there was no full window: {Wording.List(_soldAgainstRule)}.";
        }

        if (_skipped is [var (first, cause), ..])
        {
            yield return $"At {_skipped.Count} of {_windows} rebalances no portfolio met the model's limits, so the holdings were kept. For {timeline.Label(first)}: {cause.Message}";
        }
    }

    private string Span(List<int> periods) =>
        periods.Count == 1 ? timeline.Label(periods[0]) : $"{timeline.Label(periods[0])} to {timeline.Label(periods[^1])}";
}
