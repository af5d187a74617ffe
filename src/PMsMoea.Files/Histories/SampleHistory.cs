using System.Globalization;
using System.Text;

namespace PMsMoea.Files.Histories;

/// <summary>
/// Ten years of month-end prices of thirty companies that do not exist. Each return is a market move, a sector move
/// and the company's own, with Student-t tails, volatility that clusters, and two crashes.
/// </summary>
public static class SampleHistory
{
    public const string Name = "Sample: 30 made-up stocks";

    private const int Months = 120;
    private const int Seed = 2019;

    private static readonly DateOnly FirstMonth = new(2015, 12, 1);

    private static readonly Dictionary<int, double> Crashes = new() { [33] = -0.085, [50] = -0.07, [51] = -0.135, [78] = -0.075 };

    private static readonly Sector[] Market =
    [
        new("Technology", Beta: 1.25, Mean: 0.17, Own: 0.22, ["Arclight Software", "Bitmoor Systems", "Corvane Chips", "Datawick", "Ethermill Cloud"]),
        new("Health care", Beta: 0.75, Mean: 0.11, Own: 0.18, ["Fennlow Pharma", "Galewood Medical", "Helixby Labs", "Ivorne Clinics", "Junipex Biotech"]),
        new("Financials", Beta: 1.15, Mean: 0.10, Own: 0.15, ["Kestwick Bank", "Larchgate Insurance", "Marlbeck Capital", "Northerby Trust", "Oakhollow Credit"]),
        new("Industrials", Beta: 1.05, Mean: 0.10, Own: 0.16, ["Pellworth Rail", "Quarrow Cement", "Rivetto Machines", "Skyholt Aero", "Tarnby Freight"]),
        new("Consumer", Beta: 0.65, Mean: 0.08, Own: 0.13, ["Umberly Foods", "Valecroft Stores", "Willowmere Drinks", "Yarrowby Home", "Zephrin Apparel"]),
        new("Utilities", Beta: 0.40, Mean: 0.06, Own: 0.10, ["Ashfen Water", "Brightfell Power", "Coldmere Gas", "Dunmarsh Grid", "Eastwold Wind"]),
    ];

    /// <summary>A CSV file, read like any other.</summary>
    public static SourceFile File { get; } = new("made-up-sample-prices.csv", Encoding.UTF8.GetBytes(Generate()));

    /// <summary>Each asset's sector.</summary>
    public static IReadOnlyDictionary<string, string> Sectors { get; } =
        Market.SelectMany(sector => sector.Companies, (sector, company) => (company, sector.Name)).ToDictionary();

    /// <summary>A portfolio that has drifted towards technology and banks, and so has something to gain from rebalancing.</summary>
    public static IReadOnlyDictionary<string, double> Holdings { get; } = new Dictionary<string, double>
    {
        ["Arclight Software"] = 0.17,
        ["Corvane Chips"] = 0.14,
        ["Datawick"] = 0.09,
        ["Fennlow Pharma"] = 0.08,
        ["Kestwick Bank"] = 0.13,
        ["Marlbeck Capital"] = 0.10,
        ["Pellworth Rail"] = 0.09,
        ["Skyholt Aero"] = 0.08,
        ["Umberly Foods"] = 0.07,
        ["Brightfell Power"] = 0.05,
    };

    private static string Generate()
    {
        var random = new Random(Seed);
        var stress = new double[Months];
        var market = new double[Months];
        for (var month = 0; month < Months; month++)
        {
            stress[month] = month == 0 ? 1 : Math.Sqrt(0.2 + (0.65 * Math.Pow(stress[month - 1], 2)) + (0.15 * Math.Pow(market[month - 1] / 0.035, 2)));
            market[month] = Crashes.TryGetValue(month, out var crash) ? crash : 0.028 * stress[month] * FatTailed(random);
        }

        var prices = new List<double[]>();
        foreach (var sector in Market)
        {
            var shared = stress.Select(level => 0.022 * level * FatTailed(random)).ToArray();
            prices.AddRange(sector.Companies.Select(_ => Prices(sector, market, shared, random)));
        }

        var csv = new StringBuilder("Date,").AppendJoin(',', Market.SelectMany(sector => sector.Companies)).Append('\n');
        for (var row = 0; row <= Months; row++)
        {
            csv.Append(CultureInfo.InvariantCulture, $"{FirstMonth.AddMonths(row + 1).AddDays(-1):O},")
                .AppendJoin(',', prices.Select(column => column[row].ToString("F2", CultureInfo.InvariantCulture))).Append('\n');
        }

        return csv.ToString();
    }

    private static double[] Prices(Sector sector, double[] market, double[] shared, Random random)
    {
        var boldness = 0.7 + (0.6 * random.NextDouble());
        var own = sector.Own * boldness / Math.Sqrt(12);
        var moves = market.Select((move, month) => (sector.Beta * boldness * move) + shared[month] + (own * FatTailed(random))).ToArray();

        // Ten years of noise would swamp the means, so each is set: the sector's, more for a bolder company, and some luck.
        var drift = (((sector.Mean * boldness) + (0.07 * (random.NextDouble() - 0.5))) / 12) - moves.Average();
        var prices = new double[Months + 1];
        prices[0] = 20 + (80 * random.NextDouble());
        for (var month = 0; month < Months; month++)
        {
            prices[month + 1] = prices[month] * (1 + drift + moves[month]);
        }

        return prices;
    }

    /// <summary>Student's t with five degrees of freedom, scaled to a variance of 1.</summary>
    private static double FatTailed(Random random) =>
        Normal(random) * Math.Sqrt(3 / Enumerable.Range(0, 5).Sum(_ => Math.Pow(Normal(random), 2)));

    private static double Normal(Random random) =>
        Math.Sqrt(-2 * Math.Log(1 - random.NextDouble())) * Math.Cos(Math.Tau * random.NextDouble());

    /// <summary>The mean return and a company's own volatility are yearly.</summary>
    private sealed record Sector(string Name, double Beta, double Mean, double Own, string[] Companies);
}
