using System.Text.Json;
using PMsMoea.Portfolios.Json;
using static PMsMoea.Portfolios.Models.Wording;

namespace PMsMoea.Portfolios.Models;

public sealed partial record PortfolioModel
{
    /// <summary>Null is equal weights; what is short of 1 is cash.</summary>
    public IReadOnlyDictionary<string, double>? Holdings { get; init; }

    /// <summary>Whether a holding outside the universe is sold in full rather than refused.</summary>
    public bool SellOthers { get; init; }
}

/// <summary>What is held now. <see cref="CurrentHoldings"/> matches it to a universe.</summary>
internal sealed class HoldingsPart : ModelPart
{
    public override PortfolioModel Read(JsonMembers keys, PortfolioModel model) =>
        model with { Holdings = keys["holdings"]?.Numbers(), SellOthers = keys["sellOthers"]?.Flag() ?? false };

    public override void Write(Utf8JsonWriter writer, PortfolioModel model)
    {
        writer.WriteIfSet("holdings", model.Holdings);
        writer.WriteBoolean("sellOthers", model.SellOthers);
    }

    public override void CheckRanges(PortfolioModel model) =>
        EachWithin(model.Holdings, model.Shorts is null ? 0 : -double.MaxValue, double.MaxValue, "holdings", "The holding of", "0 or more, unless the model allows short positions (short)");

    public override ModelSetting[] Words(PortfolioModel model, int? periodsPerYear) =>
    [
        model.Holdings is { Count: > 0 }
            ? ModelSetting.Many("Current holdings", model.Holdings, Percent)
            : ModelSetting.One("Current holdings", model.Holdings is null ? "Equal weights" : "All cash", model.Cost == CostMeasure.None),
        ModelSetting.One("Holdings outside the universe", model.SellOthers ? "Sold" : "Refused", !model.SellOthers),
    ];

    /// <summary>A link shows no holdings at all. The default would claim that they are equal weights.</summary>
    public override PortfolioModel Share(PortfolioModel model, PortfolioModel shown) =>
        shown with { Holdings = new Dictionary<string, double>() };

    public override PortfolioModel ShareWithFront(PortfolioModel model, PortfolioModel shown) =>
        shown with { Holdings = model.Holdings, SellOthers = model.SellOthers };
}
