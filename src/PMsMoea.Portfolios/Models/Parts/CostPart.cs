using System.Text.Json;
using PMsMoea.Portfolios.Figures;
using PMsMoea.Portfolios.Json;

namespace PMsMoea.Portfolios.Models;

public sealed partial record PortfolioModel
{
    public CostMeasure Cost { get; init; } = CostMeasure.Distance;
}

public enum CostMeasure
{
    Distance,
    Turnover,
    Fees,
    None,
}

/// <summary>How the cost of trading is measured.</summary>
internal sealed class CostPart : ModelPart
{
    public override PortfolioModel Read(JsonMembers keys, PortfolioModel model) =>
        model with { Cost = keys["cost"]?.Choice<CostMeasure>(JsonNames.Of) ?? model.Cost };

    public override void Write(Utf8JsonWriter writer, PortfolioModel model) => writer.WriteString("cost", JsonNames.Of(model.Cost));

    public override ModelSetting[] Words(PortfolioModel model, int? periodsPerYear) =>
        [ModelSetting.One("Cost", model.Cost == CostMeasure.None ? "Not counted" : ModelWords.Cost(model.Cost))];

    /// <summary>A link shows no cost, as the holdings could be worked out from it.</summary>
    public override PortfolioModel Share(PortfolioModel model, PortfolioModel shown) => shown with { Cost = CostMeasure.None };

    public override PortfolioModel ShareWithFront(PortfolioModel model, PortfolioModel shown) => shown with { Cost = model.Cost };
}
