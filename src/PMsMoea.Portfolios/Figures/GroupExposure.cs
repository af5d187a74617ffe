using PMsMoea.Portfolios.Models;

namespace PMsMoea.Portfolios.Figures;

/// <summary>The summed weight of one of a model's groups, beside its limits.</summary>
public sealed record GroupExposure(string Name, double Weight, double Min, double Max)
{
    public static IReadOnlyList<GroupExposure> Of(PortfolioModel model, IReadOnlyDictionary<string, double> weights)
    {
        string[] held = [.. weights.Keys];
        var index = new AssetIndex(held);
        double Sum(AssetGroup group) => group.Assets.Select(index.Find).OfType<int>().Distinct().Sum(asset => weights[held[asset]]);
        return [.. (model.Groups ?? []).Select(group => new GroupExposure(group.Name, Sum(group), group.Min, group.Max))];
    }
}
