using PMsMoea.Portfolios.Models;

namespace PMsMoea.Portfolios.Backtests;

/// <summary>A benchmark on a backtest's periods. The index of an earlier time had only the assets that were there, and was no smaller for it.</summary>
internal sealed class BenchmarkLine(Benchmark benchmark, Timeline timeline)
{
    private readonly Dictionary<string, double> _parts = benchmark.Parts.Where(part => part.Value > 0)
        .AggregateBy(part => timeline.Spelling(part.Key), 0.0, (total, part) => total + part.Value).ToDictionary();

    /// <summary>The series that it is made of, as the history spells them.</summary>
    public IReadOnlyCollection<string> Parts => _parts.Keys;

    public double ReturnIn(int period) => Among(timeline.Spanning(Parts, period, 1)).Sum(part => part.Value * timeline.Earned(part.Key, period));

    /// <summary>The benchmark of a window that only these of its parts span.</summary>
    public Benchmark Of(string[] present) =>
        present.Length == 0 ? throw new InputException("No asset of the benchmark spans the window. Use a shorter window, or a later start.", "window")
        : benchmark.Series is null ? new Benchmark(Among(present))
        : new Benchmark(present[0]);

    /// <summary>Null if every part spans these periods.</summary>
    public string? Warning(int first, int count) => Parts.Except(timeline.Spanning(Parts, first, count)).ToArray() is { Length: > 0 } absent
        ? $"Where an asset of the benchmark has no returns, its weight goes to the others in proportion: {Wording.List(absent)}."
        : null;

    private Dictionary<string, double> Among(string[] present)
    {
        var scale = present.Length == _parts.Count ? 1 : _parts.Values.Sum() / present.Sum(asset => _parts[asset]);
        return present.ToDictionary(asset => asset, asset => Math.Min(_parts[asset] * scale, 1));
    }
}
