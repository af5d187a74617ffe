using PMsMoea.Portfolios.Limits;
using PMsMoea.Portfolios.Models;
using PMsMoea.Portfolios.Numerics;
using static PMsMoea.Portfolios.Models.Wording;

namespace PMsMoea.Portfolios.Feasibility;

/// <summary>Refuses limits on the number held and on single weights that no portfolio can meet, with the sum that shows it.</summary>
internal static class LimitArithmetic
{
    public static void Check(PortfolioModel model, IReadOnlyList<string> assets, AssetIndex index)
    {
        var bounds = new WeightBounds(model, assets, index);
        CheckOwnBounds(model, bounds, index);
        CheckOrder(model);

        // Short positions, cash and holdings that are left alone make these sums untrue, and a conflict is then the solver's to find.
        if (model.AllowsShorts || bounds.IsFrozen.Contains(true))
        {
            CheckFloorOfCounted(model, bounds);
            return;
        }

        CheckCounts(model, bounds);
        if (model.Cash is not { Max: > 0 })
        {
            CheckCaps(model, bounds);
            CheckFloors(model, bounds);
            CheckSizes(model, bounds);
        }
    }

    private static void CheckOwnBounds(PortfolioModel model, WeightBounds bounds, AssetIndex index)
    {
        foreach (var (name, own) in model.Bounds ?? new Dictionary<string, AssetBounds>())
        {
            if (index.Find(name) is not int asset)
            {
                if (own.Required)
                {
                    throw new InputException($"'{name}' is required, but is not among the chosen assets. Add it to them, or stop requiring it.", "bounds");
                }

                if (own.Trade is TradeRule.Buy or TradeRule.None && model.Holdings?.Any(held => held.Value != 0 && AssetName.Key(held.Key) == AssetName.Key(name)) == true)
                {
                    throw new InputException($"'{name}' may not be sold, but is not among the chosen assets. Add it to them, or let it be sold.", "bounds");
                }

                continue;
            }

            var (floor, cap) = (bounds.Floors[asset], bounds.Caps[asset]);
            if (cap == 0 && own.Required)
            {
                throw new InputException($"'{name}' is required, but its cap is 0%. Raise the cap, or stop requiring it.", "bounds");
            }

            // A cap of 0 with no floor of its own is the way to bar an asset.
            if (floor > cap && (cap > 0 || own.Min > 0))
            {
                throw new InputException(
                    $"The floor of '{name}', {Percent(floor)}, is above its cap, {Percent(cap)}. Give it a lower floor or a higher cap of its own.", "bounds");
            }
        }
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

    private static void CheckCounts(PortfolioModel model, WeightBounds bounds)
    {
        if (bounds.Eligible == 0)
        {
            throw new InputException("Every asset's cap is 0%, so nothing can be held. Raise the largest weight.", "maxWeight");
        }

        if (model.MinAssets > bounds.Eligible)
        {
            throw new InputException(
                $"At least {model.MinAssets} assets are to be held, but only {bounds.Eligible} can be. Choose more assets, or hold {bounds.Eligible} or fewer.", "minAssets");
        }

        CheckFloorOfCounted(model, bounds);
        if (bounds.Required.Length > model.MaxAssets)
        {
            throw new InputException(
                $"{bounds.Required.Length} assets are required, but at most {model.MaxAssets} may be held. Allow {bounds.Required.Length} assets, or require fewer.", "maxAssets");
        }
    }

    private static void CheckFloorOfCounted(PortfolioModel model, WeightBounds bounds)
    {
        if (model.MinAssets > Math.Max(1, bounds.Required.Length) && Array.Exists(bounds.Optional, asset => bounds.Floors[asset] == 0 && !bounds.IsFrozen[asset]))
        {
            throw new InputException(
                $"Holding at least {model.MinAssets} assets needs a least weight (minWeight): without one, an asset could count as held at no weight at all. " +
                $"Set one, such as {PercentAtMost(Math.Min(0.01, 1.0 / model.MinAssets))}.",
                "minWeight");
        }
    }

    private static void CheckCaps(PortfolioModel model, WeightBounds bounds)
    {
        var held = Math.Min(model.MaxAssets ?? int.MaxValue, bounds.Eligible);
        var totals = RunningTotals(bounds, bounds.Caps, largestFirst: true);
        if (totals[held] >= 1 - Tolerance.Feasibility)
        {
            return;
        }

        var enough = Array.FindIndex(totals, total => total >= 1 - Tolerance.Feasibility);
        var uniform = model.Bounds is not { Count: > 0 };
        var each = uniform ? $"of up to {Percent(model.MaxWeight)} each" : "at their caps";
        var more = enough > 0 ? $"Allow {Assets(enough)}" : "Choose more assets";
        var higher = uniform ? $"raise the largest weight to {PercentAtLeast(1.0 / held)}" : $"raise their caps by {PercentAtLeast(1 - totals[held])} in all";
        throw new InputException(
            $"With at most {Assets(held)} {each}, only {Percent(totals[held])} can be invested. {more}, or {higher}.", enough > 0 ? "maxAssets" : "maxWeight");
    }

    private static void CheckFloors(PortfolioModel model, WeightBounds bounds)
    {
        var held = Math.Max(model.MinAssets, bounds.Required.Length);
        var totals = RunningTotals(bounds, bounds.Floors, largestFirst: false);
        if (totals[bounds.Required.Length] > 1 + Tolerance.Feasibility)
        {
            throw new InputException(
                $"The floors of the {bounds.Required.Length} required assets total {Percent(totals[bounds.Required.Length])}. Lower them to 100% in all, or require fewer.", "bounds");
        }

        if (totals[held] > 1 + Tolerance.Feasibility)
        {
            var most = Array.FindLastIndex(totals, total => total <= 1 + Tolerance.Feasibility);
            throw new InputException(
                $"The floors of {held} assets total at least {Percent(totals[held])}, more than the whole portfolio. " +
                $"Hold as few as {Assets(most)}, or lower the floors to {PercentAtMost(1.0 / held)} each.",
                "minWeight");
        }
    }

    /// <summary>A floor and a cap that each pass alone may leave no number of assets that can total 100%.</summary>
    private static void CheckSizes(PortfolioModel model, WeightBounds bounds)
    {
        if (model.Bounds is { Count: > 0 } || model.MinWeight == 0)
        {
            return;
        }

        var most = (int)Math.Min((1 + Tolerance.Feasibility) / model.MinWeight, bounds.Eligible);
        if (most * model.MaxWeight < 1 - Tolerance.Feasibility)
        {
            throw new InputException(
                $"At {Percent(model.MinWeight)} to {Percent(model.MaxWeight)} each, {Assets(most)} can hold only {Percent(most * model.MaxWeight)}, " +
                $"and {most + 1} need {Percent((most + 1) * model.MinWeight)}. Raise the largest weight to {PercentAtLeast(1.0 / most)} " +
                $"or lower the least weight to {PercentAtMost(1.0 / (most + 1))}.",
                "maxWeight");
        }
    }

    /// <summary>Entry k is the largest, or the least, total that k assets can have; the required come first.</summary>
    private static double[] RunningTotals(WeightBounds bounds, double[] limits, bool largestFirst)
    {
        var totals = new double[bounds.Eligible + 1];
        int[] assets = [.. bounds.Required, .. bounds.Optional];
        for (var i = 0; i < assets.Length; i++)
        {
            totals[i + 1] = limits[assets[i]];
        }

        Array.Sort(totals, bounds.Required.Length + 1, bounds.Optional.Length);
        if (largestFirst)
        {
            Array.Reverse(totals, bounds.Required.Length + 1, bounds.Optional.Length);
        }

        for (var i = 1; i < totals.Length; i++)
        {
            totals[i] += totals[i - 1];
        }

        return totals;
    }
}
