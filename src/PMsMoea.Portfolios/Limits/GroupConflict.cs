using PMsMoea.Portfolios.Models;
using static PMsMoea.Portfolios.Models.Wording;

namespace PMsMoea.Portfolios.Limits;

/// <summary>Names the group limits that cannot be met together, leaving out every one that plays no part.</summary>
internal static class GroupConflict
{
    public static InputException Explain(PortfolioModel model, Mandate mandate, Func<Mandate, bool> canBeMet)
    {
        // If the groups conflict even with any number of assets at any size, the number held is not to blame.
        var relaxed = mandate.Relaxed();
        var groupsAlone = !canBeMet(relaxed);
        var limits = groupsAlone ? relaxed : mandate;
        var groups = mandate.Groups;
        foreach (var group in mandate.Groups)
        {
            GroupLimit[] others = [.. groups.Where(other => !ReferenceEquals(other, group))];
            groups = others.Length > 0 && !canBeMet(limits.With(others)) ? others : groups;
        }

        return new InputException(groupsAlone ? Alone(mandate, groups) : WithCount(model, groups), "groups");
    }

    private static string Alone(Mandate mandate, GroupLimit[] groups)
    {
        int[] assets = [.. mandate.Required, .. mandate.Optional];
        var names = Named(groups);
        var floors = groups.Sum(group => group.Min);
        var separate = assets.All(asset => groups.Count(group => group.Has[asset]) <= 1);
        if (separate && floors > 1)
        {
            return $"The floors of the separate {names} total {Percent(floors)}. Lower them to 100% in all.";
        }

        var outside = assets.Where(asset => !groups.Any(group => group.Has[asset])).Sum(asset => mandate.Caps[asset]);
        var investable = groups.Sum(group => group.Max) + outside;
        if (investable < 1)
        {
            return $"With the {names}{(outside > 0 ? $", and room for {Percent(outside)} in other assets" : "")}, only {Percent(investable)} can be invested. " +
                $"Raise the caps by {PercentAtLeast(1 - investable)} in all.";
        }

        if (groups is [var only])
        {
            var reach = assets.Where(asset => only.Has[asset]).Sum(asset => mandate.Caps[asset]);
            var forced = mandate.Required.Where(asset => only.Has[asset]).Sum(asset => mandate.Floors[asset]);
            var elsewhere = mandate.Required.Sum(asset => mandate.Floors[asset]) - forced;
            return reach < only.Min ? $"The {names} can hold only {Percent(reach)}, the total of its chosen assets' caps. Lower its floor to that, raise their caps or add assets to it."
                : forced > only.Max ? $"The required assets of the {names} have floors that total {Percent(forced)}. Raise its cap to that, or lower their floors."
                : $"Required assets outside the {names} take {Percent(elsewhere)}. Lower its floor to {PercentAtMost(1 - elsewhere)}, or lower their floors.";
        }

        return $"No portfolio within the assets' own limits can meet all of the {names}. Loosen any one of them.";
    }

    private static string WithCount(PortfolioModel model, GroupLimit[] groups)
    {
        var count = model.MaxAssets is not int most ? $"at least {Assets(model.MinAssets)}"
            : most == model.MinAssets ? $"exactly {Assets(most)}"
            : model.MinAssets > 1 ? $"{model.MinAssets} to {most} assets"
            : $"at most {Assets(most)}";
        var each = $"{Percent(model.MinWeight)} to {Percent(model.MaxWeight)} each{(model.Bounds is { Count: > 0 } ? ", or their own limits" : "")}";
        return $"No portfolio of {count} at {each} was found that meets the {Named(groups)}. " +
            "Change the number held, widen the limits on each asset, or loosen any one of those groups.";
    }

    private static string Named(GroupLimit[] groups) => $"{(groups.Length == 1 ? "group" : "groups")} {List(groups.Select(group => group.Describe()))}";
}
