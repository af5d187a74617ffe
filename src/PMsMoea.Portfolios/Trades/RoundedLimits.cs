using PMsMoea.Portfolios.Limits;
using PMsMoea.Portfolios.Models;

namespace PMsMoea.Portfolios.Trades;

/// <summary>A model's limits, held against the weights that real orders leave.</summary>
internal sealed class RoundedLimits
{
    /// <summary>Half of the last digit shown: a smaller breach would read "5% is under 5%".</summary>
    private const double Unseen = 0.5e-4;

    private readonly MandateDraft _draft;
    private readonly Mandate _mandate;

    public RoundedLimits(PortfolioModel model, IReadOnlyList<Trade> trades)
    {
        _draft = new MandateDraft(model, [.. trades.Select(trade => trade.Asset)], [.. trades.Select(trade => trade.Before)]) { IsWholeUniverse = false };
        _mandate = _draft.Finish();
    }

    public (double Min, double Max) Of(string asset) => _draft.Index.Find(asset) is int found ? (_draft.Bounds.Floors[found], _draft.Bounds.Caps[found]) : (0, 1);

    public IEnumerable<string> BrokenBy(IReadOnlyDictionary<string, double> held) =>
        _mandate.Breaches([.. _mandate.Assets.Select(asset => held.GetValueOrDefault(asset))], cost: null, Unseen).Select(breach => breach.OfOrders);
}
