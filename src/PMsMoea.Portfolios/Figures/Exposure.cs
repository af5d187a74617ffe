using PMsMoea.Portfolios.Histories;
using PMsMoea.Portfolios.Models;

namespace PMsMoea.Portfolios.Figures;

/// <summary>Where a portfolio stands on a limit that sums its weights: a group, a label, a score, beta, its large holdings or its shorts.</summary>
/// <param name="Name">Such as "Sector: Energy".</param>
/// <param name="Value">The portfolio's level.</param>
/// <param name="Benchmark">The benchmark's, where that is known.</param>
/// <param name="Min">The floor as a level, even for a relative limit; null if there is none.</param>
/// <param name="Max">The cap, likewise.</param>
/// <param name="IsShare">Whether levels are shares of the portfolio, and read as percentages.</param>
public sealed record Exposure(string Name, double Value, double? Benchmark, double? Min, double? Max, bool IsShare)
{
    /// <summary>Whether the level is past its floor or cap by enough to show.</summary>
    public bool IsOutside => Value < Min - Unseen || Value > Max + Unseen;

    /// <summary>Whether the level is at its floor or cap, as nearly as figures are shown.</summary>
    public bool IsAtLimit => !IsOutside && (Value <= Min + Unseen || Value >= Max - Unseen);

    private double Unseen => IsShare ? 0.5e-4 : (1e-5 * Math.Max(Math.Abs(Min ?? 0), Math.Abs(Max ?? 0))) + Weights.Noise;

    /// <summary>Every exposure but those to groups, which <see cref="GroupExposure"/> has, and then the cash if the model keeps any.</summary>
    public static IReadOnlyList<Exposure> Of(ReturnTable returns, PortfolioModel model, IReadOnlyDictionary<string, double> weights)
    {
        var hasAny = model.Exposures is { Count: > 0 } || model.Concentration is not null || model.AllowsShorts;
        List<Exposure> exposures = hasAny ? [.. Optimizer.Exposures(returns, model with { Groups = null, Equilibrium = null, Views = null }, weights)] : [];
        if (model.Cash is { Max: > 0 } cash)
        {
            exposures.Add(new Exposure("Cash", Weights.Cash(weights), null, cash.Min, cash.Max, IsShare: true));
        }

        return exposures;
    }
}

/// <summary>A limit that a portfolio is up against, and what it costs.</summary>
/// <param name="Limit">Such as "at most 20 assets".</param>
/// <param name="Loosening">One step looser, such as "allow 21 assets".</param>
/// <param name="Gain">The return per period that the step would add, with no more risk and no more cost.</param>
public sealed record LimitCost(string Limit, string Loosening, double Gain);
