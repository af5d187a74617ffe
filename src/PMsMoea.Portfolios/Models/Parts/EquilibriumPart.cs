using System.Text.Json;
using PMsMoea.Portfolios.Json;
using static PMsMoea.Portfolios.Models.Wording;

namespace PMsMoea.Portfolios.Models;

public sealed partial record PortfolioModel
{
    /// <summary>If set, the means are those that the market's weights imply, and not the history's.</summary>
    public Equilibrium? Equilibrium { get; init; }
}

/// <summary>A market whose weights are taken to be the best portfolio of an investor with this aversion to risk.</summary>
/// <param name="Tau">The means' uncertainty, as a share of the covariance. A view's is in proportion, so it moves no figure.</param>
public sealed record Equilibrium(IReadOnlyDictionary<string, double>? Weights = null, double RiskAversion = 2.5, double Tau = 0.05);

/// <summary>The market's equilibrium. It is private, since its weights may be the current holdings.</summary>
internal sealed class EquilibriumPart : ModelPart
{
    private const string Key = "equilibrium";

    public override PortfolioModel Read(JsonMembers keys, PortfolioModel model) =>
        keys[Key] is { } field ? model with { Equilibrium = Read(field.Members(), new Equilibrium()) } : model;

    public override void Write(Utf8JsonWriter writer, PortfolioModel model)
    {
        if (model.Equilibrium is { } market)
        {
            writer.WriteStartObject(Key);
            writer.WriteIfSet("weights", market.Weights);
            writer.WriteNumber("riskAversion", market.RiskAversion);
            writer.WriteNumber("tau", market.Tau);
            writer.WriteEndObject();
        }
    }

    public override void CheckRanges(PortfolioModel model)
    {
        if (model.Equilibrium is not { } market)
        {
            return;
        }

        if (market.Weights is not { Count: > 0 } && model.Benchmark is null)
        {
            throw new InputException("The equilibrium has no weights. Give each asset's share of the market as its weights, or name a benchmark.", Key + ".weights");
        }

        EachWithin(market.Weights, 0, 1, Key + ".weights", "The market weight of", AsFraction);
        Within(market.RiskAversion, 0, 1_000, Key + ".riskAversion", "The risk aversion", "between 0 and 1,000, such as 2.5");
        Within(market.Tau, double.Epsilon, double.MaxValue, Key + ".tau", "The uncertainty of the equilibrium", "above 0, such as 0.05");
    }

    public override void CheckNames(PortfolioModel model, KnownNames known) =>
        known.Check(model.Equilibrium?.Weights?.Keys, Key + ".weights", "The equilibrium's weights name");

    public override void WarnOfUnused(PortfolioModel model, List<string> warnings)
    {
        if (model is { Equilibrium: not null, Shrinkage.Returns: true })
        {
            warnings.Add("The mean returns were not shrunk, because the equilibrium's take their place.");
        }
    }

    public override ModelSetting[] Words(PortfolioModel model, int? periodsPerYear) =>
    [
        model.Equilibrium is { } market
            ? ModelSetting.One("Equilibrium", $"Returns implied by the market, at risk aversion {Number(market.RiskAversion)} and tau {Number(market.Tau)}")
            : ModelSetting.One("Equilibrium", "None", isRoutine: true),
        ModelSetting.Many("Market weights", model.Equilibrium?.Weights, Percent),
    ];

    public override PortfolioModel ShareWithFront(PortfolioModel model, PortfolioModel shown) => shown with { Equilibrium = model.Equilibrium };

    private static Equilibrium Read(JsonMembers keys, Equilibrium usual)
    {
        var market = new Equilibrium(keys["weights"]?.Numbers(), keys["riskAversion"]?.Number() ?? usual.RiskAversion, keys["tau"]?.Number() ?? usual.Tau);
        keys.RefuseUnknown();
        return market;
    }
}
