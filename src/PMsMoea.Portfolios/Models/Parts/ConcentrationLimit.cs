using System.Text.Json;
using PMsMoea.Portfolios.Json;
using PMsMoea.Portfolios.Limits;
using PMsMoea.Portfolios.Problems;
using static PMsMoea.Portfolios.Models.Wording;

namespace PMsMoea.Portfolios.Models;

public sealed partial record PortfolioModel
{
    public Concentration? Concentration { get; init; }
}

/// <summary>The weights over <paramref name="Above"/> sum to at most <paramref name="Total"/>.</summary>
public sealed record Concentration(double Above, double Total)
{
    /// <summary>With a largest weight of 10%, this is the 5/10/40 rule of UCITS funds.</summary>
    public static Concentration Ucits { get; } = new(0.05, 0.4);
}

/// <summary>A cap on the sum of the large holdings.</summary>
internal sealed class ConcentrationLimit : ModelPart
{
    private const string Key = "concentration";

    public override PortfolioModel Read(JsonMembers keys, PortfolioModel model) =>
        keys[Key]?.Members().Pair("above", "total") is var (above, total) ? model with { Concentration = new Concentration(above, total) } : model;

    public override void Write(Utf8JsonWriter writer, PortfolioModel model)
    {
        if (model.Concentration is { } rule)
        {
            writer.WriteIfSet(Key, new Dictionary<string, double> { ["above"] = rule.Above, ["total"] = rule.Total });
        }
    }

    public override void CheckRanges(PortfolioModel model)
    {
        Within(model.Concentration?.Above ?? 0, 0, 1, Key, "The weight over which a holding is large", AsFraction);
        Within(model.Concentration?.Total ?? 0, 0, 1, Key, "The total of large holdings", AsFraction);
    }

    public override void Compile(PortfolioModel model, MandateDraft mandate)
    {
        if (model.Concentration is { } rule)
        {
            mandate.Add(new LinearLimit(Key, "total of", $"holdings over {Percent(rule.Above)}", mandate.Row(_ => 1), double.NegativeInfinity, rule.Total)
            {
                Tags = Tags.Large,
                Uncounted = (double.NegativeInfinity, rule.Above),
            });
        }
    }

    public override ModelSetting[] Words(PortfolioModel model, int? periodsPerYear) =>
    [
        model.Concentration is { } rule
            ? ModelSetting.One("Concentration", $"Holdings over {Percent(rule.Above)} total at most {Percent(rule.Total)}")
            : ModelSetting.One("Concentration", "No limit", isRoutine: true),
    ];

    public override PortfolioModel Share(PortfolioModel model, PortfolioModel shown) => shown with { Concentration = model.Concentration };
}
