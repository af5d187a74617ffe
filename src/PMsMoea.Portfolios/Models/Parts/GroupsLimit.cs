using System.Text.Json;
using PMsMoea.Portfolios.Figures;
using PMsMoea.Portfolios.Json;
using PMsMoea.Portfolios.Limits;
using static PMsMoea.Portfolios.Models.Wording;

namespace PMsMoea.Portfolios.Models;

public sealed partial record PortfolioModel
{
    public IReadOnlyList<AssetGroup>? Groups { get; init; }
}

/// <summary>Limits on the summed weight of some assets. Groups may overlap.</summary>
public sealed record AssetGroup(string Name, IReadOnlyList<string> Assets, double Min = 0, double Max = 1);

/// <summary>Floors and caps on the summed weight of groups of assets.</summary>
internal sealed class GroupsLimit : ModelPart
{
    private const string Key = "groups";

    public override PortfolioModel Read(JsonMembers keys, PortfolioModel model) => model with { Groups = keys[Key]?.List(ReadGroup) };

    public override void Write(Utf8JsonWriter writer, PortfolioModel model)
    {
        if (model.Groups is not null)
        {
            writer.WriteObjects(Key, model.Groups, group =>
            {
                writer.WriteString("name", group.Name);
                writer.WriteTexts("assets", group.Assets);
                writer.WriteNumber("min", group.Min);
                writer.WriteNumber("max", group.Max);
            });
        }
    }

    public override void CheckRanges(PortfolioModel model)
    {
        foreach (var group in model.Groups ?? [])
        {
            Within(group.Min, 0, 1, Key, $"The floor of the group '{group.Name}'", AsFraction);
            Within(group.Max, 0, 1, Key, $"The cap of the group '{group.Name}'", AsFraction);
        }
    }

    public override void CheckNames(PortfolioModel model, KnownNames known)
    {
        foreach (var group in model.Groups ?? [])
        {
            known.Check(group.Assets, Key, $"The group '{group.Name}' names", mayRepeat: true);
        }
    }

    public override void Compile(PortfolioModel model, MandateDraft mandate)
    {
        foreach (var group in model.Groups ?? [])
        {
            // With short positions, a group can pass even 0% or 100%.
            var least = group.Min > 0 || model.AllowsShorts ? group.Min : double.NegativeInfinity;
            var most = group.Max < 1 || model.AllowsShorts ? group.Max : double.PositiveInfinity;
            if (double.IsFinite(least) || double.IsFinite(most))
            {
                var members = mandate.Members(group.Assets);
                double? benchmark = model.Benchmark?.Weights is { } weights ? GroupExposure.WeightOf(group, weights) : null;
                mandate.Add(new LinearLimit(Key, "group", group.Name, members, least, most) { Widest = (0, 1), Benchmark = benchmark });
            }
        }
    }

    public override ModelSetting[] Words(PortfolioModel model, int? periodsPerYear)
    {
        var groups = model.Groups ?? [];
        string Members(AssetGroup group, int listed) => $"{group.Name}: {ModelSetting.Join(group.Assets, Math.Max(listed / groups.Count, 3))}";
        return
        [
            ModelSetting.Many("Group limits", [.. groups.Select(group => $"{group.Name} {Percent(group.Min)} to {Percent(group.Max)}")]),
            ModelSetting.Many("Group members", [.. groups.SelectMany(group => group.Assets.Select(asset => $"{asset} in {group.Name}"))]) with
            {
                Digest = listed => string.Join("; ", groups.Select(group => Members(group, listed))),
            },
        ];
    }

    public override PortfolioModel Share(PortfolioModel model, PortfolioModel shown) => shown with { Groups = model.Groups };

    private static AssetGroup ReadGroup(JsonField field)
    {
        var keys = field.Members();
        var (name, assets, min, max) = (keys["name"], keys["assets"], keys["min"], keys["max"]);

        // A misspelt key explains a missing one, so it is reported first.
        keys.RefuseUnknown();
        return new AssetGroup((name ?? keys.Required("name")).Text(), (assets ?? keys.Required("assets")).Texts(), min?.Number() ?? 0, max?.Number() ?? 1);
    }
}
