using PMsMoea.Portfolios.Models;

namespace PMsMoea.Portfolios.Figures;

/// <summary>The summed weight of one of a model's groups, beside its limits.</summary>
public sealed record GroupExposure(string Name, double Weight, double Min, double Max)
{
    public static IReadOnlyList<GroupExposure> Of(PortfolioModel model, IReadOnlyDictionary<string, double> weights) =>
        [.. (model.Groups ?? []).Select(group => new GroupExposure(group.Name, WeightOf(group, weights), group.Min, group.Max))];

    internal static double WeightOf(AssetGroup group, IReadOnlyDictionary<string, double> weights)
    {
        string[] held = [.. weights.Keys];
        return group.Assets.Select(new AssetIndex(held).Find).OfType<int>().Distinct().Sum(asset => weights[held[asset]]);
    }
}
