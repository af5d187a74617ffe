using System.Runtime.CompilerServices;
using PMsMoea.Portfolios.Models;
using PMsMoea.Portfolios.Numerics;

namespace PMsMoea.Portfolios.Limits;

/// <summary>The limits on a portfolio, by the universe's indices. A floor binds an asset only if it is held.</summary>
internal sealed class Mandate
{
    /// <summary>The floor of an asset that must count as held and has no floor of its own.</summary>
    private const double TokenFloor = 1e-4;

    public Mandate(double[] floors, double[] caps, bool[] required, int minHeld, int maxHeld, GroupLimit[] groups)
    {
        (Floors, Caps, IsRequired, MinHeld, Groups) = (floors, caps, required, minHeld, groups);
        List<int> must = [], may = [];
        var anyOptionalFloor = false;
        for (var asset = 0; asset < caps.Length; asset++)
        {
            if (caps[asset] > 0)
            {
                (required[asset] ? must : may).Add(asset);
                anyOptionalFloor |= !required[asset] && floors[asset] > 0;
            }
        }

        (Required, Optional) = (must.ToArray(), may.ToArray());
        var sortedFloors = (double[])floors.Clone();
        Array.Sort(sortedFloors);
        var affordable = 0;
        for (var spent = 0.0; affordable < floors.Length && (spent += sortedFloors[affordable]) <= 1 + Budget.Slack;)
        {
            affordable++;
        }

        MaxHeld = Math.Min(Math.Min(maxHeld, affordable), Eligible);
        IsConvex = !anyOptionalFloor && MaxHeld == Eligible;
    }

    public double[] Floors { get; }

    public double[] Caps { get; }

    public bool[] IsRequired { get; }

    public int[] Required { get; }

    /// <summary>The assets that may be held or not.</summary>
    public int[] Optional { get; }

    public int Eligible => Required.Length + Optional.Length;

    public int MinHeld { get; }

    /// <summary>No more than there are assets, or than their floors leave room for.</summary>
    public int MaxHeld { get; }

    public GroupLimit[] Groups { get; }

    /// <summary>True when nothing turns on whether an asset is held, so that a local optimum is the optimum.</summary>
    public bool IsConvex { get; }

    public static Mandate For(PortfolioModel model, IReadOnlyList<string> universe, AssetIndex index, List<string> warnings)
    {
        double[] floors = new double[universe.Count], caps = new double[universe.Count];
        var required = new bool[universe.Count];
        Array.Fill(floors, model.MinWeight);
        Array.Fill(caps, model.MaxWeight);
        List<string> tokens = [];
        foreach (var (name, bounds) in model.Bounds ?? new Dictionary<string, AssetBounds>())
        {
            if (index.Find(name) is not int asset)
            {
                if (bounds.Required)
                {
                    throw new InputException($"'{name}' is required, but is not among the chosen assets. Add it to them, or stop requiring it.", "bounds");
                }

                continue;
            }

            (floors[asset], caps[asset], required[asset]) = (bounds.Min ?? model.MinWeight, bounds.Max ?? model.MaxWeight, bounds.Required);
            if (floors[asset] == 0 && caps[asset] > 0 && (bounds.Required || (model.MinAssets > 1 && model.MinWeight > 0)))
            {
                floors[asset] = Math.Min(TokenFloor, caps[asset]);
                tokens.Add(universe[asset]);
            }

            LimitArithmetic.CheckAsset(universe[asset], floors[asset], caps[asset], bounds);
        }

        if (tokens.Count > 0)
        {
            warnings.Add($"With no floor, an asset could count as held at no weight at all, so {Wording.Percent(TokenFloor)} is the floor for {Wording.Quoted(tokens)}.");
        }

        var groups = new List<GroupLimit>();
        foreach (var group in model.Groups ?? [])
        {
            if (group.Min > 0 || group.Max < 1)
            {
                groups.Add(GroupLimit.For(group, index, universe.Count));
            }
        }

        return new Mandate(floors, caps, required, model.MinAssets, model.MaxAssets ?? universe.Count, groups.ToArray());
    }

    /// <summary>Whether a set of this size, whose floors and caps have these totals, can hold the whole budget.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Admits(int count, double floors, double caps) =>
        count >= MinHeld && count <= MaxHeld && floors <= 1 + Budget.Slack && caps >= 1 - Budget.Slack;

    [MethodImpl(Hot.Path)]
    public bool Admits(ReadOnlySpan<int> assets)
    {
        double floors = 0, caps = 0;
        foreach (var asset in assets)
        {
            floors += Floors[asset];
            caps += Caps[asset];
        }

        return Admits(assets.Length, floors, caps);
    }

    public Mandate With(GroupLimit[] groups) => new(Floors, Caps, IsRequired, MinHeld, MaxHeld, groups);

    /// <summary>The convex limits that remain when the number held and the optional assets' floors are waived.</summary>
    public Mandate Relaxed() => new([.. Floors.Select((floor, asset) => IsRequired[asset] ? floor : 0)], Caps, IsRequired, 1, Caps.Length, Groups);
}
