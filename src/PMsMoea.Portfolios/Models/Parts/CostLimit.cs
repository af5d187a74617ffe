using System.Text.Json;
using PMsMoea.Portfolios.Json;
using PMsMoea.Portfolios.Limits;
using static PMsMoea.Portfolios.Models.Wording;

namespace PMsMoea.Portfolios.Models;

public sealed partial record PortfolioModel
{
    public double? MaxCost { get; init; }
}

/// <summary>A cap on the cost objective.</summary>
internal sealed class CostLimit : ModelPart
{
    private const string Key = "maxCost";

    public override PortfolioModel Read(JsonMembers keys, PortfolioModel model) => model with { MaxCost = keys[Key]?.Number() };

    public override void Write(Utf8JsonWriter writer, PortfolioModel model) => writer.WriteIfSet(Key, model.MaxCost);

    public override void CheckRanges(PortfolioModel model) => Within(model.MaxCost ?? 0, 0, double.MaxValue, Key, "The cap on cost", "0 or more");

    public override void WarnOfUnused(PortfolioModel model, List<string> warnings)
    {
        if (model.MaxCost is not null && model.Cost == CostMeasure.None)
        {
            warnings.Add("The cap on cost has no effect, because the model measures no cost.");
        }
    }

    public override void Compile(PortfolioModel model, MandateDraft mandate)
    {
        if (model is { MaxCost: double most, Cost: not CostMeasure.None })
        {
            mandate.Add(new CostCap(most));
        }
    }

    public override ModelSetting[] Words(PortfolioModel model, int? periodsPerYear) =>
        [ModelSetting.One("Most cost", model.MaxCost is { } cap ? Percent(cap) : "No cap", model.MaxCost is null)];

    public override PortfolioModel ShareWithFront(PortfolioModel model, PortfolioModel shown) => shown with { MaxCost = model.MaxCost };
}
