using PMsMoea.Portfolios.Models;

namespace PMsMoea.Web.Models.Limits;

/// <summary>A model's rules on which way each asset may be traded, seen as a list of assets for each rule.</summary>
internal static class TradeRules
{
    public static string Name(TradeRule? rule) => rule switch
    {
        TradeRule.Buy => "Buy only",
        TradeRule.Sell => "Sell only",
        TradeRule.None => "Leave alone",
        _ => "Either way",
    };

    public static string[] Under(PortfolioModel model, TradeRule rule) => [.. model.Bounds?.Where(own => own.Value.Trade == rule).Select(own => own.Key) ?? []];

    /// <summary>The model with just these assets under the rule. Their floors and caps stay, and any other rule of theirs goes.</summary>
    public static PortfolioModel With(PortfolioModel model, TradeRule rule, IEnumerable<string> assets)
    {
        var bounds = model.Bounds?.ToDictionary(own => own.Key, own => own.Value.Trade == rule ? own.Value with { Trade = null } : own.Value) ?? [];
        string[] names = [.. bounds.Keys];
        var index = new AssetIndex(names);
        foreach (var name in assets.Select(asset => index.Find(asset) is int found ? names[found] : asset))
        {
            bounds[name] = bounds.GetValueOrDefault(name, new AssetBounds()) with { Trade = rule };
        }

        bounds = bounds.Where(own => own.Value != new AssetBounds()).ToDictionary();
        return model with { Bounds = bounds.Count > 0 ? bounds : null };
    }

    /// <summary>Whether something is held, and the rules bar every sale.</summary>
    public static bool SellsNothing(PortfolioModel model, IReadOnlyList<string> universe)
    {
        var kept = new AssetIndex([.. Under(model, TradeRule.Buy), .. Under(model, TradeRule.None)]);
        return Held(model, universe).ToList() is [_, ..] held && held.TrueForAll(asset => kept.Find(asset) is not null);
    }

    /// <summary>Every holding is bought only, unless it is already left alone.</summary>
    public static PortfolioModel SellNothing(PortfolioModel model, IReadOnlyList<string> universe) =>
        With(model, TradeRule.Buy, Held(model, universe).ExceptBy(Under(model, TradeRule.None).Select(AssetName.Key), AssetName.Key));

    private static IEnumerable<string> Held(PortfolioModel model, IReadOnlyList<string> universe) =>
        model.Holdings?.Where(held => held.Value > 0).Select(held => held.Key) ?? universe;
}
