using PMsMoea.Portfolios.Histories;
using PMsMoea.Portfolios.Models;

namespace PMsMoea.Benchmarks.Optimizing;

/// <summary>Weekly returns from a market factor, ten sectors and each asset's own noise, with a mandate of 20 holdings.</summary>
internal static class GeneratedMarket
{
    public static PortfolioModel Mandate { get; } = new()
    {
        Holdings = Enumerable.Range(0, 20).ToDictionary(asset => $"S{asset}", _ => 0.05),
        MaxAssets = 20,
        MinWeight = 0.01,
        MaxWeight = 0.15,
    };

    /// <summary>The same with each sector held between 8% and 12%.</summary>
    public static PortfolioModel Banded(ReturnTable returns) => Mandate with
    {
        Groups = [.. Enumerable.Range(0, 10).Select(sector => new AssetGroup($"Sector {sector}", [.. returns.Assets.Where((_, asset) => asset % 10 == sector)], 0.08, 0.12))],
    };

    public static ReturnTable Returns(int assets, int periods)
    {
        var random = new Random(1);
        double Normal() => Math.Sqrt(-2 * Math.Log(1 - random.NextDouble())) * Math.Cos(2 * Math.PI * random.NextDouble());
        var factors = Enumerable.Range(0, 11).Select(_ => Enumerable.Range(0, periods).Select(_ => Normal()).ToArray()).ToArray();
        var columns = Enumerable.Range(0, assets).Select(asset =>
        {
            var (drift, beta, own) = (0.004 * random.NextDouble(), 0.01 + (0.02 * random.NextDouble()), 0.02 + (0.04 * random.NextDouble()));
            return Enumerable.Range(0, periods).Select(t => drift + (beta * factors[10][t]) + (0.015 * factors[asset % 10][t]) + (own * Normal())).ToArray();
        });
        return new ReturnTable([.. Enumerable.Range(0, assets).Select(asset => $"S{asset}")], [.. columns]);
    }
}
