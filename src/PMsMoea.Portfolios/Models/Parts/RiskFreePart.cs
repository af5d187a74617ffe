using System.Text.Json;
using PMsMoea.Portfolios.Json;

namespace PMsMoea.Portfolios.Models;

public sealed partial record PortfolioModel
{
    /// <summary>What cash earns in a period. Null counts as 0, but leaves ratios to measure from <see cref="Target"/>.</summary>
    public double? RiskFree { get; init; }

    /// <summary>The return that the Sharpe ratio and the best-ratio pick measure from.</summary>
    internal double Hurdle => RiskFree ?? Target;
}

/// <summary>The return without risk.</summary>
internal sealed class RiskFreePart : ModelPart
{
    private const string Key = "riskFree";

    public override PortfolioModel Read(JsonMembers keys, PortfolioModel model) => model with { RiskFree = keys[Key]?.Number() };

    public override void Write(Utf8JsonWriter writer, PortfolioModel model) => writer.WriteIfSet(Key, model.RiskFree);

    public override void CheckRanges(PortfolioModel model) =>
        Within(model.RiskFree ?? 0, -1, 1, Key, "The risk-free rate", "between -1 and 1, " + ForOnePeriod);

    public override ModelSetting[] Words(PortfolioModel model, int? periodsPerYear) =>
        [ModelSetting.One("Risk-free rate", model.RiskFree is { } rate ? Rate(rate, periodsPerYear) : "Not given", model.RiskFree is null)];

    public override PortfolioModel Share(PortfolioModel model, PortfolioModel shown) => shown with { RiskFree = model.RiskFree };
}
