using PMsMoea.Portfolios.Models;

namespace PMsMoea.Web.Models;

/// <summary>All that a model says of one asset, gathered from its three lists of names.</summary>
internal sealed record AssetSettings(double? Min = null, double? Max = null, bool Required = false, double? FeeBps = null, double? ExpectedReturn = null)
{
    public const double MostFeeBps = 10_000;

    public static AssetSettings None { get; } = new();

    public TradeRule? Trade { get; init; }

    /// <summary>By asset, under the universe's spelling; a name that it lacks keeps its own.</summary>
    public static Dictionary<string, AssetSettings> Of(PortfolioModel model, IReadOnlyList<string> universe)
    {
        var spell = Speller(universe);
        var settings = new Dictionary<string, AssetSettings>();
        Gather(model.Bounds, (asset, bounds) => asset with { Min = bounds.Min, Max = bounds.Max, Required = bounds.Required, Trade = bounds.Trade });
        Gather(model.FeeBps?.Where(fee => fee.Key != PortfolioModel.OtherAssets), (asset, fee) => asset with { FeeBps = fee });
        Gather(model.ExpectedReturns, (asset, forecast) => asset with { ExpectedReturn = forecast });
        return settings;

        void Gather<T>(IEnumerable<KeyValuePair<string, T>>? values, Func<AssetSettings, T, AssetSettings> add)
        {
            foreach (var (name, value) in values ?? [])
            {
                settings[spell(name)] = add(settings.GetValueOrDefault(spell(name), None), value);
            }
        }
    }

    /// <summary>The model with these settings in place of those that it had. The fee for all other assets stays.</summary>
    public static PortfolioModel With(PortfolioModel model, IReadOnlyDictionary<string, AssetSettings> settings)
    {
        var changed = model with
        {
            Bounds = List(
                asset => asset is { Min: null, Max: null, Required: false, Trade: null },
                asset => new AssetBounds(asset.Min, asset.Max, asset.Required) { Trade = asset.Trade }),
            FeeBps = List(asset => asset.FeeBps is null, asset => asset.FeeBps!.Value),
            ExpectedReturns = List(asset => asset.ExpectedReturn is null, asset => asset.ExpectedReturn!.Value),
        };
        return WithUsualFee(changed, UsualFee(model));

        Dictionary<string, T>? List<T>(Func<AssetSettings, bool> unset, Func<AssetSettings, T> value) =>
            NullIfEmpty(settings.Where(pair => !unset(pair.Value)).ToDictionary(pair => pair.Key, pair => value(pair.Value)));
    }

    /// <summary>Figures under the universe's spelling; a name that it lacks keeps its own.</summary>
    public static Dictionary<string, double> Respell(IReadOnlyDictionary<string, double>? figures, IReadOnlyList<string> universe)
    {
        var spell = Speller(universe);
        return figures?.GroupBy(figure => spell(figure.Key), figure => figure.Value).ToDictionary(same => same.Key, same => same.Sum()) ?? [];
    }

    public static double? UsualFee(PortfolioModel model) => model.FeeBps?.TryGetValue(PortfolioModel.OtherAssets, out var fee) == true ? fee : null;

    public static PortfolioModel WithUsualFee(PortfolioModel model, double? fee)
    {
        var fees = model.FeeBps?.ToDictionary() ?? [];
        fees.Remove(PortfolioModel.OtherAssets);
        if (fee is { } usual)
        {
            fees[PortfolioModel.OtherAssets] = usual;
        }

        return model with { FeeBps = NullIfEmpty(fees) };
    }

    private static Func<string, string> Speller(IReadOnlyList<string> universe)
    {
        var index = new AssetIndex(universe);
        return name => index.Find(name) is { } asset ? universe[asset] : name;
    }

    private static Dictionary<string, T>? NullIfEmpty<T>(Dictionary<string, T> values) => values.Count == 0 ? null : values;
}
