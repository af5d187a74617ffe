using PMsMoea.Portfolios.Histories;

namespace PMsMoea.Files.Histories;

/// <summary>The result of <c>inspect</c> and of an upload through the API, when written as camel-case JSON.</summary>
public sealed record Inspection(string Values, int? PeriodsPerYear, IReadOnlyList<InspectedAsset> Assets, IReadOnlyList<string> Warnings)
{
    public static Inspection Of(HistoryReading reading)
    {
        var history = reading.History;
        var assets = Enumerable.Range(0, history.Assets.Count)
            .Select(asset => AssetSummary.Of(history, asset))
            .Select(asset => new InspectedAsset(asset.Name, asset.Periods, asset.Mean, DateOf(asset.FirstRow), DateOf(asset.LastRow)));
        return new Inspection(reading.Values.ToString().ToLowerInvariant(), history.PeriodsPerYear, [.. assets], reading.Warnings);

        DateOnly? DateOf(int row) => row < 0 ? null : history.Dates?[row];
    }
}

/// <param name="Periods">The count of the asset's returns.</param>
/// <param name="First">The date of its first value.</param>
public sealed record InspectedAsset(string Name, int Periods, double Mean, DateOnly? First, DateOnly? Last);
