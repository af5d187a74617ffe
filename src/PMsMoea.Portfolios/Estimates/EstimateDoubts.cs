using PMsMoea.Portfolios.Models;

namespace PMsMoea.Portfolios.Estimates;

/// <summary>Warnings of ways to estimate that suit the data badly. Each is null where it does not apply.</summary>
internal static class EstimateDoubts
{
    private const int FewPeriods = 12;

    /// <summary>Stocks of one market seldom differ by more than this; stocks and bonds mostly do.</summary>
    private const double WideRatio = 4;

    /// <summary>A table that is thin even with equal weights has a warning of its own.</summary>
    public static string? ShortHalfLife(double[] probabilities, int assets)
    {
        var (effective, enough) = (PeriodWeights.EffectiveCount(probabilities), Math.Max(assets + 1, FewPeriods));
        return effective < enough && probabilities.Length >= enough
            ? $"With this half-life the {probabilities.Length} periods tell only as much as {Math.Floor(effective)} equal ones would, "
                + $"which is thin for {Wording.Assets(assets)}. Use a longer half-life."
            : null;
    }

    public static string? UnequalDeviations(Deviations sample, IReadOnlyList<string> assets)
    {
        if (sample.Varying.Length == 0)
        {
            return null;
        }

        var deviations = sample.StandardDeviations;
        var (calm, wild) = (sample.Varying.MinBy(asset => deviations[asset]), sample.Varying.MaxBy(asset => deviations[asset]));
        return deviations[wild] / deviations[calm] is > WideRatio and var ratio
            ? $"'{assets[wild]}' is {ratio:N0} times as volatile as '{assets[calm]}'. Shrinking toward equal variances overstates the risk "
                + "of the calmer assets: shrink toward one correlation instead, which keeps each asset's own volatility."
            : null;
    }
}
