using PMsMoea.Portfolios.Figures;
using PMsMoea.Portfolios.Fronts;
using PMsMoea.Portfolios.Histories;
using PMsMoea.Portfolios.HoldingOut;
using PMsMoea.Portfolios.Models;
using PMsMoea.Portfolios.Tests.Optimizing;

namespace PMsMoea.Portfolios.Tests.HoldingOut;

public sealed class HoldOutTests
{
    private static readonly PortfolioModel Plain = new()
    {
        Risk = RiskMeasure.Variance,
        Cost = CostMeasure.None,
        HoldOut = true,
        Points = 30,
        Search = new() { Population = 40 },
    };

    public static TheoryData<int> Seeds => [.. Enumerable.Range(1, 12)];

    [Theory]
    [InlineData(15, "3 3 3 3 3")]
    [InlineData(84, "16 17 17 17 17")]
    [InlineData(104, "20 21 21 21 21")]
    public void Five_blocks_cover_the_history_in_order(int periods, string lengths)
    {
        var blocks = Block.Split(periods);

        Assert.Equal(lengths, string.Join(' ', blocks.Select(block => block.Count)));
        Assert.Equal(Enumerable.Range(0, periods), blocks.SelectMany(block => Enumerable.Range(block.Start, block.Count)));
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Changing_a_blocks_returns_leaves_the_front_that_is_fitted_without_it_unchanged(int seed)
    {
        var table = MadeUp.Market(8, 43, seed);
        var model = FeasibleModel(table, seed) with
        {
            Shrinkage = new Shrinkage(Returns: seed % 2 == 0, Covariance: seed % 3 == 0),
            HalfLife = seed % 4 == 1 ? 20 : null,
            Equilibrium = seed % 6 == 3 ? new Equilibrium(table.Assets.ToDictionary(asset => asset, _ => 0.125)) : null,
        };
        var (block, another) = (Block.Split(43)[seed % 5], Block.Split(43)[(seed + 1) % 5]);
        var random = new Random(seed);
        var changed = MadeUp.Table([.. table.Assets.Select((_, asset) => table.Returns(asset).ToArray()
            .Select((value, t) => t >= block.Start && t < block.Start + block.Count ? random.NextDouble() - 0.5 : value).ToArray())]);
        string Refit(ReturnTable returns, Block without) => Json(HoldOutRun.Refit(returns, model, without, threads: 1, CancellationToken.None));

        Assert.Equal(Refit(table, block), Refit(changed, block));
        Assert.NotEqual(Refit(table, another), Refit(changed, another));
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Any_model_gets_figures_that_agree_with_a_plain_version_of_the_method(int seed)
    {
        var table = MadeUp.Market(8, 40, seed);
        var model = FeasibleModel(table, seed) with { HoldOut = true };
        var fitted = Optimizer.Run(table, model, threads: 1, cancellation: TestContext.Current.CancellationToken);
        var plain = new PlainHoldOut(table, fitted);

        var front = Optimizer.HoldOut(table, fitted, threads: 2, cancellation: TestContext.Current.CancellationToken);

        Assert.Equal(HoldOutStatus.Done, front.HoldOut);
        Assert.Equal(fitted.Portfolios, front.Portfolios.Select(portfolio => portfolio with { HeldOut = null }));
        Assert.Equal(fitted.Current.Return, front.Current.HeldOut!.Return.Mean, 1e-13);
        Assert.Equal(fitted.Current.Risk, front.Current.HeldOut.Risk, 1e-13);
        foreach (var (place, portfolio) in front.Portfolios.Index())
        {
            var figures = portfolio.HeldOut!;
            var around = plain.Within(0.25, place).Select(plain.Figures).ToArray();
            Assert.InRange(figures.Return.Mean, around.Min(one => one.Return) - 1e-13, around.Max(one => one.Return) + 1e-13);
            Assert.InRange(figures.Risk, around.Min(one => one.Risk) - 1e-13, around.Max(one => one.Risk) + 1e-13);
            Assert.True(figures.Return.Low < figures.Return.Mean && figures.Return.Mean < figures.Return.High);
            Assert.Equal(figures.Return.Mean - fitted.Current.Return, figures.Gain!.Value.Mean, 1e-13);
            Assert.Equal(portfolio.Weights.Keys.ToDictionary(asset => asset, asset => plain.TimesChosen(place, asset)), figures.Chosen);
        }
    }

    [Fact]
    public void An_asset_that_leads_by_one_lucky_block_is_scored_without_that_luck()
    {
        // A0 makes 10% in each period of the first block and 0 after. Only the fit without that block prefers A1's steady 1%.
        var table = MadeUp.Table([.. Enumerable.Range(0, 20).Select(t => t < 4 ? 0.1 : 0)], [.. Enumerable.Repeat(0.01, 20)]);

        var top = Run(table, Plain with { Risk = RiskMeasure.Semivariance, Target = -0.5 }).Portfolios.Single();

        Assert.Equal(0.02, top.Return, 1e-12);
        Assert.Equal(0.01 / 5, top.HeldOut!.Return.Mean, 1e-12);
        Assert.Equal(new Dictionary<string, int> { ["A0"] = 4 }, top.HeldOut.Chosen);
    }

    [Fact]
    public void With_nothing_to_choose_the_range_is_Students_interval()
    {
        var table = MadeUp.Table([.. Enumerable.Repeat<double[]>([0.03, -0.02, 0.01, 0.04, -0.01], 4).SelectMany(block => block)]);

        var figures = Run(table, Plain).Portfolios.Single().HeldOut!;

        // From SciPy's t.interval(0.9, 19, mean, sem).
        Assert.Equal(0.0009541, figures.Return.Low, 1e-6);
        Assert.Equal(0.0190459, figures.Return.High, 1e-6);
        Assert.Equal(0.00052, figures.Risk, 1e-15);
    }

    [Fact]
    public void Under_a_half_life_held_out_periods_count_as_they_do_in_the_fit()
    {
        // The later half counts twice as much as the earlier, so the mean of 1% and then 4% is 3%.
        var table = MadeUp.Table([.. Enumerable.Range(0, 40).Select(t => t < 20 ? 0.01 : 0.04)]);

        var only = Run(table, Plain with { HalfLife = 20 }).Portfolios.Single();

        Assert.Equal(0.03, only.HeldOut!.Return.Mean, 1e-15);
        Assert.Equal(only.Risk, only.HeldOut.Risk, 1e-15);
        Assert.Contains("under this half-life", HeldOutWords.WhyNone(Run(table, Plain with { HalfLife = 4 })), StringComparison.Ordinal);
    }

    [Fact]
    public void Smoothing_leaves_a_deposit_and_the_current_holdings_their_exact_figures()
    {
        var market = MadeUp.Market(6, 60);
        var table = MadeUp.Table([.. market.Assets.Select((_, asset) => market.Returns(asset).ToArray()), [.. Enumerable.Repeat(0.001, 60)]]);

        var front = Run(table, Plain with { Cost = CostMeasure.Turnover, Points = 100 });

        var (deposit, untraded) = (front.Portfolios[0].HeldOut!, front.Portfolios.MinBy(portfolio => portfolio.Cost)!.HeldOut!);
        Assert.Equal(0.001, deposit.Return.Low, 1e-7);
        Assert.Equal(0, deposit.Risk, 1e-12);
        Assert.Equal(0, untraded.Gain!.Value.High, 1e-7);
        Assert.Equal(front.Current.Risk, untraded.Risk, 1e-9);
    }

    [Fact]
    public void Smoothing_keeps_a_slope_to_its_ends_and_removes_most_of_the_noise()
    {
        double[] along = [.. Enumerable.Range(0, 101).Select(i => i / 100.0)];
        var front = Run(MadeUp.Market(2, 20), Plain) with { Portfolios = [.. along.Select(x => new Portfolio(x, x * x, 0, new Dictionary<string, double>()))] };
        var (line, places) = (Array.ConvertAll(along, x => 3 - (2 * x)), new Places(front));
        double[] jagged = [.. line.Select((value, i) => value + (i % 2 == 0 ? 0.1 : -0.1))];

        foreach (var (place, value) in line.Index())
        {
            var around = new Neighbourhood(places, place, radius: 0.25);
            Assert.Equal(value, around.Smooth(line, along), 1e-12);
            Assert.Equal(value, around.Smooth(jagged, along), 0.03);
            Assert.Equal(jagged[place], new Neighbourhood(places, place, radius: 0).Smooth(jagged, along));
        }
    }

    [Theory]
    [InlineData(0.0, 0.012)]
    [InlineData(0.03, 0.0)]
    public void Luck_is_taken_out_of_the_top_of_a_front_and_skill_is_left_in(double spread, double leastFlattery)
    {
        var errors = Enumerable.Range(1, 30).Select(seed =>
        {
            var random = new Random(seed);
            double Normal() => Math.Sqrt(-2 * Math.Log(1 - random.NextDouble())) * Math.Cos(2 * Math.PI * random.NextDouble());
            double[] means = [.. Enumerable.Range(0, 40).Select(_ => spread * Normal())];
            var table = MadeUp.Table([.. means.Select(mean => Enumerable.Range(0, 50).Select(_ => mean + (0.06 * Normal())).ToArray())]);
            var top = Run(table, Plain with { MaxWeight = 0.2, Points = 10 }).Portfolios[^1];
            var (truth, heldOut) = (table.Assets.Select((name, asset) => top.Weights.GetValueOrDefault(name) * means[asset]).Sum(), top.HeldOut!.Return);
            return (Fitted: top.Return - truth, HeldOut: heldOut.Mean - truth, Covered: heldOut.Low <= truth && truth <= heldOut.High);
        }).ToArray();

        Assert.True(errors.Average(error => error.Fitted) > leastFlattery);
        Assert.InRange(errors.Average(error => error.HeldOut), -0.0025, 0.0025);
        Assert.InRange(errors.Count(error => error.Covered), 22, 30);
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Constant_repeated_and_idle_assets_get_finite_figures(int seed)
    {
        // The last kind moves in one block only, so that one refit sees it as constant.
        var random = new Random(seed);
        double[] coarse = [.. Enumerable.Range(0, 15).Select(_ => random.Next(-2, 3) / 100.0)];
        double[][] kinds = [new double[15], [.. coarse.Select(_ => 0.01)], coarse, [.. coarse.Select(value => -value)], [-0.99, 0.5, .. new double[13]]];
        var table = MadeUp.Table([.. Enumerable.Range(0, 1 + (seed % 4)).Select(_ => kinds[random.Next(kinds.Length)])]);
        var model = Plain with
        {
            Risk = (RiskMeasure)random.Next(4),
            Cost = seed % 2 == 0 ? CostMeasure.Turnover : CostMeasure.None,
            Shrinkage = new Shrinkage(seed % 3 == 0, seed % 3 == 0),
            Holdings = seed % 5 == 0 ? new Dictionary<string, double> { ["Gone"] = 0.5 } : null,
            SellOthers = true,
        };

        var front = Run(table, model);

        Assert.All([.. front.Portfolios, front.Current, .. front.References.Select(reference => reference.Portfolio)], portfolio =>
        {
            var (mean, risk) = portfolio.HeldOut!;
            Assert.InRange(mean.Mean, mean.Low, mean.High);
            Assert.True(double.IsFinite(mean.Low + mean.High + risk + (portfolio.HeldOut.Gain?.Low ?? 0)));
        });
    }

    [Fact]
    public void The_figures_do_not_depend_on_the_threads()
    {
        var (table, model) = (MadeUp.Market(12, 50), Plain with { Cost = CostMeasure.Distance, MaxAssets = 4 });

        Assert.Equal(Json(Run(table, model, threads: 1)), Json(Run(table, model, threads: 3)));
    }

    [Theory]
    [InlineData(15, true, HoldOutStatus.Done)]
    [InlineData(14, true, HoldOutStatus.TooFewPeriods)]
    [InlineData(60, false, HoldOutStatus.NotAsked)]
    public void A_front_says_why_it_has_no_figures(int periods, bool asked, HoldOutStatus status)
    {
        var front = Run(MadeUp.Market(3, periods), Plain with { HoldOut = asked });

        Assert.Equal(status, front.HoldOut);
        Assert.All(front.Portfolios, portfolio => Assert.Equal(status == HoldOutStatus.Done, portfolio.HeldOut is not null));
    }

    [Theory]
    [InlineData(0.0)]
    [InlineData(0.8)]
    public void Cancelling_the_second_phase_keeps_the_whole_front(double at)
    {
        var table = MadeUp.Market(5, 30);
        var fitted = Optimizer.Run(table, Plain, threads: 1, cancellation: TestContext.Current.CancellationToken);
        using var cancel = new CancellationTokenSource();
        void CancelInTime(RunProgress progress)
        {
            if (progress.Fraction >= at)
            {
                cancel.Cancel();
            }
        }

        var front = Optimizer.HoldOut(table, fitted, threads: 1, CancelInTime, cancel.Token);

        Assert.Equal(fitted with { HoldOut = HoldOutStatus.Stopped }, front with { HoldOutSeconds = 0 });
    }

    private static Front Run(ReturnTable table, PortfolioModel model, int threads = 1) => Optimizer.HoldOut(table, Optimizer.Run(table, model, threads), threads);

    private static string Json(Front front) => System.Text.Json.JsonSerializer.Serialize(new { front.Portfolios, front.References, front.Assets });

    /// <summary>The first of the made-up models, from this seed on, whose limits can be met.</summary>
    private static PortfolioModel FeasibleModel(ReturnTable table, int seed) => Enumerable.Range(100 * seed, 100)
        .Select(draw => MadeUp.Model(table.Assets, draw))
        .First(model => Record.Exception(() => Optimizer.Check(table, model)) is null);
}
