using PMsMoea.Files.Prices;
using PMsMoea.Portfolios;
using PMsMoea.Portfolios.Fronts;
using PMsMoea.Portfolios.Trades;

namespace PMsMoea.Web.Fronts.Trading;

/// <summary>What the reader has typed to turn weights into orders. It lives in the open page alone, and is never stored or linked.</summary>
internal sealed class TradeTicket
{
    private const double MostFeeBps = 5_000;

    public double? Value { get; set; }

    public double? FeeBps { get; set; }

    /// <summary>The fee as typed, or 0 while there is none or it is out of range.</summary>
    public double UsableFeeBps => FeeBps is >= 0 and < MostFeeBps ? FeeBps.Value : 0;

    public int? Lot { get; set; }

    public bool InShares { get; set; }

    public Dictionary<string, double> Prices { get; } = [];

    public Dictionary<string, int> Lots { get; } = [];

    /// <summary>A copy that later edits leave alone; null without a portfolio value.</summary>
    public Account? Account => Value switch
    {
        null => null,
        { } value when InShares => new Account(value) { FeeBps = FeeBps ?? 0, Prices = Prices.ToDictionary(), Lots = Lots.ToDictionary(), Lot = Lot ?? 1 },
        { } value => new Account(value) { FeeBps = FeeBps ?? 0 },
    };

    /// <summary>Null takes the asset's entry away.</summary>
    public static void Set<T>(Dictionary<string, T> byAsset, string asset, T? value) where T : struct
    {
        byAsset.Remove(asset);
        if (value is { } given)
        {
            byAsset[asset] = given;
        }
    }

    public void Take(PriceList list)
    {
        foreach (var (asset, price) in list.Prices)
        {
            Prices[asset] = price;
        }

        foreach (var (asset, lot) in list.Lots)
        {
            Lots[asset] = lot;
        }
    }

    /// <summary>While an entry is wrong the trades stay in weights, beside the reason.</summary>
    public (TradeList Trades, string? Fault) Trades(Front front, Portfolio portfolio)
    {
        try
        {
            return (TradeList.Of(front, portfolio, Account), null);
        }
        catch (InputException error)
        {
            return (TradeList.Of(front, portfolio), error.Message);
        }
    }
}
