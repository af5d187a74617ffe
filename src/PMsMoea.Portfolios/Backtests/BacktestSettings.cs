using PMsMoea.Portfolios.Picks;

namespace PMsMoea.Portfolios.Backtests;

/// <summary>How a model is walked forward through a history.</summary>
/// <param name="Window">The periods that each fit sees.</param>
/// <param name="Every">The periods between rebalances.</param>
public sealed record BacktestSettings(int Window, int Every)
{
    /// <summary>The rules that find a portfolio on any front.</summary>
    public static IReadOnlyList<Pick> Picks { get; } = [Pick.Knee, Pick.LeastRisk, Pick.BestRatio];

    public Pick Pick { get; init; } = Pick.Knee;

    /// <summary>One fee for every asset, in place of the model's. Null charges the model's fees, or none.</summary>
    public double? FeeBps { get; init; }
}
