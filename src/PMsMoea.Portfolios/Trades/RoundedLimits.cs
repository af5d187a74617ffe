using PMsMoea.Portfolios.Limits;
using PMsMoea.Portfolios.Models;

namespace PMsMoea.Portfolios.Trades;

/// <summary>A model's limits, held against the weights that real orders leave.</summary>
internal sealed class RoundedLimits(PortfolioModel model, IReadOnlyList<Trade> trades)
{
    /// <summary>Half of the last digit shown: a smaller breach would read "5% is under 5%".</summary>
    private const double Unseen = 0.5e-4;

    private readonly string[] _assets = [.. trades.Select(trade => trade.Asset)];

    private WeightBounds Bounds => field ??= new WeightBounds(model, _assets, new AssetIndex(_assets));

    /// <summary>For the trade at this place in the list.</summary>
    public OrderLimits Of(int place) => trades[place].After switch
    {
        > 0 => new(Bounds.Floors[place], Bounds.Caps[place], model.MinTrade),
        < 0 => new(-(model.Shorts?.MaxWeight ?? 1), -Bounds.Floors[place], model.MinTrade),
        _ => new(0, 0, 0),
    };

    /// <summary><paramref name="kept"/> is the share of the portfolio's value that fees leave.</summary>
    public IEnumerable<string> BrokenBy(Order[] orders, double valueAfterFees, double kept)
    {
        // Fees raise the weight of a holding that is not touched. That is no trade, so the holdings are weighed after fees as well.
        var draft = new MandateDraft(model, _assets, [.. trades.Select(trade => trade.Before / kept)]) { IsWholeUniverse = false };
        var weights = Array.ConvertAll(orders, order => order.LeavesAFraction ? 0 : order.ValueAfter / valueAfterFees);
        return draft.Finish().Breaches(weights, cost: null, Unseen).Select(breach => breach.OfOrders);
    }
}
