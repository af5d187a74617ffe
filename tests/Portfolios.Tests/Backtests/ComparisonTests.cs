using PMsMoea.Engine;
using PMsMoea.Portfolios.Backtests;
using PMsMoea.Portfolios.Estimates;
using PMsMoea.Portfolios.Histories;
using PMsMoea.Portfolios.Models;
using PMsMoea.Portfolios.Picks;
using PMsMoea.Portfolios.Tests.Histories;
using static PMsMoea.Portfolios.Tests.Figures.Examples;

namespace PMsMoea.Portfolios.Tests.Backtests;

/// <summary>What a backtest's model is set beside: yardsticks, its own promises and other models.</summary>
public class ComparisonTests
{
    private const double Gap = double.NaN;

    private static readonly PortfolioModel Quick = new() { Points = 10, Search = new SearchSettings { Population = 20, Evaluations = 200 } };

    [Fact]
    public void Risk_parity_weighs_by_the_windows_deviations_and_its_hierarchical_kind_by_variances()
    {
        var backtest = Run(Returns([1, -1, 1, -1, 30], [2, 2, -2, -2, 0]), Quick, new BacktestSettings(4, 1));

        Assert.Equal(["Optimised", "Equal weights", "Never trading", "Risk parity", "Hierarchical risk parity"], backtest.Strategies.Select(strategy => strategy.Name));
        AssertClose([0.3 * 2 / 3, 0.3 * 4 / 5], backtest.Strategies.Skip(3).Select(strategy => strategy.Returns[0]));
    }

    [Theory]
    [InlineData(RiskMeasure.Variance, 0.0001, 0.02)]
    [InlineData(RiskMeasure.Semivariance, 0, 0.00125)]
    [InlineData(RiskMeasure.Semicovariance, 0.00005, 0.005)]
    [InlineData(RiskMeasure.Cvar, -0.01, 0.05)]
    public void A_pick_promises_its_windows_figures_and_makes_those_of_the_periods_held(RiskMeasure risk, double promised, double taken)
    {
        // Half each earns 1% and 3% in the window, and then 15% and -5% before fees.
        var model = Quick with { Risk = risk, MaxWeight = 0.5, Holdings = Named() };

        var backtest = Run(Returns([4, 2, 15, 10], [-2, 4, 15, -20]), model, new BacktestSettings(2, 2) { FeeBps = 50 });

        Assert.All([backtest.Rebalances[0].Promise!, backtest.Strategies[0].Promise!], promise => AssertClose(
            [0.02, promised, 0.05, taken], [promise.Promised.Return, promise.Promised.Risk!.Value, promise.Made.Return, promise.Made.Risk!.Value]));
    }

    [Fact]
    public void Promises_are_averaged_over_the_periods_held_and_shown_a_year()
    {
        var backtest = Run(Returns([1, 3, 5, 7, -6]), Quick with { Risk = RiskMeasure.Variance }, new BacktestSettings(2, 2));

        var lines = BacktestSummary.Promises(backtest).ToDictionary(line => line.Name, line => line.Values[0]!.Value);
        AssertClose([12 * (0.02 + 0.02 + 0.06) / 3, 0.24, 0.01 * Math.Sqrt(12), 0.07 * Math.Sqrt(12)], lines.Values);
        Assert.Null(backtest.Rebalances[1].Promise!.Made.Risk);
    }

    [Fact]
    public void A_start_date_keeps_the_window_before_it()
    {
        var history = Returns([1, 2, 3, 4, 5, 6, 7, 8]);
        BacktestSettings From(int month, int day) => new(3, 2) { Start = new DateOnly(2020, month, day) };

        var backtest = Run(history, Quick, From(6, 1));

        AssertClose([0.06, 0.07, 0.08], backtest.Strategies[0].Returns);
        Assert.Equal((4, new DateOnly(2020, 6, 30)), (backtest.Rebalances[0].Period, backtest.Rebalances[0].Date));
        Assert.Equal(0.04, backtest.Rebalances[0].Promise!.Promised.Return, 1e-12);
        Assert.Contains("Start on 2020-04-30 or later", Assert.Throws<InputException>(() => Run(history, Quick, From(3, 31))).Message);
        Assert.Equal("start", Assert.Throws<InputException>(() => Run(history, Quick, From(9, 1))).Key);
    }

    [Fact]
    public void No_strategy_holds_a_stock_before_it_is_listed()
    {
        double[] late = [.. Enumerable.Repeat(Gap, 24), .. Enumerable.Repeat(9.0, 12)];
        var history = Returns([.. Enumerable.Repeat(1.0, 36)], late);

        var backtest = Run(history, Quick with { Holdings = Named(0.4, 0.6) }, new BacktestSettings(12, 3) { FeeBps = 10 });

        // Any weight left in the late stock, or in cash in its place, would pull a return below the other stock's.
        Assert.All(backtest.Strategies, strategy => AssertClose(Enumerable.Repeat(0.01, 24), strategy.Returns));
        Assert.Contains(backtest.Warnings, warning => warning.Contains("B (starts 2022-01-31)") && warning.Contains("60%"));
    }

    [Fact]
    public void Market_weights_and_views_wait_for_an_asset_that_is_not_there_yet()
    {
        var model = Quick with { Equilibrium = new(Named(0.25, 0.75), RiskAversion: 3), Views = [new(Named(1, 1), 0.5, 1)] };

        var backtest = Run(Returns([10, -10, 1], [Gap, Gap, 1]), model, new BacktestSettings(2, 1));

        // Alone, A is the whole market: three times its variance.
        Assert.Equal(0.03, backtest.Rebalances[0].Promise!.Promised.Return, 1e-12);
        Assert.Contains(backtest.Warnings, warning => warning.Contains("views and market weights are used in every window"));
    }

    [Fact]
    public void A_table_of_assumptions_cannot_be_tested() => Assert.Contains(
        "no periods", Assert.Throws<InputException>(() => Run(new History(new Assumptions(["A"], [0.05], [0.1], [[]])), Quick, new BacktestSettings(2, 1))).Message);

    [Fact]
    public void A_holding_whose_values_end_becomes_cash_at_no_fee()
    {
        var backtest = Run(Returns([1, 2, 0, 0, 10], [2, 1, 0, Gap, Gap]), Quick with { MaxWeight = 0.5 }, new BacktestSettings(2, 2) { FeeBps = 10 });

        Assert.Equal(["A"], backtest.Rebalances[1].Weights.Keys);
        AssertClose([0, 0.0005], backtest.Strategies[1].Fees);
        AssertClose([0, 0, 0.05], backtest.Strategies[2].Returns);
        Assert.Contains(backtest.Warnings, warning => warning.Contains("B (ends 2020-03-31)"));
    }

    [Fact]
    public void A_compared_model_does_what_it_would_alone_from_the_same_holdings()
    {
        var (history, settings) = (Returns(Steady, Calm, Wild), new BacktestSettings(5, 2) { FeeBps = 20, Pick = Pick.LeastRisk });
        var (own, other) = (Quick with { Holdings = Named(0.5, 0, 0.5) }, Quick with { Risk = RiskMeasure.Cvar, Assets = ["b", "c"], Holdings = Named(0, 1) });

        var both = Run(history, own, settings with { Name = "Core", Compare = [new("Core", other)] });

        Assert.Equal(Run(history, own, settings).Strategies[0].Returns, both.Strategies[0].Returns);
        Assert.Equal(Run(history, other with { Holdings = own.Holdings, SellOthers = true }, settings).Strategies[0].Returns, both.Comparisons[0].Strategy.Returns);
        Assert.Equal(["Core", "Core (2)", "Equal weights"], both.SideBySide.Take(3).Select(strategy => strategy.Name));
        Assert.True(BacktestSummary.Promises(both).Single(line => line.Name == "CVaR taken").Values is [null, not null]);
    }

    [Fact]
    public void A_fault_in_a_compared_model_names_it()
    {
        PortfolioModel[] faulty = [Quick with { Assets = ["Z"] }, Quick with { MaxWeight = 0.1 }, Quick with { Frequency = Frequency.Weekly }];

        Assert.All(faulty, model => Assert.StartsWith(
            "The compared model 'Other'",
            Assert.Throws<InputException>(() => new BacktestPlan(Returns(Steady, Calm), Quick, new BacktestSettings(5, 2) { Compare = [new("Other", model)] })).Message));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void On_random_calendars_only_a_gap_costs_an_asset_its_place_and_yardsticks_earn_what_prices_say(bool fromPrices)
    {
        const int window = 30;
        const int every = 45;
        for (var seed = 0; seed < 40; seed++)
        {
            var markets = new RandomMarkets(seed);
            var assets = Enumerable.Range(0, markets.Quotes.Length).ToArray();

            // Returns do not say on which day an asset was listed, so only prices face late listings.
            if (!fromPrices && markets.Quotes.Any(quotes => quotes.Keys[0] > markets.Dates[0]))
            {
                continue;
            }

            bool IsClosed(int asset, DateOnly date) => !markets.Quotes[asset].ContainsKey(date)
                && (markets.Trades(asset, date, date) || (date > markets.Quotes[asset].Keys[^1] && markets.Quotes[asset].Keys[^1].AddDays(10) >= markets.Dates[^1]));
            var ends = markets.Dates.Where(date => !assets.Any(asset => IsClosed(asset, date))).ToArray();
            var periods = ends.Zip(ends.Skip(1)).Where(period => assets.Any(asset => markets.Trades(asset, period.First, period.Second))).ToArray();

            var backtest = Run(fromPrices ? markets.Prices() : markets.Returns(), Quick with { Refine = false }, new BacktestSettings(window, every));

            Assert.Equal(periods.Skip(window - 1).Select(period => period.Second), backtest.Dates!);
            for (var t = window; t < periods.Length; t += every)
            {
                var (from, to) = periods[t];
                int[] eligible = [.. assets.Where(asset => markets.Quotes[asset].Keys[^1] > from && periods[(t - window)..t].All(period => markets.Trades(asset, period.First, period.Second)))];
                var rebalance = backtest.Rebalances[(t - window) / every];
                Assert.Equal(eligible.Length == 0, rebalance.IsSkipped);
                if (eligible.Length > 0)
                {
                    Assert.Subset(eligible.Select(asset => markets.Names[asset]).ToHashSet(), rebalance.Weights.Keys.ToHashSet());
                    Assert.Equal(eligible.Average(asset => markets.Price(asset, to) / markets.Price(asset, from)) - 1, backtest.Strategies[1].Returns[t - window], 1e-12);
                }
            }

            var counted = (periods.Length - window) * 365.25 / periods.Skip(window).Sum(period => period.Second.DayNumber - period.First.DayNumber);
            Assert.InRange(backtest.PeriodsPerYear!.Value / counted, 0.96, 1.04);
        }
    }

    private static History Returns(params double[][] percents) => new(Names(percents.Length), Fractions(percents), holdsPrices: false, MonthEnds(percents[0].Length), 12);

    private static Backtest Run(History history, PortfolioModel model, BacktestSettings settings) =>
        WalkForward.Run(new BacktestPlan(history, model, settings), threads: 1, cancellation: TestContext.Current.CancellationToken);
}
