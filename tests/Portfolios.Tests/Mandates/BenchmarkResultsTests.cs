using PMsMoea.Portfolios.Backtests;
using PMsMoea.Portfolios.Figures;
using PMsMoea.Portfolios.Fronts;
using PMsMoea.Portfolios.Histories;
using PMsMoea.Portfolios.Models;
using PMsMoea.Portfolios.Picks;
using PMsMoea.Portfolios.Tests.Optimizing;

namespace PMsMoea.Portfolios.Tests.Mandates;

public class BenchmarkResultsTests
{
    private const string Index = "Index";

    private static readonly ReturnTable Stocks = MadeUp.Market(6, 40);

    /// <summary>The stocks' mean, and so calmer than any of them: a least-risk portfolio would hold it if it could.</summary>
    private static readonly double[] IndexReturns = [.. Enumerable.Range(0, 40).Select(t => Enumerable.Range(0, 6).Average(asset => Stocks.Returns(asset)[t]) / 2)];

    private static readonly PortfolioModel Model = new()
    {
        Benchmark = new Benchmark("index"),
        Risk = RiskMeasure.Variance,
        Cost = CostMeasure.Turnover,
        Points = 6,
        Search = new() { Population = 24, Evaluations = 500 },
    };

    private static CancellationToken Token => TestContext.Current.CancellationToken;

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void An_index_that_is_named_as_the_benchmark_is_a_reference_and_is_never_held(bool relative)
    {
        var history = WithIndex();

        var front = Optimizer.HoldOut(history, Optimizer.Run(history, Model with { Relative = relative, HoldOut = true }, threads: 1, cancellation: Token), threads: 1, cancellation: Token);

        Assert.All([front.Current, .. front.Portfolios, .. front.References.Select(one => one.Portfolio)], (Portfolio one) => Assert.DoesNotContain(Index, one.Weights));
        var reference = front.References.Single(one => one.Name == "benchmark");
        var (mean, variance) = relative ? (0, 0) : (IndexReturns.Average(), IndexReturns.Average(value => Math.Pow(value - IndexReturns.Average(), 2)));
        Assert.False(reference.HasCost);
        Assert.All([reference.Portfolio.Return, reference.Portfolio.HeldOut!.Return.Mean], (double value) => Assert.Equal(mean, value, 1e-14));
        Assert.All([reference.Portfolio.Risk, reference.Portfolio.HeldOut.Risk], (double value) => Assert.Equal(variance, value, 1e-14));
    }

    [Fact]
    public void The_index_does_not_count_as_an_asset_when_the_data_is_called_thin()
    {
        var warnings = Optimizer.Check(MadeUp.Market(31, 20).AsHistory(), Model with { Benchmark = new Benchmark("A0") });

        Assert.Contains(warnings, warning => warning.Contains("20 periods for 30 assets", StringComparison.Ordinal));
    }

    [Fact]
    public void In_a_backtest_the_index_is_a_line_and_no_model_or_yardstick_holds_it()
    {
        var settings = new BacktestSettings(30, 1) { Pick = Pick.LeastRisk, Compare = [new("Absolute", Model with { Benchmark = null })] };

        var backtest = Walk(WithIndex(), Model with { Relative = true }, settings);

        Assert.DoesNotContain(backtest.Models.SelectMany(one => one.Rebalances), rebalance => rebalance.Weights.ContainsKey(Index));
        Assert.Equal(IndexReturns[30..], backtest.Strategies[^1].Returns, Near);
        Assert.Equal(IndexReturns[30..].Select(value => 2 * value), backtest.Strategies.Single(one => one.Kind == StrategyKind.EqualWeights).Returns, Near);
        var beta = BacktestSummary.Of(backtest).Single(line => line.Name == "Beta").Values;
        Assert.Equal([2, 1], new[] { beta[2]!.Value, beta[^1]!.Value }, Near);
        Assert.Contains(BacktestSummary.Promises(backtest), line => line.Name == "Tracking error taken");
    }

    [Fact]
    public void Periods_before_the_index_starts_are_left_out_with_a_warning()
    {
        var backtest = Walk(WithIndex(late: Index), Model, new BacktestSettings(20, 5));

        Assert.Equal(IndexReturns[30..], backtest.Strategies[^1].Returns, Near);
        Assert.Contains(backtest.Warnings, warning => warning.Contains("10 periods in which the benchmark has no return", StringComparison.Ordinal));
    }

    [Fact]
    public void A_window_that_lacks_an_asset_has_a_benchmark_facts_and_rules_without_it()
    {
        var model = Model with
        {
            Assets = Stocks.Assets,
            Benchmark = new Benchmark(new Dictionary<string, double> { ["a0"] = 0.5, ["A1"] = 0.3, ["A2"] = 0.2 }),
            Relative = true,
            Equilibrium = new Equilibrium(new Dictionary<string, double>()),
            MaxActiveWeight = 0.01,
            Bounds = new Dictionary<string, AssetBounds> { ["A0"] = new() { Trade = TradeRule.Buy } },
            Attributes = new Dictionary<string, IReadOnlyDictionary<string, Fact>> { ["Sector"] = Stocks.Assets.ToDictionary(name => name, name => new Fact(name)) },
            Exposures = [new ExposureLimit("Sector", Min: -0.01, Max: 0.01, Relative: true), new ExposureLimit("beta", Min: 0.9, Max: 1.1)],
        };

        var backtest = Walk(WithIndex(late: "A0"), model, new BacktestSettings(8, 16) { Pick = Pick.LeastRisk });

        Assert.Equal([0.6, 0.4], backtest.Rebalances[0].Weights.OrderBy(held => held.Key).Select(held => Math.Round(held.Value, 5)).Where(weight => weight > 0));
        Assert.Equal(0.5, backtest.Rebalances[1].Weights["A0"], 1e-5);
        Assert.Equal((0.6 * Stocks.Returns(1)[8]) + (0.4 * Stocks.Returns(2)[8]), backtest.Strategies[^1].Returns[0], 1e-14);
        Assert.Equal((0.5 * Stocks.Returns(0)[10]) + (0.3 * Stocks.Returns(1)[10]) + (0.2 * Stocks.Returns(2)[10]), backtest.Strategies[^1].Returns[2], 1e-14);
    }

    [Fact]
    public void A_limit_on_beta_is_judged_on_each_window_s_real_returns()
    {
        var backtest = Walk(WithIndex(), Model with { Exposures = [new ExposureLimit("beta", Min: 1.95, Max: 2.05)] }, new BacktestSettings(30, 5));

        Assert.Equal([false, false], backtest.Rebalances.Select(rebalance => rebalance.IsSkipped));
    }

    [Fact]
    public void The_best_ratio_of_a_relative_front_is_the_information_ratio_whatever_cash_earns()
    {
        var none = new Dictionary<string, double>();
        var front = new Front
        {
            Model = Model with { Relative = true, RiskFree = 0.003, Target = 0.003 },
            Portfolios = [new(0.002, 0.01 * 0.01, 0, none), new(0.006, 0.04 * 0.04, 0, none)],
            Current = new(0, 0, 0, none),
            Periods = 40,
        };

        Assert.Equal(0, Pick.BestRatio.From(front));
        Assert.Equal(1, Pick.BestRatio.From(front with { Model = front.Model with { Relative = false } }));
        Assert.Equal(["Best information ratio", "Least tracking error"], new[] { Pick.BestRatio, Pick.LeastRisk }.Select(pick => pick.NameFor(front.Model)));
        Assert.Equal("Held-out relative CDaR", HeldOutWords.Risk(front.Model with { Risk = RiskMeasure.Cdar }));
    }

    private static bool Near(double one, double other) => Math.Abs(one - other) < 1e-12;

    private static Backtest Walk(History history, PortfolioModel model, BacktestSettings settings) => WalkForward.Run(new BacktestPlan(history, model, settings), threads: 1, cancellation: Token);

    /// <summary>The series named <paramref name="late"/> lacks the first ten periods.</summary>
    private static History WithIndex(string? late = null)
    {
        string[] names = [Index, .. Stocks.Assets];
        double[][] columns = [[.. IndexReturns], .. Stocks.Assets.Select((_, asset) => Stocks.Returns(asset).ToArray())];
        if (late is not null)
        {
            Array.Fill(columns[Array.IndexOf(names, late)], double.NaN, 0, 10);
        }

        return new History(names, columns, holdsPrices: false, dates: null, periodsPerYear: null);
    }
}
