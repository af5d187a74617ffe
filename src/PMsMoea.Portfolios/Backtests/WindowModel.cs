using PMsMoea.Portfolios.Figures;
using PMsMoea.Portfolios.Models;

namespace PMsMoea.Portfolios.Backtests;

/// <summary>A model as it applies to one window, where some of the assets that it names may be absent.</summary>
internal static class WindowModel
{
    public static PortfolioModel For(PortfolioModel model, IReadOnlyList<string> universe, string[] present, IReadOnlyDictionary<string, double> holdings)
    {
        // Names are matched in the whole universe first, so that an absent asset's limit cannot fall on one with a similar name.
        var index = new AssetIndex(universe);
        var isPresent = present.ToHashSet();
        Dictionary<string, T> Present<T>(IReadOnlyDictionary<string, T>? typed) => Weights.Match(typed, universe).Where(entry => isPresent.Contains(entry.Key)).ToDictionary();
        string[] Members(AssetGroup group) => [.. group.Assets.Select(index.Find).OfType<int>().Select(asset => universe[asset]).Where(isPresent.Contains)];
        bool IsAboutPresent(MarketView view) => view.Assets.All(term => term.Value == 0 || (index.Find(term.Key) is { } asset && isPresent.Contains(universe[asset])));

        // The market of that time had only the assets that were there, and was no smaller for it.
        Equilibrium Among(Equilibrium market)
        {
            var weights = Present(market.Weights);
            var scale = weights.Values.Sum() is > 0 and var total ? Weights.Match(market.Weights, universe).Values.Sum() / total : 1;
            return market with { Weights = weights.ToDictionary(weight => weight.Key, weight => Math.Min(weight.Value * scale, 1)) };
        }

        return model with
        {
            Assets = null,
            From = null,
            To = null,
            Frequency = null,
            Holdings = holdings,
            SellOthers = true,
            Bounds = Present(model.Bounds).ToDictionary(own => own.Key, own => AfterDrift(own.Value, holdings.GetValueOrDefault(own.Key), model)),
            ExpectedReturns = Present(model.ExpectedReturns),
            Equilibrium = model.Equilibrium is { } equilibrium ? Among(equilibrium) : null,
            Views = model.Views?.Where(IsAboutPresent).ToList(),
            Groups = [.. (model.Groups ?? []).Select(group => group with { Assets = Members(group) }).Where(group => group.Assets.Count > 0 || group.Min > 0)],
        };
    }

    /// <summary>A holding that has drifted past a limit, and whose rule bars the trade that would mend that, is left alone until it drifts back.</summary>
    private static AssetBounds AfterDrift(AssetBounds own, double held, PortfolioModel model)
    {
        var isStuck = own.Trade switch
        {
            TradeRule.Buy => held > (own.Max ?? model.MaxWeight),
            TradeRule.Sell => held < -model.Shorts?.MaxWeight || (own.Required && held > 0 && held < (own.Min ?? model.MinWeight)),
            _ => false,
        };
        return isStuck ? own with { Trade = TradeRule.None } : own;
    }
}
