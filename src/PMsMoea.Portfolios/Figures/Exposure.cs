namespace PMsMoea.Portfolios.Figures;

/// <summary>Where a portfolio stands on a limit that sums its weights: a group, a label, a score, beta, its large holdings or its shorts.</summary>
/// <param name="Name">Such as "Sector: Energy".</param>
/// <param name="Value">The portfolio's level.</param>
/// <param name="Benchmark">The benchmark's, where that is known.</param>
/// <param name="Min">The floor as a level, even for a relative limit; null if there is none.</param>
/// <param name="Max">The cap, likewise.</param>
/// <param name="IsShare">Whether levels are shares of the portfolio, and read as percentages.</param>
public sealed record Exposure(string Name, double Value, double? Benchmark, double? Min, double? Max, bool IsShare);

/// <summary>A limit that a portfolio is up against, and what it costs.</summary>
/// <param name="Limit">Such as "at most 20 assets".</param>
/// <param name="Loosening">One step looser, such as "allow 21 assets".</param>
/// <param name="Gain">The return per period that the step would add, with no more risk and no more cost.</param>
public sealed record LimitCost(string Limit, string Loosening, double Gain);
