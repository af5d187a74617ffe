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
    private readonly double[] _index = [.. table.Assets.Select(name => model.Benchmark?.Weights?.GetValueOrDefault(name) ?? 0)];
    private readonly AssetBounds?[] _bounds = [.. table.Assets.Select(name => model.Bounds?.GetValueOrDefault(name))];
    private readonly double[] _fees = [.. table.Assets.Select(name => (model.FeeBps?.GetValueOrDefault(name, model.FeeBps.GetValueOrDefault("*")) ?? 0) / 1e4)];

    public double[] WeightsOf(Portfolio portfolio) => [.. table.Assets.Select(name => portfolio.Weights.GetValueOrDefault(name))];

    public (double Return, double Risk, double Cost) Objectives(double[] weights)
    {
        var series = Series(weights, value => value);
        var (mean, tail) = (series.Average(), series.Length * (1 - model.Confidence));
        var risk = model.Risk switch
        {
            RiskMeasure.Variance => series.Average(x => (x - mean) * (x - mean)),
            RiskMeasure.Semivariance => series.Average(x => Math.Pow(Math.Min(x - model.Target, 0), 2)),
            RiskMeasure.Semicovariance => Series(weights, value => Math.Min(value - model.Target, 0)).Average(x => x * x),
            RiskMeasure.Cvar => TailLoss(series, tail),
            _ => TailLoss(BelowPeak(series), tail),
        };
        return (mean, risk, Cost(weights));
    }

    public bool IsFeasible(double[] weights)
    {
        var count = weights.Count(weight => weight != 0);
        return count >= model.MinAssets && count <= (model.MaxAssets ?? count)
            && Within(1 - weights.Sum(), model.Cash?.Min ?? 0, model.Cash?.Max ?? 0)
            && Enumerable.Range(0, weights.Length).All(asset => IsAllowed(asset, weights[asset]))
            && (model.Groups ?? []).All(group => Within(weights.Where((_, asset) => group.Assets.Contains(table.Assets[asset])).Sum(), group.Min, group.Max))
            && (model.Exposures ?? []).All(limit => Levels(limit, weights).All(level => Within(level, limit.Min ?? -1e9, limit.Max ?? 1e9)))
            && -weights.Where(weight => weight < 0).Sum() <= (model.Shorts?.Total ?? 0) + Slack
            && !(weights.Where(weight => weight > model.Concentration?.Above + Slack).Sum() > model.Concentration?.Total + Slack)
            && !(Trades(weights).Count(trade => trade > Slack) > model.MaxTrades)
            && !(Cost(weights) > model.MaxCost + Slack);
    }

    /// <summary>What an exposure limit bounds: one figure, or one for each label.</summary>
    public IEnumerable<double> Levels(ExposureLimit limit, double[] weights)
    {
        if (limit.Attribute == ExposureLimit.Beta)
        {
            double[] index = [.. Enumerable.Range(0, table.Periods).Select(IndexReturn)], centred = [.. index.Select(value => value - index.Average())];
            double WithIndex(double[] series) => series.Zip(centred, (value, move) => value * move).Sum();
            return [(weights.Select((weight, asset) => weight * WithIndex(_returns[asset])).Sum() / WithIndex(index)) - (limit.Relative ? 1 : 0)];
        }

        Fact[] facts = [.. table.Assets.Select(name => model.Attributes![limit.Attribute][name])];
        double Level(Func<Fact, double> valueOf) => weights.Select((weight, asset) => (weight - (limit.Relative ? _index[asset] : 0)) * valueOf(facts[asset])).Sum();
        return facts[0].Label is null ? [Level(fact => fact.Number!.Value)]
            : facts.Select(fact => limit.Label ?? fact.Label).Distinct().Select(label => Level(fact => fact.Label == label ? 1 : 0));
    }

    /// <summary>Every feasible portfolio whose weights are multiples of 1 / <paramref name="steps"/>.</summary>
    public IEnumerable<double[]> Grid(int steps) => Splits(steps, table.Assets.Count).Select(parts => parts.Select(part => (double)part / steps).ToArray()).Where(IsFeasible);

    /// <summary>Feasible, rightly reported, and none dominated or repeated.</summary>
    public void AssertSound(Front front)
    {
        Assert.DoesNotContain(front.Warnings, warning => warning.Contains("failed the last check", StringComparison.Ordinal));
        Assert.InRange(front.Portfolios.Count, 1, model.Points);
        foreach (var portfolio in front.Portfolios)
        {
            var weights = WeightsOf(portfolio);
            Assert.True(IsFeasible(weights) && portfolio.Weights.Values.All(weight => weight != 0), $"Not feasible: {string.Join(", ", weights)}");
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

    private static double[] BelowPeak(double[] series)
    {
        double sum = 0, peak = 0;
        return Array.ConvertAll(series, value => (sum += value) - (peak = Math.Max(peak, sum)));
    }

    private static IEnumerable<int[]> Splits(int total, int parts) => parts == 1
        ? [[total]]
        : Enumerable.Range(0, total + 1).SelectMany(first => Splits(total - first, parts - 1).Select(rest => (int[])[first, .. rest]));

    private bool IsAllowed(int asset, double weight)
    {
        var (own, change) = (_bounds[asset], weight - _held[asset]);
        var (floor, cap) = own?.Trade == TradeRule.None ? (0, 1) : (own?.Min ?? model.MinWeight, own?.Max ?? model.MaxWeight);
        var isSized = weight == 0 || Within(Math.Abs(weight), floor, weight > 0 ? cap : own?.Trade == TradeRule.None ? 1 : model.Shorts?.MaxWeight ?? 0);
        var isTradable = Math.Abs(change) <= Slack
            || ((own?.Trade is null || own.Trade == (change > 0 ? TradeRule.Buy : TradeRule.Sell)) && (weight == 0 || Math.Abs(change) >= model.MinTrade - Slack));
        return isSized && isTradable && (weight > 0 || own is not { Required: true }) && !(Math.Abs(weight - _index[asset]) > model.MaxActiveWeight + Slack);
    }

    private double IndexReturn(int t) => _index.Select((weight, asset) => weight * _returns[asset][t]).Sum();

    private double[] Series(double[] weights, Func<double, double> transform)
    {
        var (series, cash) = (new double[table.Periods], model.Cash is null ? 0 : 1 - weights.Sum());
        for (var t = 0; t < series.Length; t++)
        {
            var index = model.Relative ? IndexReturn(t) : 0;
            series[t] = cash * transform((model.RiskFree ?? 0) - index);
            for (var asset = 0; asset < weights.Length; asset++)
            {
                series[t] += weights[asset] == 0 ? 0 : weights[asset] * transform(_returns[asset][t] - index);
            }
        }

        return series;
    }

    private IEnumerable<double> Trades(double[] weights) => weights.Select((weight, asset) => Math.Abs(weight - _held[asset]));

    private double Cost(double[] weights) => model.Cost switch
    {
        CostMeasure.Distance => Math.Sqrt(Trades(weights).Sum(trade => trade * trade)),
        CostMeasure.Turnover => Trades(weights).Sum() / 2,
        CostMeasure.Fees => Trades(weights).Select((trade, asset) => (trade * _fees[asset]) + (trade > Slack ? model.TicketFee : 0)).Sum(),
        _ => 0,
    };
}
