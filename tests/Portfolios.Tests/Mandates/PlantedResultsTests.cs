using PMsMoea.Portfolios.Backtests;
using PMsMoea.Portfolios.Figures;
using PMsMoea.Portfolios.Fronts;
using PMsMoea.Portfolios.Histories;
using PMsMoea.Portfolios.HoldingOut;
using PMsMoea.Portfolios.Models;
using PMsMoea.Portfolios.Tests.Optimizing;
using PMsMoea.Portfolios.Trades;

namespace PMsMoea.Portfolios.Tests.Mandates;

/// <summary>Mandates that draw every key together, followed through all that comes after a front.</summary>
public class PlantedResultsTests
{
    private const double Exact = 1e-11;

    public static TheoryData<int> Seeds => [.. Enumerable.Range(0, 12)];

    public static TheoryData<int> ManySeeds => [.. Enumerable.Range(0, 150)];

    private static CancellationToken Token => TestContext.Current.CancellationToken;

    [Theory]
    [MemberData(nameof(ManySeeds))]
    public void Statistics_are_those_of_the_weights_the_cash_and_the_benchmark(int seed)
    {
        var (table, model, weights) = PlantedDesk.Draw(seed);
        var (own, index) = (Series(table, model, Named(table, weights)), Series(table, model, model.Benchmark!.Weights!));
        double[] excess = [.. own.Zip(index, (x, b) => x - b)];

        var figures = Performance.Of(table, model, Named(table, weights));

        Assert.Equal(own.Average(), figures.Return, Exact);
        Assert.Equal(excess.Average(), figures.ExcessReturn!.Value, Exact);
        Assert.Equal(Math.Sqrt(Covariance(excess, excess)), figures.TrackingError!.Value, Exact);
        Assert.Equal(Covariance(own, index) / Covariance(index, index), figures.Beta!.Value, Exact);
        Assert.Equal(excess.Average(), (figures.InformationRatio ?? 0) * figures.TrackingError.Value, Exact);
        var differences = table.Assets.Sum(name => Math.Abs(Named(table, weights).GetValueOrDefault(name) - model.Benchmark.Weights![name]));
        var active = ActivePositions.Of(Named(table, weights), ActivePositions.BenchmarkWeights(model, table.Assets)!);
        Assert.Equal((differences + Math.Abs(1 - weights.Sum())) / 2, active.Share, Exact);
        Assert.DoesNotContain(Exposure.Of(table, model, Named(table, weights)), exposure => exposure.IsOutside);
        Assert.All(Weights.Percents(Named(table, weights)), shown => Assert.Equal(100 * Named(table, weights)[shown.Key], (double)shown.Value, 1e-9));
    }

    [Theory]
    [MemberData(nameof(ManySeeds))]
    public void Orders_add_up_keep_the_cash_buffer_and_end_near_the_target(int seed)
    {
        var (table, model, weights) = PlantedDesk.Draw(seed);
        var (random, value, target) = (new Random(seed), 1e7, Named(table, weights));
        var prices = table.Assets.Where(_ => seed % 3 != 0).ToDictionary(name => name, _ => random.GetItems([2.0, 5, 20, 25], 1)[0]);
        var front = new Front { Model = model, Portfolios = [new(0, 0, 0, target)], Current = new(0, 0, 0, model.Holdings!), Periods = table.Periods };

        var trades = TradeList.Of(front, front.Portfolios[0], new Account(value) { Prices = prices, Lot = seed % 2 == 0 ? 1 : 7 });

        var fees = trades.Lines.Where(line => line.Amount != 0).Sum(line => (Math.Abs(line.Amount!.Value) * model.FeeBps![line.Asset] / 1e4) + (model.TicketFee * value));
        var cash = (value * (1 - model.Holdings!.Values.Sum())) - trades.Lines.Sum(line => line.Amount!.Value) - fees;
        Assert.Equal(fees, trades.FeesPaid!.Value, 1e-6);
        Assert.Equal(cash, trades.CashLeft!.Value, 1e-6);
        Assert.True(cash >= ((model.Cash?.Min ?? 0) * (value - fees)) - 1e-6, $"Only {cash} is left.");
        Assert.Equal(new Textbook(table, model with { Cost = CostMeasure.Fees }).Objectives(weights).Cost, trades.Fees, Exact);
        Assert.Equal(target.Keys.Union(model.Holdings.Keys).Order(), trades.Lines.Select(line => line.Asset).Order());
        Assert.All(trades.Lines, line =>
        {
            Assert.Equal(((line.Before * value) + line.Amount!.Value) / (value - fees), line.Reached!.Value, 1e-9);
            Assert.Equal(line.After, line.Reached.Value, line.After == 0 ? 1e-9 : 2e-3);
            Assert.True(line.Amount == 0 || line.Amount * line.Change > 0, $"{line.Asset} is traded the wrong way.");
        });
        Assert.DoesNotContain(trades.BrokenLimits, breach => breach.Contains("may not be", StringComparison.Ordinal) || breach.Contains("It takes", StringComparison.Ordinal));
    }

    [Theory]
    [MemberData(nameof(ManySeeds))]
    public void Counterparts_are_each_scored_on_their_own_block(int seed)
    {
        var (table, model, weights) = PlantedDesk.Draw(seed);
        model = model with { Target = seed % 2 * 0.004, Cash = new CashRange(0, 0.5) };
        IReadOnlyDictionary<string, double>[] held = [Named(table, weights), model.Holdings!, model.Benchmark!.Weights!, model.Holdings!, Named(table, weights)];
        var counterparts = Array.ConvertAll(held, one => new Portfolio(0, 0, 0, one));
        var front = new Front { Model = model, Portfolios = counterparts, Current = counterparts[1], Periods = table.Periods };
        var index = model.Relative ? Series(table, model, model.Benchmark.Weights!) : new double[table.Periods];
        double[] Joined(Func<double, double> transform) => [.. index.Select((origin, t) =>
        {
            var own = held[Enumerable.Range(0, 5).Last(block => block * table.Periods / 5 <= t)];
            return table.Assets.Select((name, asset) => own.GetValueOrDefault(name) * transform(table.Returns(asset)[t] - origin)).Sum()
                + ((1 - own.Values.Sum()) * transform((model.RiskFree ?? 0) - origin));
        })];
        var measure = new PortfolioModel { Risk = model.Risk, Target = model.Target, Confidence = model.Confidence };
        var (mean, risk, _) = new Textbook(MadeUp.Table(Joined(value => value)), measure).Objectives([1]);

        var score = new Scorer(table.Against(model.Benchmark), front).Of(counterparts[0], counterparts);

        Assert.Equal(mean, score.Return, Exact);
        Assert.Equal(model.Risk == RiskMeasure.Semicovariance ? Joined(value => Math.Min(value - model.Target, 0)).Average(x => x * x) : risk, score.Risk, Exact);
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Held_out_figures_and_references_are_in_the_model_s_own_terms(int seed)
    {
        var (table, model, _) = PlantedDesk.Draw(seed);

        // Betas change with the periods, so a limit that touches one would not survive a refit.
        model = model with { HoldOut = true, Points = 4, Exposures = [.. model.Exposures!.Where(limit => limit.Attribute != ExposureLimit.Beta)] };
        var book = new Textbook(table, model with { Cash = model.Cash ?? new CashRange(0, 0) });

        var front = Optimizer.HoldOut(table, Optimizer.Run(table, model, threads: 1, cancellation: Token), threads: 1, cancellation: Token);

        Assert.Equal(HoldOutStatus.Done, front.HoldOut);
        var benchmark = front.References.Single(reference => reference.Name == ReferencePortfolio.Benchmark).Portfolio;
        Assert.Equal(model.Benchmark!.Weights!.Where(part => part.Value > 0).ToDictionary(), benchmark.Weights);
        foreach (var unfitted in new[] { front.Current, benchmark, front.References[0].Portfolio })
        {
            var (mean, risk, _) = book.Objectives(book.WeightsOf(unfitted));
            Assert.Equal(mean, unfitted.Return, Exact);
            Assert.Equal(mean, unfitted.HeldOut!.Return.Mean, Exact);
            Assert.Equal(risk, unfitted.HeldOut.Risk, Exact);
        }

        Assert.All(front.Portfolios, one => Assert.Equal(one.HeldOut!.Return.Mean - front.Current.Return, one.HeldOut.Gain!.Value.Mean, Exact));
        Assert.All(front.Assets, asset => Assert.Equal(book.Objectives([.. table.Assets.Select(name => name == asset.Name ? 1.0 : 0)]).Return, asset.Return, Exact));
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void A_backtest_agrees_with_an_account_kept_in_money(int seed)
    {
        var (table, model, _) = PlantedDesk.Draw(seed);
        model = model with { Points = 4, Exposures = [.. model.Exposures!.Where(limit => limit.Attribute != ExposureLimit.Beta)] };
        var settings = new BacktestSettings(table.Periods - 6, Every: 3);

        var backtest = WalkForward.Run(new BacktestPlan(table.AsHistory(), model, settings), threads: 1, cancellation: Token);

        var index = Series(table, model, model.Benchmark!.Weights!);
        var positions = table.Assets.Select(name => model.Holdings!.GetValueOrDefault(name)).ToArray();
        var (cash, made) = (1 - positions.Sum(), new List<double>());
        foreach (var rebalance in backtest.Rebalances)
        {
            var value = cash + positions.Sum();
            double[] target = [.. table.Assets.Select(name => rebalance.Weights.GetValueOrDefault(name))];
            var drifted = model with { Holdings = Named(table, [.. positions.Select(money => money / value)]) };
            var fee = new Textbook(table, drifted with { Cost = CostMeasure.Fees }).Objectives(target).Cost;
            Assert.Equal(fee, rebalance.Fee, Exact);
            Assert.True(rebalance.IsSkipped || new Textbook(table, LeftAloneOverTheCap(drifted)).IsFeasible(target), $"Period {rebalance.Period} breaks a limit.");
            (positions, cash) = (Array.ConvertAll(target, weight => weight * value * (1 - fee)), (1 - target.Sum()) * value * (1 - fee));
            for (var t = rebalance.Period - 1; t < rebalance.Period + 2; t++)
            {
                var invested = cash + positions.Sum();
                (positions, cash) = ([.. positions.Select((money, asset) => money * (1 + table.Returns(asset)[t]))], cash * (1 + (model.RiskFree ?? 0)));
                Assert.Equal(((cash + positions.Sum()) / value) - 1, backtest.Strategies[0].Returns[t - settings.Window], 1e-9);
                value = cash + positions.Sum();
                made.AddRange(rebalance.IsSkipped ? [] : [(value / invested) - 1 - (model.Relative ? index[t] : 0)]);
            }
        }

        Assert.Equal(made.Average(), backtest.Strategies[0].Promise!.Made.Return, 1e-9);
        Assert.Equal(index[settings.Window..], backtest.Strategies.Single(one => one.Kind == StrategyKind.Benchmark).Returns, (a, b) => Math.Abs(a - b) < Exact);
    }

    private static PortfolioModel LeftAloneOverTheCap(PortfolioModel model) => model with
    {
        Bounds = model.Bounds?.ToDictionary(own => own.Key, own => (own.Value.Trade, Held: model.Holdings!.GetValueOrDefault(own.Key)) switch
        {
            (TradeRule.Buy, var held) when held > model.MaxWeight => own.Value with { Trade = TradeRule.None },
            (TradeRule.Sell, var held) when held < -model.Shorts?.MaxWeight => own.Value with { Trade = TradeRule.None },
            _ => own.Value,
        }),
    };

    private static Dictionary<string, double> Named(ReturnTable table, double[] weights) => table.Assets.Zip(weights).Where(held => held.Second != 0).ToDictionary();

    private static double[] Series(ReturnTable table, PortfolioModel model, IReadOnlyDictionary<string, double> weights) =>
    [
        .. Enumerable.Range(0, table.Periods).Select(t =>
            table.Assets.Select((name, asset) => weights.GetValueOrDefault(name) * table.Returns(asset)[t]).Sum() + ((1 - weights.Values.Sum()) * (model.RiskFree ?? 0))),
    ];

    private static double Covariance(double[] one, double[] other) => one.Zip(other, (a, b) => (a - one.Average()) * (b - other.Average())).Average();
}
