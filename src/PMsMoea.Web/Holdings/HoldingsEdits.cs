using PMsMoea.Files.Holdings;

namespace PMsMoea.Web.Holdings;

/// <summary>The editor's changes to holdings. Each makes a new choice, and keeps the order of the rows.</summary>
internal static class HoldingsEdits
{
    public static HoldingsChoice ToChoice(this HoldingsReading reading) => new(reading.Weights)
    {
        Sectors = reading.Positions.Where(position => position.Sector is not null).ToDictionary(position => position.Name, position => position.Sector!),
        Prices = reading.Positions.Where(position => position.Price is not null).ToDictionary(position => position.Name, position => position.Price!.Value),
        TotalValue = reading.TotalValue,
    };

    public static double Invested(this HoldingsChoice holdings) => holdings.Weights?.Values.Sum() ?? 1;

    public static HoldingsChoice With(this HoldingsChoice holdings, string name, double weight) =>
        holdings with { Weights = new Dictionary<string, double>(holdings.Rows()) { [name] = weight } };

    public static HoldingsChoice Without(this HoldingsChoice holdings, string name) => holdings with { Weights = holdings.Rows().Where(row => row.Key != name).ToDictionary() };

    /// <summary>If the new name is held already, the two are added up.</summary>
    public static HoldingsChoice Renamed(this HoldingsChoice holdings, string from, string to) => holdings.Renamed(new Dictionary<string, string> { [from] = to });

    public static HoldingsChoice Renamed(this HoldingsChoice holdings, IReadOnlyDictionary<string, string> names)
    {
        return holdings with
        {
            Weights = holdings.Rows().GroupBy(row => NewName(row.Key)).ToDictionary(same => same.Key, same => same.Sum(row => row.Value)),
            Sectors = holdings.Sectors.DistinctBy(row => NewName(row.Key)).ToDictionary(row => NewName(row.Key), row => row.Value),
            Prices = holdings.Prices.DistinctBy(row => NewName(row.Key)).ToDictionary(row => NewName(row.Key), row => row.Value),
        };

        string NewName(string name) => names.GetValueOrDefault(name, name);
    }

    public static HoldingsChoice FullyInvested(this HoldingsChoice holdings)
    {
        var invested = holdings.Invested();
        return holdings with { Weights = holdings.Rows().ToDictionary(row => row.Key, row => row.Value / invested), TotalValue = holdings.TotalValue * invested };
    }

    private static IReadOnlyDictionary<string, double> Rows(this HoldingsChoice holdings) => holdings.Weights ?? new Dictionary<string, double>();
}
