using PMsMoea.Portfolios.Models;
using PMsMoea.Portfolios.Numerics;
using static PMsMoea.Portfolios.Models.Wording;

namespace PMsMoea.Portfolios.Limits;

/// <summary>Refuses limits on the number held and on single weights that no portfolio can meet, with the sum that shows it.</summary>
internal static class LimitArithmetic
{
    public static void CheckAsset(string name, double floor, double cap, AssetBounds bounds)
    {
        if (cap == 0 && bounds.Required)
        {
            throw new InputException($"'{name}' is required, but its cap is 0%. Raise the cap, or stop requiring it.", "bounds");
        }

        // A cap of 0 with no floor of its own is the way to bar an asset.
        if (floor > cap && (cap > 0 || bounds.Min > 0))
        {
            throw new InputException(
                $"The floor of '{name}', {Percent(floor)}, is above its cap, {Percent(cap)}. Give it a lower floor or a higher cap of its own.", "bounds");
        }
    }

    public static void Check(PortfolioModel model, Mandate mandate)
    {
        CheckOrder(model);
        CheckCounts(model, mandate);
        CheckCaps(model, mandate);
        CheckFloors(mandate);
    }

    /// <summary>For floors and caps that each pass alone, but leave no number of assets that can total 100%.</summary>
    public static InputException NoSetFits(PortfolioModel model)
    {
        var most = model.MinWeight > 0 ? (int)((1 + Budget.Slack) / model.MinWeight) : 0;
        return most > 0 && model.Bounds is not { Count: > 0 }
            ? new InputException(
                $"At {Percent(model.MinWeight)} to {Percent(model.MaxWeight)} each, {Assets(most)} can hold only {Percent(most * model.MaxWeight)}, " +
                $"and {most + 1} need {Percent((most + 1) * model.MinWeight)}. Raise the largest weight to {PercentAtLeast(1.0 / most)} " +
                $"or lower the least weight to {PercentAtMost(1.0 / (most + 1))}.",
                "maxWeight")
            : new InputException(
                "No choice of assets was found whose floors total at most 100% while their caps total at least 100%. " +
                "Widen the gap between floors and caps, or the range of the number held.",
                "bounds");
    }

    private static void CheckOrder(PortfolioModel model)
    {
        if (model.MinAssets > model.MaxAssets)
        {
            throw new InputException($"At least {model.MinAssets} assets are to be held, but at most {model.MaxAssets}. Lower the first or raise the second.", "minAssets");
        }

        if (model.MinWeight > model.MaxWeight)
        {
            throw new InputException(
                $"The least weight, {Percent(model.MinWeight)}, is above the largest, {Percent(model.MaxWeight)}. Lower the first or raise the second.", "minWeight");
        }

        foreach (var group in model.Groups ?? [])
        {
            if (group.Min > group.Max)
            {
                throw new InputException(
                    $"The floor of the group '{group.Name}', {Percent(group.Min)}, is above its cap, {Percent(group.Max)}. Lower the first or raise the second.", "groups");
            }
        }
    }

    private static void CheckCounts(PortfolioModel model, Mandate mandate)
    {
        if (mandate.Eligible == 0)
        {
            throw new InputException("Every asset's cap is 0%, so nothing can be held. Raise the largest weight.", "maxWeight");
        }

        if (model.MinAssets > mandate.Eligible)
        {
            throw new InputException(
                $"At least {model.MinAssets} assets are to be held, but only {mandate.Eligible} can be. Choose more assets, or hold {mandate.Eligible} or fewer.", "minAssets");
        }

        if (model.MinAssets > Math.Max(1, mandate.Required.Length) && Array.Exists(mandate.Optional, asset => mandate.Floors[asset] == 0))
        {
            throw new InputException(
                $"Holding at least {model.MinAssets} assets needs a least weight (minWeight): without one, an asset could count as held at no weight at all. " +
                $"Set one, such as {PercentAtMost(Math.Min(0.01, 1.0 / model.MinAssets))}.",
                "minWeight");
        }

        if (mandate.Required.Length > model.MaxAssets)
        {
            throw new InputException(
                $"{mandate.Required.Length} assets are required, but at most {model.MaxAssets} may be held. Allow {mandate.Required.Length} assets, or require fewer.", "maxAssets");
        }
    }

    private static void CheckCaps(PortfolioModel model, Mandate mandate)
    {
        var held = Math.Min(model.MaxAssets ?? int.MaxValue, mandate.Eligible);
        var totals = RunningTotals(mandate, mandate.Caps, largestFirst: true);
        if (totals[held] >= 1 - Budget.Slack)
        {
            return;
        }

        var enough = Array.FindIndex(totals, total => total >= 1 - Budget.Slack);
        var uniform = model.Bounds is not { Count: > 0 };
        var each = uniform ? $"of up to {Percent(model.MaxWeight)} each" : "at their caps";
        var more = enough > 0 ? $"Allow {Assets(enough)}" : "Choose more assets";
        var higher = uniform ? $"raise the largest weight to {PercentAtLeast(1.0 / held)}" : $"raise their caps by {PercentAtLeast(1 - totals[held])} in all";
        throw new InputException(
            $"With at most {Assets(held)} {each}, only {Percent(totals[held])} can be invested. {more}, or {higher}.", enough > 0 ? "maxAssets" : "maxWeight");
    }

    private static void CheckFloors(Mandate mandate)
    {
        var held = Math.Max(mandate.MinHeld, mandate.Required.Length);
        var totals = RunningTotals(mandate, mandate.Floors, largestFirst: false);
        if (totals[mandate.Required.Length] > 1 + Budget.Slack)
        {
            throw new InputException(
                $"The floors of the {mandate.Required.Length} required assets total {Percent(totals[mandate.Required.Length])}. Lower them to 100% in all, or require fewer.", "bounds");
        }

        if (totals[held] > 1 + Budget.Slack)
        {
            var most = Array.FindLastIndex(totals, total => total <= 1 + Budget.Slack);
            throw new InputException(
                $"The floors of {held} assets total at least {Percent(totals[held])}, more than the whole portfolio. " +
                $"Hold as few as {Assets(most)}, or lower the floors to {PercentAtMost(1.0 / held)} each.",
                "minWeight");
        }
    }

    /// <summary>Entry k is the largest, or the least, total that k assets can have; the required come first.</summary>
    private static double[] RunningTotals(Mandate mandate, double[] limits, bool largestFirst)
    {
        var totals = new double[mandate.Eligible + 1];
        int[] assets = [.. mandate.Required, .. mandate.Optional];
        for (var i = 0; i < assets.Length; i++)
        {
            totals[i + 1] = limits[assets[i]];
        }

        Array.Sort(totals, mandate.Required.Length + 1, mandate.Optional.Length);
        if (largestFirst)
        {
            Array.Reverse(totals, mandate.Required.Length + 1, mandate.Optional.Length);
        }

        for (var i = 1; i < totals.Length; i++)
        {
            totals[i] += totals[i - 1];
        }

        return totals;
    }
}
