using PMsMoea.Portfolios.Limits;
using PMsMoea.Portfolios.Models;

namespace PMsMoea.Portfolios.Trades;

/// <summary>A model's limits, held against the weights that real orders leave.</summary>
internal sealed class RoundedLimits
{
    /// <summary>Half of the last digit shown: a smaller breach would read "5% is under 5%".</summary>
    private const double Unseen = 0.5e-4;

    private readonly AssetIndex _index;
    private readonly WeightBounds _bounds;
    private readonly Mandate _mandate;

    public RoundedLimits(PortfolioModel model, IReadOnlyList<string> assets)
    {
        _index = new AssetIndex(assets);
        (_bounds, _mandate) = (new WeightBounds(model, assets, _index), Mandate.For(model, assets, _index, warnings: []));
    }

    public (double Min, double Max) Of(string asset) => _index.Find(asset) is int found ? (_bounds.Floors[found], _bounds.Caps[found]) : (0, 1);

    public IEnumerable<string> BrokenBy(IReadOnlyDictionary<string, double> held) =>
        _mandate.Breaches([.. _mandate.Assets.Select(asset => held.GetValueOrDefault(asset))], cost: null, Unseen).Select(breach => breach.OfOrders);
}
