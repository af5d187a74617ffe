using System.Text.Json;
using PMsMoea.Portfolios.Json;

namespace PMsMoea.Portfolios.Models;

public sealed partial record PortfolioModel
{
    public Shrinkage Shrinkage { get; init; } = new();
}

/// <summary>Bayes-Stein means, and a Ledoit-Wolf covariance.</summary>
public sealed record Shrinkage(bool Returns = false, bool Covariance = false);

/// <summary>Whether estimates are pulled toward a simpler target, to take out some of the history's noise.</summary>
internal sealed class ShrinkagePart : ModelPart
{
    public override PortfolioModel Read(JsonMembers keys, PortfolioModel model)
    {
        if (keys["shrinkage"]?.Members() is not { } inner)
        {
            return model;
        }

        var shrinkage = new Shrinkage(inner["returns"]?.Flag() ?? false, inner["covariance"]?.Flag() ?? false);
        inner.RefuseUnknown();
        return model with { Shrinkage = shrinkage };
    }

    public override void Write(Utf8JsonWriter writer, PortfolioModel model)
    {
        writer.WriteStartObject("shrinkage");
        writer.WriteBoolean("returns", model.Shrinkage.Returns);
        writer.WriteBoolean("covariance", model.Shrinkage.Covariance);
        writer.WriteEndObject();
    }

    public override void WarnOfUnused(PortfolioModel model, List<string> warnings)
    {
        if (model.Shrinkage.Covariance && model.Risk != RiskMeasure.Variance)
        {
            warnings.Add("The covariance was not shrunk: that applies only when risk is measured as variance.");
        }
    }

    public override ModelSetting[] Words(PortfolioModel model, int? periodsPerYear) =>
    [
        ModelSetting.One("Shrinkage", model.Shrinkage switch
        {
            (true, true) => "Bayes-Stein means and Ledoit-Wolf covariance",
            (true, false) => "Bayes-Stein means",
            (false, true) => "Ledoit-Wolf covariance",
            _ => "None",
        }, model.Shrinkage == new Shrinkage()),
    ];

    public override PortfolioModel Share(PortfolioModel model, PortfolioModel shown) => shown with { Shrinkage = model.Shrinkage };
}
