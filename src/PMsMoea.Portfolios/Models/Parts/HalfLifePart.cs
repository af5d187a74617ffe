using System.Text.Json;
using PMsMoea.Portfolios.Json;

namespace PMsMoea.Portfolios.Models;

public sealed partial record PortfolioModel
{
    /// <summary>A period this many periods older counts half as much. Null counts all alike.</summary>
    public double? HalfLife { get; init; }
}

/// <summary>How fast old periods fade.</summary>
internal sealed class HalfLifePart : ModelPart
{
    private const string Key = "halfLife";

    public override PortfolioModel Read(JsonMembers keys, PortfolioModel model) => model with { HalfLife = keys[Key]?.Number() };

    public override void Write(Utf8JsonWriter writer, PortfolioModel model) => writer.WriteIfSet(Key, model.HalfLife);

    public override void CheckRanges(PortfolioModel model) =>
        Within(model.HalfLife ?? 1, double.Epsilon, double.MaxValue, Key, "The half-life", "a number of periods above 0");

    public override ModelSetting[] Words(PortfolioModel model, int? periodsPerYear) =>
        [ModelSetting.One("Half-life", model.HalfLife is { } periods ? Length(periods, periodsPerYear) : "None", model.HalfLife is null)];

    public override PortfolioModel Share(PortfolioModel model, PortfolioModel shown) => shown with { HalfLife = model.HalfLife };

    private static string Length(double periods, int? periodsPerYear)
    {
        var length = (periods / (periodsPerYear ?? 1)).ToString("0.###", System.Globalization.CultureInfo.InvariantCulture);
        return $"{length} {(periodsPerYear is null ? "period" : "year")}{(length == "1" ? "" : "s")}";
    }
}
