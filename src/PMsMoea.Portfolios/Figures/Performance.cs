using PMsMoea.Portfolios.Histories;
using PMsMoea.Portfolios.Models;

namespace PMsMoea.Portfolios.Figures;

/// <summary>What a series of returns did. Figures are scaled by <see cref="Annual"/>, and every mean divides by T.</summary>
public sealed class Performance
{
    /// <summary>A deviation below this is rounding noise, and a ratio to it would be meaningless.</summary>
    private const double NoDeviation = 1e-12;

    internal Performance(IReadOnlyList<double> returns, PortfolioModel model, int? periodsPerYear, IReadOnlyList<double>? benchmark = null)
    {
        var mean = returns.Average();
        var volatility = RootMeanSquare(returns.Select(value => value - mean));
        var downside = RootMeanSquare(returns.Select(value => Math.Min(value - model.Target, 0)));
        double? Ratio(double hurdle, double deviation) => deviation > NoDeviation ? Annual.Deviation((mean - hurdle) / deviation, periodsPerYear) : null;

        Return = Annual.Return(mean, periodsPerYear);
        Volatility = Annual.Deviation(volatility, periodsPerYear);
        DownsideDeviation = Annual.Deviation(downside, periodsPerYear);
        Sharpe = Ratio(model.Hurdle, volatility);
        Sortino = Ratio(model.Target, downside);
        Cvar = MeanTailLoss(returns, model.Confidence);
        (Growth, Drawdown) = Compound(returns);
        CompoundReturn = Math.Pow(Growth[^1], (double)(periodsPerYear ?? 1) / returns.Count) - 1;
        LargestDrawdown = Math.Abs(Drawdown.Min());
        if (benchmark is null)
        {
            return;
        }

        var (benchmarkMean, excess) = (benchmark.Average(), returns.Zip(benchmark, (own, index) => own - index).ToArray());
        var tracking = RootMeanSquare(excess.Select(value => value - (mean - benchmarkMean)));
        var benchmarkVolatility = RootMeanSquare(benchmark.Select(value => value - benchmarkMean));
        var covariance = returns.Zip(benchmark, (own, index) => (own - mean) * (index - benchmarkMean)).Average();
        ExcessReturn = Annual.Return(mean - benchmarkMean, periodsPerYear);
        TrackingError = Annual.Deviation(tracking, periodsPerYear);
        InformationRatio = Ratio(benchmarkMean, tracking);
        Beta = benchmarkVolatility > NoDeviation ? covariance / (benchmarkVolatility * benchmarkVolatility) : null;
    }

    public double Return { get; }

    /// <summary>The steady rate that gives the same growth.</summary>
    public double CompoundReturn { get; }

    public double Volatility { get; }

    public double DownsideDeviation { get; }

    /// <summary>The paper's form, which needs each asset's returns: null for a backtest, and with short positions.</summary>
    public double? MatrixDownsideDeviation { get; private init; }

    /// <summary>Null when the returns never vary.</summary>
    public double? Sharpe { get; }

    /// <summary>Null when no return is below the target.</summary>
    public double? Sortino { get; }

    /// <summary>Per period. A loss is positive.</summary>
    public double Cvar { get; }

    /// <summary>A fall is positive.</summary>
    public double LargestDrawdown { get; }

    /// <summary>Null without a benchmark, as are the next three.</summary>
    public double? ExcessReturn { get; }

    public double? TrackingError { get; }

    /// <summary>Null also when the excess never varies.</summary>
    public double? InformationRatio { get; }

    public double? Beta { get; }

    public double TotalReturn => Growth[^1] - 1;

    /// <summary>The value of 1 at the start and after each period.</summary>
    public IReadOnlyList<double> Growth { get; }

    /// <summary>For each value of <see cref="Growth"/>, its change from the peak so far: 0 or less.</summary>
    public IReadOnlyList<double> Drawdown { get; }

    /// <summary>For each value of <see cref="Growth"/>; null without dates.</summary>
    public IReadOnlyList<DateOnly>? Dates { get; internal init; }

    /// <summary>Holds <paramref name="weights"/> in every period. Cash, and assets that the table lacks, earn the risk-free rate or else nothing.</summary>
    public static Performance Of(ReturnTable table, PortfolioModel model, IReadOnlyDictionary<string, double> weights)
    {
        table = table.Against(model.Benchmark);
        var held = new HeldSeries(table, model, isRelative: false);
        return new Performance(held.Returns(weights), model, table.PeriodsPerYear, table.Benchmark)
        {
            MatrixDownsideDeviation = weights.Values.Any(weight => weight < 0)
                ? null
                : Annual.Deviation(RootMeanSquare(held.Shortfalls(weights, 0, table.Periods)), table.PeriodsPerYear),
            Dates = DatesOf(table),
        };
    }

    /// <summary>The benchmark's own; null if the model has none.</summary>
    public static Performance? OfBenchmark(ReturnTable table, PortfolioModel model) =>
        table.Against(model.Benchmark).Benchmark is { } series
            ? new Performance(series, model, table.PeriodsPerYear, series) { Dates = DatesOf(table) }
            : null;

    private static DateOnly[]? DatesOf(ReturnTable table) => table.Dates is { } ends ? [StartOf(ends[0], table.PeriodsPerYear), .. ends] : null;

    private static double RootMeanSquare(IEnumerable<double> values) => Math.Sqrt(values.Average(value => value * value));

    private static double MeanTailLoss(IReadOnlyList<double> returns, double confidence)
    {
        var tail = Math.Clamp(returns.Count * (1 - confidence), 1, returns.Count);
        return -returns.Order().Select((value, rank) => value * Math.Clamp(tail - rank, 0, 1)).Sum() / tail;
    }

    /// <summary>The start counts as a peak, so a loss in the first period is a drawdown. Short positions can lose more than everything, and then nothing is left.</summary>
    private static (double[] Growth, double[] Drawdown) Compound(IReadOnlyList<double> returns)
    {
        var (growth, drawdown) = (new double[returns.Count + 1], new double[returns.Count + 1]);
        var peak = growth[0] = 1;
        for (var t = 1; t < growth.Length; t++)
        {
            growth[t] = growth[t - 1] * Math.Max(1 + returns[t - 1], 0);
            peak = Math.Max(peak, growth[t]);
            drawdown[t] = (growth[t] / peak) - 1;
        }

        return (growth, drawdown);
    }

    /// <summary>A table dates only the end of each period, so the start of its first is one period earlier.</summary>
    private static DateOnly StartOf(DateOnly end, int? periodsPerYear) => periodsPerYear switch
    {
        _ when end.Year is 1 or 9999 => end,
        1 or 4 or 12 => end.AddDays(1).AddMonths(-12 / periodsPerYear.Value).AddDays(-1),
        _ => end.AddDays(-Math.Max(Spacing.CalendarDays / (periodsPerYear ?? Spacing.CalendarDays), 1)),
    };
}
