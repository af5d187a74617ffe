using PMsMoea.Portfolios.Histories;
using PMsMoea.Portfolios.Models;

namespace PMsMoea.Portfolios.Tests.Optimizing;

/// <summary>Seeded tables and models. Assets are named A0, A1 and so on.</summary>
internal static class MadeUp
{
    public static ReturnTable Table(params double[][] columns) => new([.. columns.Select((_, asset) => $"A{asset}")], columns);

    /// <summary>One market factor, and each asset's own noise.</summary>
    public static ReturnTable Market(int assets, int periods, int seed = 1)
    {
        var random = new Random(seed);
        var market = Enumerable.Range(0, periods).Select(_ => Noise(random)).ToArray();
        return Table([.. Enumerable.Range(0, assets).Select(_ =>
        {
            var (drift, beta, size) = (0.02 * random.NextDouble(), 0.05 * random.NextDouble(), 0.01 + (0.06 * random.NextDouble()));
            return market.Select(move => drift + (beta * move) + (size * Noise(random))).ToArray();
        })]);
    }

    public static History AsHistory(this ReturnTable table) =>
        new(table.Assets, [.. table.Assets.Select((_, asset) => table.Returns(asset).ToArray())], holdsPrices: false, dates: null, periodsPerYear: null);

    /// <summary>Any mix of measures and limits, which may well conflict. Limits are multiples of 5%.</summary>
    public static PortfolioModel Model(IReadOnlyList<string> assets, int seed)
    {
        var random = new Random(seed);
        bool Sometimes() => random.Next(3) == 0;
        double Steps(int least, int most) => random.Next(least, most + 1) / 20.0;
        string[] Some() => [.. assets.Where(_ => random.Next(5) < 2)];

        var cost = (CostMeasure)random.Next(4);
        var floor = Sometimes() ? 0 : Steps(1, 3);
        var most = Sometimes() ? (int?)null : random.Next(2, Math.Min(assets.Count, 12));
        var holdings = Some().ToDictionary(name => name, _ => 0.1 + random.NextDouble());
        var invested = (Sometimes() ? 0.8 : 1) / holdings.Values.Sum();
        return new PortfolioModel
        {
            Risk = (RiskMeasure)random.Next(4),
            Target = Sometimes() ? 0.005 : 0,
            Confidence = Sometimes() ? 0.95 : 0.75,
            Cost = cost,
            FeeBps = new Dictionary<string, double> { ["*"] = 10, [assets[0]] = 40, [assets[1]] = 0 },
            Holdings = Sometimes() ? null : holdings.ToDictionary(holding => holding.Key, holding => holding.Value * invested),
            MinWeight = floor,
            MaxWeight = Sometimes() ? 1 : Steps(6, 14),
            MaxAssets = most,
            MinAssets = floor > 0 && Sometimes() ? most ?? 3 : 1,
            Bounds = Sometimes() ? Some().Take(3).ToDictionary(name => name, _ => new AssetBounds(Steps(1, 4), Steps(4, 16), Sometimes())) : null,
            Groups = Sometimes() ? [.. Enumerable.Range(0, random.Next(1, 4)).Select(g => new AssetGroup($"G{g}", Some(), Steps(0, 6), Steps(6, 14)))] : null,
            MaxCost = cost != CostMeasure.None && Sometimes() ? Steps(3, 10) * (cost == CostMeasure.Fees ? 0.002 : 1) : null,
            Points = 40,
            Search = new() { Population = 40, Seed = seed },
        };
    }

    private static double Noise(Random random) => 2 * (random.NextDouble() + random.NextDouble() + random.NextDouble() - 1.5);
}
