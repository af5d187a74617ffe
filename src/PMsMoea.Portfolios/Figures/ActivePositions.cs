using PMsMoea.Portfolios.Models;

namespace PMsMoea.Portfolios.Figures;

/// <summary>An asset's weight in a portfolio and in the benchmark.</summary>
public sealed record ActivePosition(string Asset, double Weight, double Benchmark)
{
    public double Active => Weight - Benchmark;
}

/// <summary>How a portfolio's weights differ from those of its benchmark.</summary>
/// <param name="Share">The active share: half the sum of the differences' sizes, that in cash included.</param>
/// <param name="Overweights">The largest first.</param>
/// <param name="Underweights">The largest first.</param>
public sealed record ActivePositions(double Share, IReadOnlyList<ActivePosition> Overweights, IReadOnlyList<ActivePosition> Underweights)
{
    public const string ShareName = "Active share";

    public const string ShareDefinition = "The part of the portfolio that differs from the benchmark: half the sum of all over- and underweights, cash included.";

    /// <summary>The benchmark's weights under the universe's spelling of their names; null unless it is given as weights.</summary>
    public static IReadOnlyDictionary<string, double>? BenchmarkWeights(PortfolioModel model, IReadOnlyList<string> universe)
    {
        var index = new AssetIndex(universe);
        return model.Benchmark?.Weights?.Where(part => part.Value != 0)
            .AggregateBy(part => index.Find(part.Key) is int asset ? universe[asset] : part.Key, 0.0, (total, part) => total + part.Value)
            .ToDictionary();
    }

    public static ActivePositions Of(IReadOnlyDictionary<string, double> weights, IReadOnlyDictionary<string, double> benchmark)
    {
        ActivePosition[] positions =
        [
            .. weights.Keys.Union(benchmark.Keys)
                .Select(asset => new ActivePosition(asset, weights.GetValueOrDefault(asset), benchmark.GetValueOrDefault(asset)))
                .Where(position => Math.Abs(position.Active) > Weights.Noise)
                .OrderByDescending(position => Math.Abs(position.Active)).ThenBy(position => position.Asset, StringComparer.Ordinal),
        ];
        var inCash = Math.Abs(positions.Sum(position => position.Active));
        return new ActivePositions(
            (positions.Sum(position => Math.Abs(position.Active)) + inCash) / 2,
            Array.FindAll(positions, position => position.Active > 0),
            Array.FindAll(positions, position => position.Active < 0));
    }
}
