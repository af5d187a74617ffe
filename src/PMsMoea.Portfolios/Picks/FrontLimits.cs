using PMsMoea.Portfolios.Fronts;

namespace PMsMoea.Portfolios.Picks;

/// <summary>Limits on a front's objectives, per period. Null is no limit.</summary>
public sealed record FrontLimits(double? MinReturn = null, double? MaxRisk = null, double? MaxCost = null)
{
    public bool Admits(Portfolio portfolio) =>
        !(MinReturn is { } least && Exceeds(least, portfolio.Return))
        && !(MaxRisk is { } risk && Exceeds(portfolio.Risk, risk))
        && !(MaxCost is { } cost && Exceeds(portfolio.Cost, cost));

    /// <summary>The places in the front of the portfolios within the limits.</summary>
    public int[] Filter(Front front) => [.. Enumerable.Range(0, front.Portfolios.Count).Where(index => Admits(front.Portfolios[index]))];

    /// <summary>By more than rounding: a limit set at a portfolio's own figure, scaled to a year and back, still admits it.</summary>
    internal static bool Exceeds(double value, double limit) => value - limit > 1e-15 + (1e-9 * Math.Abs(limit));
}
