using PMsMoea.Portfolios.Models;

namespace PMsMoea.Portfolios.Costs;

/// <summary>Each asset's fee, as a share of the amount traded.</summary>
internal sealed class FeeSchedule(IReadOnlyDictionary<string, double>? basisPoints)
{
    private readonly IReadOnlyDictionary<string, double> _fees = basisPoints ?? new Dictionary<string, double>();
    private readonly string[] _names = [.. basisPoints?.Keys ?? []];
    private readonly AssetIndex _index = new([.. basisPoints?.Keys ?? []]);

    public double RateOf(string asset)
    {
        var name = _index.Find(asset) is int found ? _names[found] : PortfolioModel.OtherAssets;
        return _fees.TryGetValue(name, out var fee) ? fee / 1e4 : throw new InputException(
            $"The cost is measured in fees, but '{asset}' has no fee. Give it one in feeBps, or give one for all other assets, such as {{\"*\": 10}}.",
            "feeBps");
    }
}
