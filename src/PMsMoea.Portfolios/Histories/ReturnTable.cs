using PMsMoea.Portfolios.Estimates;
using PMsMoea.Portfolios.Models;
using PMsMoea.Portfolios.Numerics;

namespace PMsMoea.Portfolios.Histories;

/// <summary>Simple returns with no gaps: what a model is fitted on.</summary>
public sealed class ReturnTable
{
    private readonly double[][] _columns;

    /// <summary>Takes ownership of <paramref name="columns"/>: one for each asset, all of one length.</summary>
    public ReturnTable(IReadOnlyList<string> assets, double[][] columns, IReadOnlyList<DateOnly>? dates = null, int? periodsPerYear = null)
    {
        (Assets, _columns, Dates, PeriodsPerYear) = (assets, columns, dates, periodsPerYear);
    }

    public IReadOnlyList<string> Assets { get; }

    /// <summary>The end of each period; null when the history has no dates.</summary>
    public IReadOnlyList<DateOnly>? Dates { get; }

    public int? PeriodsPerYear { get; }

    public int Periods => _columns[0].Length;

    /// <summary>What was left out to make the table, and why it may be too thin to trust.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>Set when assumptions stand in for a history. The table then has no periods.</summary>
    public Assumptions? Assumptions { get; internal init; }

    /// <summary>The benchmark's return in each period; null if the model has none.</summary>
    public IReadOnlyList<double>? Benchmark => BenchmarkSeries;

    internal double[]? BenchmarkSeries { get; private init; }

    /// <summary>For assumptions: the benchmark's return, and its loadings on the factors of their covariance.</summary>
    internal (double Return, double[] Loadings)? AssumedBenchmark { get; private init; }

    /// <summary>Each period's place in the table that this was cut from; null if nothing was cut.</summary>
    private int[]? Places { get; init; }

    public ReadOnlySpan<double> Returns(int asset) => _columns[asset];

    /// <summary>The difference of two places is how many periods older the one is, those that were cut out included.</summary>
    internal int PlaceOf(int period) => Places?[period] ?? period;

    /// <summary>The table less a run of periods, and with no warnings. The other periods keep their ages.</summary>
    internal ReturnTable Without(int start, int count)
    {
        T[] Cut<T>(T[] all) => [.. all.AsSpan(0, start), .. all.AsSpan(start + count)];
        return new ReturnTable(Assets, Array.ConvertAll(_columns, Cut), Dates is null ? null : Cut(Dates.ToArray()), PeriodsPerYear)
        {
            Places = Cut(Places ?? [.. Enumerable.Range(0, Periods)]),
            BenchmarkSeries = BenchmarkSeries is null ? null : Cut(BenchmarkSeries),
        };
    }

    /// <summary>The same periods with other series.</summary>
    internal ReturnTable WithSeries(IReadOnlyList<string> assets, double[][] columns) => new(assets, columns, Dates, PeriodsPerYear) { Places = Places };

    /// <summary>
    /// Works out the benchmark's returns, unless the table has them, and sets aside the series that are there for it alone:
    /// its own, or those of its assets that are outside <paramref name="universe"/>.
    /// </summary>
    internal ReturnTable Against(Benchmark? benchmark, IReadOnlyList<string>? universe = null)
    {
        if (benchmark is null && BenchmarkSeries is not null)
        {
            // A link's model may have left out the benchmark that its table was made with.
            return new ReturnTable(Assets, _columns, Dates, PeriodsPerYear) { Warnings = Warnings, Places = Places, Assumptions = Assumptions };
        }

        if (benchmark is null || BenchmarkSeries is not null)
        {
            return this;
        }

        var index = new AssetIndex(Assets);
        int[] parts = [.. benchmark.Parts.Keys.Select(name => index.Find(name)
            ?? throw new InputException($"The benchmark names '{name}', which has no returns here. Add its history, or take it out of the benchmark.", BenchmarkPart.Key))];
        double[] weights = [.. benchmark.Parts.Values], series = new double[Periods], loadings = new double[Assumptions?.Covariance.Loadings.Stride ?? 0];
        foreach (var (part, asset) in parts.Index())
        {
            Vectors.AddScaled(series, weights[part], _columns[asset]);
        }

        Assumptions?.Covariance.Loadings.Combine(parts, weights, loadings);
        var chosen = universe?.Select(index.Find).OfType<int>().ToHashSet();
        int[] kept = [.. Enumerable.Range(0, Assets.Count).Where(asset => chosen?.Contains(asset) != false && (benchmark.Series is null || asset != parts[0]))];
        return kept.Length == 0
            ? throw new InputException("The benchmark is the only series, which leaves nothing to hold. Add the assets' histories.", BenchmarkPart.Key)
            : new ReturnTable(Array.ConvertAll(kept, asset => Assets[asset]), Array.ConvertAll(kept, asset => _columns[asset]), Dates, PeriodsPerYear)
            {
                Warnings = Warnings,
                Places = Places,
                BenchmarkSeries = series,
                Assumptions = Assumptions?.Only(kept),
                AssumedBenchmark = Assumptions is null ? null : (Vectors.Dot([.. Assumptions.Returns], parts, weights), loadings),
            };
    }
}
