namespace PMsMoea.Files.Exports;

/// <summary>A column for each asset that any row holds.</summary>
internal static class WeightColumns
{
    /// <summary>In the order of <paramref name="universe"/> where that is known, and otherwise by name.</summary>
    public static string[] Assets(IEnumerable<IReadOnlyDictionary<string, double>> rows, IReadOnlyList<string>? universe)
    {
        var held = rows.SelectMany(weights => weights.Keys).ToHashSet();
        return [.. (universe ?? []).Where(held.Contains).Union(held.Order(StringComparer.OrdinalIgnoreCase))];
    }

    public static IEnumerable<Cell> Cells(string[] assets, IReadOnlyDictionary<string, double> weights, double? unheld) =>
        assets.Select(asset => Cell.Percent(weights.TryGetValue(asset, out var weight) ? weight : unheld));

    public static IEnumerable<int> Widths(string[] assets) => assets.Select(asset => Math.Clamp(asset.Length + 3, 10, 30));
}
