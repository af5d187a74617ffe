using System.Text.Json;
using PMsMoea.Portfolios.Json;

namespace PMsMoea.Portfolios.Models;

public sealed partial record PortfolioModel
{
    /// <summary>Whether each portfolio is also given its held-out figures.</summary>
    public bool HoldOut { get; init; }
}

/// <summary>Whether a run also scores its portfolios on periods that they were not fitted on.</summary>
internal sealed class HoldOutPart : ModelPart
{
    private const string Key = "holdOut";

    public override PortfolioModel Read(JsonMembers keys, PortfolioModel model) => model with { HoldOut = keys[Key]?.Flag() ?? false };

    public override void Write(Utf8JsonWriter writer, PortfolioModel model)
    {
        if (model.HoldOut)
        {
            writer.WriteBoolean(Key, true);
        }
    }

    public override ModelSetting[] Words(PortfolioModel model, int? periodsPerYear) =>
        [ModelSetting.One("Held-out figures", model.HoldOut ? "On" : "Off", !model.HoldOut)];

    public override PortfolioModel Share(PortfolioModel model, PortfolioModel shown) => shown with { HoldOut = model.HoldOut };
}
