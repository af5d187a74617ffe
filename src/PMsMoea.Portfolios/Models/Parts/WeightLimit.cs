using System.Text.Json;
using PMsMoea.Portfolios.Json;
using PMsMoea.Portfolios.Limits;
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
public sealed record AssetBounds(double? Min = null, double? Max = null, bool Required = false);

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
        var bounds = new WeightBounds(model, mandate.Assets, mandate.Index);
        if (bounds.TokenFloors.Count > 0)
        {
            mandate.Warnings.Add(
                $"With no floor, an asset could count as held at no weight at all, so {Percent(WeightBounds.TokenFloor)} is the floor for {Quoted(bounds.TokenFloors)}.");
        }

        var own = model.Bounds is { Count: > 0 };
        if (bounds.Caps.AsSpan().ContainsAnyExcept(1))
        {
            mandate.Add(new WeightCaps(own ? "bounds" : "maxWeight", bounds.Caps));
        }

        if (bounds.Floors.AsSpan().ContainsAnyExcept(0))
        {
            mandate.Add(new WeightFloors(own ? "bounds" : "minWeight", bounds.Floors));
        }

        foreach (var asset in bounds.Required)
        {
            mandate.Add(new RequiredAsset(mandate.Assets[asset], asset, bounds.Floors[asset]));
        }
    }

    public override ModelSetting[] Words(PortfolioModel model, int? periodsPerYear) =>
    [
        ModelSetting.One("Weight of each", $"{Percent(model.MinWeight)} to {Percent(model.MaxWeight)}{(model.MinWeight > 0 ? " if held" : "")}"),
        ModelSetting.Many("Limits by asset", model.Bounds, bounds =>
            $"{Percent(bounds.Min ?? model.MinWeight)} to {Percent(bounds.Max ?? model.MaxWeight)}{(bounds.Required ? " (required)" : "")}"),
    ];

    public override PortfolioModel Share(PortfolioModel model, PortfolioModel shown) =>
        shown with { MinWeight = model.MinWeight, MaxWeight = model.MaxWeight, Bounds = model.Bounds };

    private static AssetBounds ReadBounds(JsonField field)
    {
        var keys = field.Members();
        var bounds = new AssetBounds(keys["min"]?.Number(), keys["max"]?.Number(), keys["required"]?.Flag() ?? false);
        keys.RefuseUnknown();
        return bounds;
    }
}
