using System.Text.Json;
using PMsMoea.Portfolios.Json;
using PMsMoea.Portfolios.Limits;

namespace PMsMoea.Portfolios.Models;

public sealed partial record PortfolioModel
{
    public int MinAssets { get; init; } = 1;

    public int? MaxAssets { get; init; }
}

/// <summary>How many assets are held.</summary>
internal sealed class NumberHeldLimit : ModelPart
{
    public override PortfolioModel Read(JsonMembers keys, PortfolioModel model) =>
        model with { MinAssets = keys["minAssets"]?.Count() ?? model.MinAssets, MaxAssets = keys["maxAssets"]?.Count() };

    public override void Write(Utf8JsonWriter writer, PortfolioModel model)
    {
        writer.WriteNumber("minAssets", model.MinAssets);
        writer.WriteIfSet("maxAssets", model.MaxAssets);
    }

    public override void CheckRanges(PortfolioModel model)
    {
        Within(model.MinAssets, 1, int.MaxValue, "minAssets", "The least number of assets held", "1 or more");
        Within(model.MaxAssets ?? 1, 1, int.MaxValue, "maxAssets", "The most assets held", "1 or more");
    }

    public override void Compile(PortfolioModel model, MandateDraft mandate)
    {
        if (model.MinAssets > 1 || model.MaxAssets is not null)
        {
            mandate.Add(new NumberHeld(model.MinAssets, model.MaxAssets));
        }
    }

    public override ModelSetting[] Words(PortfolioModel model, int? periodsPerYear) =>
    [
        ModelSetting.One("Assets held", (model.MinAssets, model.MaxAssets) switch
        {
            (1, null) => "Any number",
            (var least, null) => $"At least {least}",
            var (least, most) when least == most => $"Exactly {least}",
            (1, var most) => $"At most {most}",
            var (least, most) => $"{least} to {most}",
        }),
    ];

    public override PortfolioModel Share(PortfolioModel model, PortfolioModel shown) =>
        shown with { MinAssets = model.MinAssets, MaxAssets = model.MaxAssets };
}
