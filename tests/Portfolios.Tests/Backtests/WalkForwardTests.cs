using PMsMoea.Engine;
using PMsMoea.Portfolios.Backtests;
using PMsMoea.Portfolios.Histories;
using PMsMoea.Portfolios.Models;
using PMsMoea.Portfolios.Picks;
using static PMsMoea.Portfolios.Tests.Figures.Examples;

namespace PMsMoea.Portfolios.Tests.Backtests;

public class WalkForwardTests
{
    private const double Gap = double.NaN;

    private static readonly PortfolioModel Quick = new() { Points = 20, Search = new SearchSettings { Population = 20, Evaluations = 200 } };

    /// <summary>With two assets this has one portfolio, so every figure can be worked out by hand.</summary>
    private static readonly PortfolioModel HalfEach = Quick with { MaxWeight = 0.5 };

    [Fact]
    public void Weights_drift_and_restoring_them_costs_a_fee()
    {
        var backtest = Run(Returns([1, 2, 20, 10], [2, 1, -20, 0]), HalfEach, new BacktestSettings(2, 1) { FeeBps = 10 });

        // 50/50 drifts to 60/40, so 10% is sold and 10% bought, each at 10 basis points.
        AssertClose([0, 0.1], backtest.Rebalances.Select(rebalance => rebalance.Turnover));
        AssertClose([0, 0.0002], backtest.Rebalances.Select(rebalance => rebalance.Fee));
        AssertClose([0, (0.9998 * 1.05) - 1], backtest.Strategies[0].Returns);
        AssertClose([0, (0.9998 * 1.05) - 1], backtest.Strategies[1].Returns);
        AssertClose([0, 0.06], backtest.Strategies[2].Returns);
        Assert.Equal([new DateOnly(2020, 3, 31), new DateOnly(2020, 4, 30)], backtest.Rebalances.Select(rebalance => rebalance.Date));
    }

    [Fact]
    public void Weights_drift_between_rebalances_and_the_last_stretch_may_be_short()
    {
        var backtest = Run(Returns([1, 2, 20, 10, 4], [2, 1, -20, 0, 2]), HalfEach, new BacktestSettings(2, 2));

        Assert.Equal([3, 5], backtest.Rebalances.Select(rebalance => rebalance.Period));
        AssertClose([0, 0.06, 0.03], backtest.Strategies[0].Returns);
    }

    [Fact]
    public void The_summary_counts_a_first_loss_as_a_drawdown()
    {
        var summary = BacktestSummary.Of(Run(Returns([1, 2, -10, 5]), Quick with { Holdings = Named() }, new BacktestSettings(2, 1))).ToDictionary(line => line.Name, line => line.Values);

        AssertClose([0.1, 0.1, 0, 0.1, 0.1], summary["Largest drawdown"].Select(value => value!.Value));
        AssertClose([-0.055, -0.055, 0, -0.055, -0.055], summary["Total return"].Select(value => value!.Value));
        AssertClose([3, 3, 0, 3, 3], summary["Turnover"].Select(value => value!.Value));
    }

    [Theory]
    [InlineData("knee")]
    [InlineData("min-risk")]
    [InlineData("max-ratio")]
    public void The_weights_held_in_a_month_do_not_depend_on_it(string pick)
    {
        var settings = new BacktestSettings(12, 1) { Pick = Pick.All.Single(rule => rule.Key == pick) };
        var model = Quick with { Shrinkage = new Shrinkage(Returns: true) };
        var columns = Noise(assets: 4, periods: 14);
        var original = Run(Returns(columns), model, settings);
        Array.ForEach(columns[..2], column => column[12] = -40);

        var changed = Run(Returns(columns), model, settings);

        Assert.Equal(original.Rebalances[0].Weights, changed.Rebalances[0].Weights);
        Assert.NotEqual(original.Rebalances[1].Weights, changed.Rebalances[1].Weights);
    }

    [Fact]
    public void The_drifted_weights_are_the_next_fits_holdings()
    {
        var model = Quick with { Cost = CostMeasure.Turnover, MaxCost = 0 };

        var backtest = Run(Returns([1, 2, 20, 10], [2, 1, -20, 0]), model, new BacktestSettings(2, 1));

        Assert.False(backtest.Rebalances[1].IsSkipped);
        Assert.Equal(0.6, backtest.Rebalances[1].Weights["A"], 1e-7);
    }

    [Fact]
    public void An_asset_listed_late_waits_for_a_full_window_even_if_the_model_names_it()
    {
        var columns = Noise(assets: 3, periods: 36);
        Array.Fill(columns[2], Gap, 0, 12);
        var model = Quick with
        {
            Bounds = new Dictionary<string, AssetBounds> { ["c"] = new(Min: 0.1, Required: true) },
            Groups = [new AssetGroup("New", ["C"], Max: 0.5)],
            FeeBps = new Dictionary<string, double> { ["C"] = 50, ["*"] = 10 },
            ExpectedReturns = Named(0, 0, 0.01),
            Cost = CostMeasure.Fees,
        };

        var backtest = Run(Returns(columns), model, new BacktestSettings(12, 6));

        Assert.Equal([false, false, true, true], backtest.Rebalances.Select(rebalance => rebalance.Weights.ContainsKey("C")));
        Assert.DoesNotContain(backtest.Rebalances, rebalance => rebalance.IsSkipped);
        AssertWarns(backtest, "C (2 of 4 rebalances, 2021-01-31 to 2021-07-31)");
        AssertWarns(backtest, "Required, but not held");
    }

    [Fact]
    public void A_cap_on_cost_is_measured_from_the_assets_that_existed_at_the_start()
    {
        var model = HalfEach with { MaxAssets = 2, Cost = CostMeasure.Turnover, MaxCost = 0.1 };

        var backtest = Run(Returns([1, 2, 3], [2, 1, 3], [Gap, Gap, 1]), model, new BacktestSettings(2, 1));

        Assert.Equal(0, Assert.Single(backtest.Rebalances).Turnover, 1e-9);
    }

    [Fact]
    public void A_holding_is_carried_through_a_gap_in_its_prices_and_then_sold()
    {
        var prices = new History(["A", "B"], [[10, 10, 10, 10, 10, 10], [10, 11, 10, Gap, 12, 12]], holdsPrices: true, MonthEnds(6), 12);

        var backtest = Run(prices, Quick with { Bounds = new Dictionary<string, AssetBounds> { ["B"] = new(0.5, 0.5, Required: true) } }, new BacktestSettings(2, 2));

        AssertClose([0, 0.1, 0], backtest.Strategies[0].Returns);
        Assert.Equal(["A"], backtest.Rebalances[1].Weights.Keys);
        Assert.Equal(6 / 11.0, backtest.Rebalances[1].Turnover, 1e-9);
        AssertWarns(backtest, "B (first in 2020-04-30)");
    }

    [Fact]
    public void A_window_with_no_feasible_portfolio_keeps_the_holdings()
    {
        var backtest = Run(Returns([1, 2, 3, 4, 5], [Gap, 1, 2, 1, 2]), HalfEach, new BacktestSettings(2, 2));

        Assert.Equal([true, false], backtest.Rebalances.Select(rebalance => rebalance.IsSkipped));
        AssertWarns(backtest, "At 1 of 2 rebalances no portfolio met");
    }

    [Fact]
    public void Never_trading_keeps_a_holding_that_the_model_sells()
    {
        var model = Quick with { Assets = ["A"], Holdings = new Dictionary<string, double> { ["b"] = 1 }, SellOthers = true };

        var backtest = Run(Returns([1, 2, 0], [2, 1, 7]), model, new BacktestSettings(2, 1) { FeeBps = 10 });

        AssertClose([-0.002, -0.002, 0.07, -0.002, -0.002], backtest.Strategies.Select(strategy => strategy.Returns[0]));
    }

    [Fact]
    public void A_total_loss_ends_at_zero()
    {
        var backtest = Run(Returns([1, 2, -100, 5]), Quick, new BacktestSettings(2, 1));

        Assert.All(backtest.Strategies, strategy => Assert.Equal([1, 0, 0], backtest.PerformanceOf(strategy).Growth));
    }

    [Fact]
    public void The_models_dates_bound_the_windows_too()
    {
        var model = Quick with { From = new DateOnly(2020, 3, 1), To = new DateOnly(2020, 6, 30) };
        var prices = new History(["A"], [[1, 2, 3, 4, 5, 6, 7, 8]], holdsPrices: true, MonthEnds(8), 12);

        AssertClose([0.25, 0.2], Run(prices, model, new BacktestSettings(2, 1)).Strategies[0].Returns);
    }

    [Fact]
    public void Cancelling_keeps_the_rebalances_that_were_done()
    {
        using var cancellation = new CancellationTokenSource();
        var plan = new BacktestPlan(Returns(Noise(assets: 3, periods: 24)), Quick, new BacktestSettings(12, 3));

        var backtest = WalkForward.Run(plan, threads: 1, done => (done == 2 ? cancellation : null)?.Cancel(), cancellation.Token);

        Assert.Equal((true, 2, 6, 7), (backtest.IsPartial, backtest.Rebalances.Count, backtest.Periods, backtest.Dates!.Count));
        Assert.Throws<OperationCanceledException>(() => WalkForward.Run(plan, threads: 1, cancellation: cancellation.Token));
    }

    [Theory]
    [InlineData(1, 1, 0, "window")]
    [InlineData(4, 1, 0, "window")]
    [InlineData(2, 0, 0, "every")]
    [InlineData(2, 1, -1, "feeBps")]
    public void Bad_settings_are_refused_before_any_fit(int window, int every, double feeBps, string key)
    {
        var settings = new BacktestSettings(window, every) { FeeBps = feeBps };

        Assert.Equal(key, Assert.Throws<InputException>(() => new BacktestPlan(Returns([1, 2, 3, 4]), Quick, settings)).Key);
    }

    [Fact]
    public void A_misspelt_name_is_refused_and_not_taken_for_an_absent_asset() => Assert.Equal(
        "expectedReturns",
        Assert.Throws<InputException>(() => new BacktestPlan(Returns([1, 2, 3]), Quick with { ExpectedReturns = Named(0, 0.01) }, new BacktestSettings(2, 1))).Key);

    [Fact]
    public void A_backtest_that_never_has_a_portfolio_is_refused() =>
        Assert.StartsWith("No window", Assert.Throws<InputException>(() => Run(Returns([1, 2, 3], [Gap, 1, 2]), HalfEach, new BacktestSettings(2, 1))).Message, StringComparison.Ordinal);

    private static void AssertWarns(Backtest backtest, string words) => Assert.Contains(backtest.Warnings, warning => warning.Contains(words, StringComparison.Ordinal));

    private static double[][] Noise(int assets, int periods)
    {
        var random = new Random(3);
        return [.. Enumerable.Range(0, assets).Select(_ => Enumerable.Range(0, periods).Select(_ => (10 * random.NextDouble()) - 4).ToArray())];
    }

    private static History Returns(params double[][] percents) => new(Names(percents.Length), Fractions(percents), holdsPrices: false, MonthEnds(percents[0].Length), 12);

    private static Backtest Run(History history, PortfolioModel model, BacktestSettings settings) =>
        WalkForward.Run(new BacktestPlan(history, model, settings), threads: 1, cancellation: TestContext.Current.CancellationToken);
}
