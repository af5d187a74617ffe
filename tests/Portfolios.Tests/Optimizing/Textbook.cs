using PMsMoea.Portfolios.Fronts;
using PMsMoea.Portfolios.Histories;
using PMsMoea.Portfolios.Models;

namespace PMsMoea.Portfolios.Tests.Optimizing;

/// <summary>The model's definitions written out plainly, with none of the product's code: the judge of every front in these tests.</summary>
internal sealed class Textbook(ReturnTable table, PortfolioModel model)
{
    private const double Slack = 1e-8;

    private readonly double[][] _returns = [.. Enumerable.Range(0, table.Assets.Count).Select(asset => table.Returns(asset).ToArray())];
    private readonly double[] _held = [.. table.Assets.Select(name => model.Holdings?.GetValueOrDefault(name) ?? (1.0 / table.Assets.Count))];
    private readonly AssetBounds?[] _bounds = [.. table.Assets.Select(name => model.Bounds?.GetValueOrDefault(name))];
    private readonly double[] _fees = [.. table.Assets.Select(name => (model.FeeBps?.GetValueOrDefault(name, model.FeeBps.GetValueOrDefault("*")) ?? 0) / 1e4)];

    public double[] WeightsOf(Portfolio portfolio) => [.. table.Assets.Select(name => portfolio.Weights.GetValueOrDefault(name))];

    public (double Return, double Risk, double Cost) Objectives(double[] weights)
    {
        var series = Series(weights, value => value);
        var mean = series.Average();
        var risk = model.Risk switch
        {
            RiskMeasure.Variance => series.Average(x => (x - mean) * (x - mean)),
            RiskMeasure.Semivariance => series.Average(x => Math.Pow(Math.Min(x - model.Target, 0), 2)),
            RiskMeasure.Semicovariance => Series(weights, value => Math.Min(value - model.Target, 0)).Average(x => x * x),
            _ => TailLoss(series, series.Length * (1 - model.Confidence)),
        };
        return (mean, risk, Cost(weights));
    }

    public bool IsFeasible(double[] weights)
    {
        var count = weights.Count(weight => weight > 0);
        return count >= model.MinAssets && count <= (model.MaxAssets ?? count) && Math.Abs(weights.Sum() - 1) <= Slack
            && Enumerable.Range(0, weights.Length).All(asset => weights[asset] == 0
                ? _bounds[asset] is not { Required: true }
                : Within(weights[asset], _bounds[asset]?.Min ?? model.MinWeight, _bounds[asset]?.Max ?? model.MaxWeight))
            && (model.Groups ?? []).All(group => Within(weights.Where((_, asset) => group.Assets.Contains(table.Assets[asset])).Sum(), group.Min, group.Max))
            && !(Cost(weights) > model.MaxCost + Slack);
    }

    /// <summary>Every feasible portfolio whose weights are multiples of 1 / <paramref name="steps"/>.</summary>
    public IEnumerable<double[]> Grid(int steps) => Splits(steps, table.Assets.Count).Select(parts => parts.Select(part => (double)part / steps).ToArray()).Where(IsFeasible);

    /// <summary>Feasible, rightly reported, and none dominated or repeated.</summary>
    public void AssertSound(Front front)
    {
        Assert.InRange(front.Portfolios.Count, 1, model.Points);
        foreach (var portfolio in front.Portfolios)
        {
            var weights = WeightsOf(portfolio);
            Assert.True(IsFeasible(weights) && portfolio.Weights.Values.All(weight => weight > 0), $"Not feasible: {string.Join(", ", weights)}");
            var (expected, risk, cost) = Objectives(weights);
            Assert.Equal(expected, portfolio.Return, 1e-13);
            Assert.Equal(risk, portfolio.Risk, 1e-13);
            Assert.Equal(cost, portfolio.Cost, 1e-12);
            Assert.DoesNotContain(front.Portfolios, other => !ReferenceEquals(other, portfolio)
                && other.Return >= portfolio.Return - 1e-14 && other.Risk <= portfolio.Risk + 1e-18 && other.Cost <= portfolio.Cost + 1e-13);
        }
    }

    private static bool Within(double value, double least, double most) => value >= least - Slack && value <= most + Slack;

    private static double TailLoss(double[] series, double tail) => -series.Order().Select((x, i) => x * Math.Clamp(tail - i, 0, 1)).Sum() / tail;

    private static IEnumerable<int[]> Splits(int total, int parts) => parts == 1
        ? [[total]]
        : Enumerable.Range(0, total + 1).SelectMany(first => Splits(total - first, parts - 1).Select(rest => (int[])[first, .. rest]));

    private double[] Series(double[] weights, Func<double, double> transform)
    {
        var series = new double[table.Periods];
        for (var asset = 0; asset < weights.Length; asset++)
        {
            for (var t = 0; t < series.Length && weights[asset] != 0; t++)
            {
                series[t] += weights[asset] * transform(_returns[asset][t]);
            }
        }

        return series;
    }

    private double Cost(double[] weights)
    {
        var trades = weights.Select((weight, asset) => Math.Abs(weight - _held[asset]));
        return model.Cost switch
        {
            CostMeasure.Distance => Math.Sqrt(trades.Sum(trade => trade * trade)),
            CostMeasure.Turnover => trades.Sum() / 2,
            CostMeasure.Fees => trades.Select((trade, asset) => trade * _fees[asset]).Sum(),
            _ => 0,
        };
    }
}
