using PMsMoea.Portfolios.Models;
using static PMsMoea.Portfolios.Models.Wording;

namespace PMsMoea.Portfolios.Limits;

/// <summary>The limits that a portfolio breaks, each as a sentence.</summary>
internal static class Breaches
{
    private const double Slack = 1e-9;

    public static IEnumerable<string> Of(PortfolioModel model, Mandate mandate, IReadOnlyList<string> universe, double[] weights, double cost)
    {
        var held = weights.Count(weight => weight > 0);
        if (held < model.MinAssets || held > model.MaxAssets)
        {
            yield return $"It holds {Assets(held)}; the limit is {(held < model.MinAssets ? $"at least {model.MinAssets}" : $"at most {model.MaxAssets}")}.";
        }

        for (var asset = 0; asset < weights.Length; asset++)
        {
            if (weights[asset] <= 0 && mandate.IsRequired[asset])
            {
                yield return $"'{universe[asset]}' is required, but not held.";
            }
            else if (weights[asset] > 0 && Outside(weights[asset], mandate.Floors[asset], mandate.Caps[asset]) is { } breach)
            {
                yield return $"'{universe[asset]}' is {breach}.";
            }
        }

        foreach (var group in mandate.Groups)
        {
            if (Outside(weights.Where((_, asset) => group.Has[asset]).Sum(), group.Min, group.Max) is { } breach)
            {
                yield return $"The group '{group.Name}' is {breach}.";
            }
        }

        if (model.MaxCost is double cap && Outside(cost, 0, cap) is { } overspent)
        {
            yield return $"The cost is {overspent}.";
        }
    }

    private static string? Outside(double value, double floor, double cap) =>
        value > cap + Slack ? $"{Percent(value)}, above its cap of {Percent(cap)}"
        : value < floor - Slack ? $"{Percent(value)}, below its floor of {Percent(floor)}"
        : null;
}
