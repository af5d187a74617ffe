namespace PMsMoea.Files.Exports;

/// <summary>A column for each asset that any row holds.</summary>
internal static class WeightColumns
{
    public static string[] Assets(IEnumerable<IReadOnlyDictionary<string, double>> rows) =>
        [.. rows.SelectMany(weights => weights.Keys).Distinct().Order(StringComparer.OrdinalIgnoreCase)];

    public static IEnumerable<Cell> Cells(string[] assets, IReadOnlyDictionary<string, double> weights, double? unheld) =>
        assets.Select(asset => Cell.Percent(weights.TryGetValue(asset, out var weight) ? weight : unheld));

    public static IEnumerable<int> Widths(string[] assets) => assets.Select(asset => Math.Clamp(asset.Length + 3, 10, 30));
}
