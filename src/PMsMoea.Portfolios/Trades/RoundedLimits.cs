using PMsMoea.Portfolios.Figures;
using PMsMoea.Portfolios.Models;

namespace PMsMoea.Portfolios.Trades;

/// <summary>A model's limits, held against the weights that real orders leave.</summary>
internal sealed class RoundedLimits(PortfolioModel model, IReadOnlyList<string> assets)
{
    /// <summary>Half of the last digit shown: a smaller breach would read "5% is under 5%".</summary>
    private const double Unseen = 0.5e-4;

    private readonly Dictionary<string, AssetBounds> _bounds = Weights.Match(model.Bounds, assets);

    public (double Min, double Max) Of(string asset) =>
        _bounds.TryGetValue(asset, out var own) ? (own.Min ?? model.MinWeight, own.Max ?? model.MaxWeight) : (model.MinWeight, model.MaxWeight);

    public IEnumerable<string> BrokenBy(IReadOnlyDictionary<string, double> held)
    {
        if (held.Count < model.MinAssets || held.Count > model.MaxAssets)
        {
            var limit = held.Count < model.MinAssets ? $"at least {model.MinAssets}" : $"at most {model.MaxAssets}";
            yield return $"The orders leave {Wording.Assets(held.Count)} held, and the model asks for {limit}.";
        }

        foreach (var asset in _bounds.Where(entry => entry.Value.Required && !held.ContainsKey(entry.Key)).Select(entry => entry.Key))
        {
            yield return $"{asset} is required, but the orders leave none of it.";
        }

        var breaches = held.Select(entry => Breach(entry.Key, entry.Value, Of(entry.Key)))
            .Concat(GroupExposure.Of(model, held).Select(group => Breach($"The group {group.Name}", group.Weight, (group.Min, group.Max))));
        foreach (var breach in breaches.OfType<string>())
        {
            yield return breach;
        }
    }

    private static string? Breach(string subject, double weight, (double Min, double Max) limits) =>
        weight < limits.Min - Unseen ? $"{subject} ends at {Wording.Percent(Math.Round(weight, 4))}, under its floor of {Wording.Percent(limits.Min)}."
        : weight > limits.Max + Unseen ? $"{subject} ends at {Wording.Percent(Math.Round(weight, 4))}, over its cap of {Wording.Percent(limits.Max)}."
        : null;
}
