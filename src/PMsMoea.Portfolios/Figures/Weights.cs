using PMsMoea.Portfolios.Models;

namespace PMsMoea.Portfolios.Figures;

/// <summary>Arithmetic on weights by asset name.</summary>
public static class Weights
{
    /// <summary>Weights that differ by less than this differ by a solver's rounding alone.</summary>
    internal const double Noise = 1e-9;

    public static IReadOnlyDictionary<string, double> Equal(IReadOnlyCollection<string> assets) => assets.ToDictionary(asset => asset, _ => 1.0 / assets.Count);

    /// <summary>To two decimals, totalling exactly 100 with the cash. Ties go by name, so a weight rounds alike wherever it is listed.</summary>
    public static IReadOnlyDictionary<string, decimal> Percents(IReadOnlyDictionary<string, double> weights)
    {
        string[] assets = [.. weights.Keys.Order(StringComparer.Ordinal)];
        return assets.Zip(Percents([.. assets.Select(asset => weights[asset]), Cash(weights)])).ToDictionary();
    }

    /// <summary>Shares of a whole as percentages that total exactly 100: the largest remainders round up.</summary>
    private static decimal[] Percents(IReadOnlyList<double> shares, int decimals = 2)
    {
        var unitsInOnePercent = (int)Math.Pow(10, decimals);
        var total = shares.Sum();
        if (total <= 0)
        {
            return new decimal[shares.Count];
        }

        double[] exact = [.. shares.Select(share => Math.Round(share / total * 100 * unitsInOnePercent, 6))];
        var units = Array.ConvertAll(exact, value => (int)Math.Floor(value));
        var spare = (100 * unitsInOnePercent) - units.Sum();
        foreach (var index in Enumerable.Range(0, units.Length).OrderByDescending(i => exact[i] - units[i]).Take(spare).ToArray())
        {
            units[index]++;
        }

        return Array.ConvertAll(units, count => new decimal(Math.Abs(count), 0, 0, count < 0, (byte)decimals));
    }

    /// <summary>Half of all that is bought and sold.</summary>
    public static double Turnover(IReadOnlyDictionary<string, double> before, IReadOnlyDictionary<string, double> after) =>
        Changes(before, after).Sum(change => Math.Abs(change.Value)) / 2;

    /// <summary>What the weights leave uninvested.</summary>
    public static double Cash(IReadOnlyDictionary<string, double> weights) => 1 - weights.Values.Sum() is > 10 * Noise and var rest ? rest : 0;

    internal static IEnumerable<KeyValuePair<string, double>> Changes(IReadOnlyDictionary<string, double> before, IReadOnlyDictionary<string, double> after) =>
        after.Keys.Union(before.Keys).Select(asset => KeyValuePair.Create(asset, after.GetValueOrDefault(asset) - before.GetValueOrDefault(asset)));

    /// <summary>The entries that name one of <paramref name="assets"/>, under that asset's own spelling.</summary>
    internal static Dictionary<string, T> Match<T>(IReadOnlyDictionary<string, T>? typed, IReadOnlyList<string> assets)
    {
        var matched = new Dictionary<string, T>();
        if (typed is null)
        {
            return matched;
        }

        var index = new AssetIndex(assets);
        foreach (var (name, value) in typed)
        {
            if (index.Find(name) is { } asset && (name == assets[asset] || !matched.ContainsKey(assets[asset])))
            {
                matched[assets[asset]] = value;
            }
        }

        return matched;
    }
}
