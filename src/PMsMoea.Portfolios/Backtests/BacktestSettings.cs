using PMsMoea.Portfolios.Models;
using PMsMoea.Portfolios.Picks;

namespace PMsMoea.Portfolios.Backtests;

/// <summary>How a model is walked forward through a history.</summary>
/// <param name="Window">The periods that each fit sees.</param>
/// <param name="Every">The periods between rebalances.</param>
public sealed record BacktestSettings(int Window, int Every)
{
    public const int MostCompared = 5;

    /// <summary>The rules that find a portfolio on any front.</summary>
    public static IReadOnlyList<Pick> Picks { get; } = [Pick.Knee, Pick.LeastRisk, Pick.BestRatio];

    public Pick Pick { get; init; } = Pick.Knee;

    /// <summary>One fee for every asset, in place of the model's. Null charges the model's fees, or none.</summary>
    public double? FeeBps { get; init; }

    /// <summary>The first period held is the first to end on or after this date. Null starts as soon as there is a full window.</summary>
    public DateOnly? Start { get; init; }

    /// <summary>Other models to walk forward on the same periods, from the same holdings and at the same fees.</summary>
    public IReadOnlyList<ComparedModel> Compare { get; init; } = [];

    /// <summary>What the backtest's own model is called beside those; null is "Optimised".</summary>
    public string? Name { get; init; }
}

public sealed record ComparedModel(string Name, PortfolioModel Model);
