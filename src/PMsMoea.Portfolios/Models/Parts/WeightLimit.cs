using System.Text.Json;
using PMsMoea.Portfolios.Json;
using PMsMoea.Portfolios.Limits;
using PMsMoea.Portfolios.Numerics;
using static PMsMoea.Portfolios.Models.Wording;

namespace PMsMoea.Portfolios.Models;

public sealed partial record PortfolioModel
{
    /// <summary>Binds an asset only if it is held.</summary>
    public double MinWeight { get; init; }

    public double MaxWeight { get; init; } = 1;

    public IReadOnlyDictionary<string, AssetBounds>? Bounds { get; init; }
}

/// <summary>One asset's own floor and cap, in place of the model's.</summary>
public sealed record AssetBounds(double? Min = null, double? Max = null, bool Required = false)
{
    /// <summary>Null lets it be traded either way.</summary>
    public TradeRule? Trade { get; init; }
}

public enum TradeRule
{
    /// <summary>It is never sold.</summary>
    Buy,

    /// <summary>It is never bought.</summary>
    Sell,

    /// <summary>It is left as it is, whatever its floor and cap.</summary>
    None,
}

/// <summary>The floor and cap of each asset.</summary>
internal sealed class WeightLimit : ModelPart
{
    public override PortfolioModel Read(JsonMembers keys, PortfolioModel model) => model with
    {
        MinWeight = keys["minWeight"]?.Number() ?? model.MinWeight,
        MaxWeight = keys["maxWeight"]?.Number() ?? model.MaxWeight,
        Bounds = keys["bounds"]?.Map(ReadBounds),
    };

    public override void Write(Utf8JsonWriter writer, PortfolioModel model)
    {
        writer.WriteNumber("minWeight", model.MinWeight);
        writer.WriteNumber("maxWeight", model.MaxWeight);
        if (model.Bounds is null)
        {
            return;
        }

        writer.WriteStartObject("bounds");
        foreach (var (asset, bounds) in model.Bounds)
        {
            writer.WriteStartObject(asset);
            writer.WriteIfSet("min", bounds.Min);
            writer.WriteIfSet("max", bounds.Max);
            writer.WriteBoolean("required", bounds.Required);
            if (bounds.Trade is { } rule)
            {
                writer.WriteString("trade", JsonNames.Of(rule));
            }

            writer.WriteEndObject();
        }

        writer.WriteEndObject();
    }

    public override void CheckRanges(PortfolioModel model)
    {
        Within(model.MinWeight, 0, 1, "minWeight", "The least weight", AsFraction);
        Within(model.MaxWeight, 0, 1, "maxWeight", "The largest weight", AsFraction);
        foreach (var (name, bounds) in model.Bounds ?? new Dictionary<string, AssetBounds>())
        {
            Within(bounds.Min ?? 0, 0, 1, "bounds", $"The floor of '{name}'", AsFraction);
            Within(bounds.Max ?? 0, 0, 1, "bounds", $"The cap of '{name}'", AsFraction);
        }
    }

    public override void CheckNames(PortfolioModel model, KnownNames known) =>
        known.Check(model.Bounds?.Keys, "bounds", "The limits by asset name");

    public override void Compile(PortfolioModel model, MandateDraft mandate)
    {
        var bounds = mandate.Bounds;
        if (bounds.TokenFloors.Count > 0)
        {
            mandate.Warnings.Add(
                $"With no floor, an asset could count as held at no weight at all, so {Percent(WeightBounds.TokenFloor)} is the floor for {Quoted(bounds.TokenFloors)}.");
        }

        var own = model.Bounds?.Values ?? [];
        if (bounds.Caps.AsSpan().ContainsAnyExcept(1))
        {
            mandate.Add(new WeightCaps(bounds.Caps, own.Any(asset => asset.Max is not null) ? null : model.MaxWeight));
        }

        if (bounds.Floors.AsSpan().ContainsAnyExcept(0))
        {
            mandate.Add(new WeightFloors(bounds.Floors, own.Any(asset => asset.Min is not null) || model.MinWeight == 0 ? null : model.MinWeight));
        }

        foreach (var asset in bounds.Required)
        {
            mandate.Add(new RequiredAsset(mandate.Assets[asset], asset, bounds.IsFrozen[asset] ? Tolerance.Dust : bounds.Floors[asset]));
        }

        foreach (var (name, asset) in model.Bounds ?? new Dictionary<string, AssetBounds>())
        {
            if (asset.Trade is { } rule && mandate.Index.Find(name) is int found)
            {
                mandate.Add(new OneWayTrade(mandate.Assets[found], found, mandate.Holdings[found], rule));
            }
        }
    }

    public override ModelSetting[] Words(PortfolioModel model, int? periodsPerYear) =>
    [
        ModelSetting.One("Weight of each", $"{Percent(model.MinWeight)} to {Percent(model.MaxWeight)}{(model.MinWeight > 0 ? " if held" : "")}"),
        ModelSetting.Many("Limits by asset", model.Bounds, bounds =>
            bounds.Trade == TradeRule.None ? "left alone"
            : $"{Percent(bounds.Min ?? model.MinWeight)} to {Percent(bounds.Max ?? model.MaxWeight)}{(bounds.Required ? " (required)" : "")}"
                + (bounds.Trade == TradeRule.Buy ? " (buy only)" : bounds.Trade == TradeRule.Sell ? " (sell only)" : "")),
    ];

    /// <summary>A rule on trading an asset says that it is held, and how much, so such rules are private.</summary>
    public override PortfolioModel Share(PortfolioModel model, PortfolioModel shown) => shown with
    {
        MinWeight = model.MinWeight,
        MaxWeight = model.MaxWeight,
        Bounds = model.Bounds?.Where(own => own.Value is not { Trade: not null, Min: null, Max: null, Required: false })
            .ToDictionary(own => own.Key, own => own.Value with { Trade = null }),
    };

    public override PortfolioModel ShareWithFront(PortfolioModel model, PortfolioModel shown) => Share(model, shown) with { Bounds = model.Bounds };

    private static AssetBounds ReadBounds(JsonField field)
    {
        var keys = field.Members();
        var bounds = new AssetBounds(keys["min"]?.Number(), keys["max"]?.Number(), keys["required"]?.Flag() ?? false)
        {
            Trade = keys["trade"]?.Choice<TradeRule>(JsonNames.Of),
        };
        keys.RefuseUnknown();
        return bounds;
    }
}
