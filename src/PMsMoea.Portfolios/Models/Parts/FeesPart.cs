using System.Text.Json;
using PMsMoea.Portfolios.Json;
using static PMsMoea.Portfolios.Models.Wording;

namespace PMsMoea.Portfolios.Models;

public sealed partial record PortfolioModel
{
    /// <summary>The key in <see cref="FeeBps"/> for every asset that has no fee of its own.</summary>
    public const string OtherAssets = "*";

    public IReadOnlyDictionary<string, double>? FeeBps { get; init; }
}

/// <summary>What it costs to trade each asset.</summary>
internal sealed class FeesPart : ModelPart
{
    private const string Key = "feeBps";

    public override PortfolioModel Read(JsonMembers keys, PortfolioModel model) => model with { FeeBps = keys[Key]?.Numbers() };

    public override void Write(Utf8JsonWriter writer, PortfolioModel model) => writer.WriteIfSet(Key, model.FeeBps);

    public override void CheckRanges(PortfolioModel model) =>
        EachWithin(model.FeeBps, 0, 10_000, Key, "The fee of", "between 0 and 10,000 basis points");

    public override void CheckNames(PortfolioModel model, KnownNames known) =>
        known.Check(model.FeeBps?.Keys.Where(name => name != PortfolioModel.OtherAssets), Key, "The fees name");

    public override ModelSetting[] Words(PortfolioModel model, int? periodsPerYear) =>
        [ModelSetting.Many("Fees", model.FeeBps, fee => $"{Number(fee)} bp")];
}
