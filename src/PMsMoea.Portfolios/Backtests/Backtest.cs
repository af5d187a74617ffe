using PMsMoea.Portfolios.Figures;
using PMsMoea.Portfolios.Models;

namespace PMsMoea.Portfolios.Backtests;

/// <summary>What a model did on periods that it had not seen.</summary>
public sealed record Backtest
{
    public required PortfolioModel Model { get; init; }

    public required BacktestSettings Settings { get; init; }

    public int? PeriodsPerYear { get; init; }

    /// <summary>The end of the first window, then of each period held; null without dates.</summary>
    public IReadOnlyList<DateOnly>? Dates { get; init; }

    public required IReadOnlyList<Rebalance> Rebalances { get; init; }

    /// <summary>One of each <see cref="StrategyKind"/>, in that order, the benchmark only if the model has one. A backtest of version 1.0 has the first three.</summary>
    public required IReadOnlyList<Strategy> Strategies { get; init; }

    /// <summary>One for each model of <see cref="BacktestSettings.Compare"/>.</summary>
    public IReadOnlyList<ModelResult> Comparisons { get; init; } = [];

    /// <summary>The backtest's own model, and then the comparisons.</summary>
    public IReadOnlyList<ModelResult> Models => [new(Model, Strategies[0], Rebalances), .. Comparisons];

    /// <summary>Every model's strategy and then the yardsticks, as tables and charts list them.</summary>
    public IReadOnlyList<Strategy> SideBySide => [.. Models.Select(model => model.Strategy), .. Strategies.Skip(1)];

    /// <summary>True when it was cancelled before the end of the history.</summary>
    public bool IsPartial { get; init; }

    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>The periods held.</summary>
    public int Periods => Strategies[0].Returns.Count;

    private IReadOnlyList<double>? BenchmarkReturns => Strategies.FirstOrDefault(strategy => strategy.Kind == StrategyKind.Benchmark)?.Returns;

    public Performance PerformanceOf(Strategy strategy) => new(strategy.Returns, Model, PeriodsPerYear, BenchmarkReturns) { Dates = Dates };

    public Performance PerformancePerPeriod(Strategy strategy) => new(strategy.Returns, Model, periodsPerYear: null, BenchmarkReturns);
}

/// <summary>What one model did. Its name is its strategy's.</summary>
public sealed record ModelResult(PortfolioModel Model, Strategy Strategy, IReadOnlyList<Rebalance> Rebalances);

/// <summary>The model's trade on one date.</summary>
/// <param name="Period">The first period in which the weights are held, counting the first window's first period as 1.</param>
/// <param name="Date">The end of that period; null without dates.</param>
/// <param name="Weights">The weights after the trade.</param>
/// <param name="Turnover">Half of all that was bought and sold.</param>
/// <param name="Fee">As a share of the portfolio.</param>
/// <param name="IsSkipped">True when the window had no feasible portfolio, so that the holdings were kept.</param>
public sealed record Rebalance(int Period, DateOnly? Date, IReadOnlyDictionary<string, double> Weights, double Turnover, double Fee, bool IsSkipped = false)
{
    /// <summary>Null if it was skipped, and in a backtest of version 1.0.</summary>
    public Promise? Promise { get; init; }
}

public enum StrategyKind
{
    Optimised,
    EqualWeights,
    NeverTrading,
    RiskParity,
    Hrp,

    /// <summary>A line to compare with: nothing is traded for it, and it pays no fees.</summary>
    Benchmark,
}

/// <summary>One way of investing from the same first holdings.</summary>
/// <param name="Kind">Which way.</param>
/// <param name="Returns">For each period held, after fees.</param>
/// <param name="Turnovers">For each rebalance.</param>
/// <param name="Fees">For each rebalance, as a share of the portfolio.</param>
public sealed record Strategy(StrategyKind Kind, IReadOnlyList<double> Returns, IReadOnlyList<double> Turnovers, IReadOnlyList<double> Fees)
{
    /// <summary>A model's name, where several stand side by side.</summary>
    public string? Label { get; init; }

    /// <summary>Of all of a model's picks together. A yardstick promises nothing.</summary>
    public Promise? Promise { get; init; }

    public string Name => Label ?? NameOf(Kind);

    public double TurnoverPerPeriod => Turnovers.Sum() / Returns.Count;

    public double FeesPerPeriod => Fees.Sum() / Returns.Count;

    internal static string NameOf(StrategyKind kind) => kind switch
    {
        StrategyKind.Optimised => "Optimised",
        StrategyKind.EqualWeights => "Equal weights",
        StrategyKind.RiskParity => "Risk parity",
        StrategyKind.Hrp => "Hierarchical risk parity",
        StrategyKind.Benchmark => "Benchmark",
        _ => "Never trading",
    };
}
