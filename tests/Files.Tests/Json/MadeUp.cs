using PMsMoea.Engine;
using PMsMoea.Portfolios.Backtests;
using PMsMoea.Portfolios.Fronts;
using PMsMoea.Portfolios.Models;
using PMsMoea.Portfolios.Picks;

namespace PMsMoea.Files.Tests.Json;

/// <summary>A model, a front and a backtest with every member set, and names that invite trouble.</summary>
internal static class MadeUp
{
    public const string Formula = "=1+1";
    public const string Markup = "<b>x</b>";
    public const string Private = "Legacy holding";
    public const string Unheld = "Held by none";

    public static PortfolioModel Model { get; } = new()
    {
        Assets = [Formula, Markup, "000651"],
        From = new DateOnly(2010, 1, 31),
        To = new DateOnly(2016, 12, 31),
        Frequency = Frequency.Monthly,
        Risk = RiskMeasure.Semivariance,
        Target = 0.02 / 12,
        Confidence = 0.9,
        Cost = CostMeasure.Turnover,
        Holdings = new Dictionary<string, double> { [Formula] = 0.6173, [Private] = 0.3827 },
        SellOthers = true,
        FeeBps = new Dictionary<string, double> { ["*"] = 10, [Private] = 25 },
        MinAssets = 2,
        MaxAssets = 3,
        MinWeight = 0.05,
        MaxWeight = 0.8,
        Bounds = new Dictionary<string, AssetBounds> { [Markup] = new(0.1, null, Required: true) { Trade = TradeRule.Buy } },
        Groups = [new AssetGroup("银行 & \"trusts\"", [Markup, "000651"], 0.1, 0.9)],
        MaxCost = 0.95,
        ExpectedReturns = new Dictionary<string, double> { [Formula] = 0.01 },
        Shrinkage = new Shrinkage(true, true) { Target = CovarianceTarget.ConstantCorrelation },
        RiskFree = 0.001,
        HalfLife = 18.5,
        Equilibrium = new Equilibrium(new Dictionary<string, double> { [Formula] = 0.6173, [Private] = 0.3827 }, RiskAversion: 3, Tau: 0.025),
        Views = [new MarketView(new Dictionary<string, double> { [Markup] = 1, [Private] = -1 }, 0.0025, Confidence: 0.6)],
        Benchmark = new Benchmark(new Dictionary<string, double> { [Formula] = 0.6173, [Private] = 0.3827 }),
        Relative = true,
        MaxActiveWeight = 0.7,
        Attributes = new Dictionary<string, IReadOnlyDictionary<string, Fact>>
        {
            ["Sector"] = new Dictionary<string, Fact> { [Formula] = new("Banks"), [Markup] = new(Formula), ["000651"] = new("Banks"), [Private] = new("Banks") },
            ["Score"] = new Dictionary<string, Fact> { [Formula] = new(1.5), [Markup] = new(-2), ["000651"] = new(0), [Private] = new(3) },
        },
        Exposures = [new ExposureLimit("Sector", "Banks", Max: 0.5, Relative: true), new ExposureLimit("Score", Min: -2)],
        Cash = new CashRange(0, 0.05),
        Concentration = new Concentration(0.72, 0.8),
        Shorts = new ShortPositions(0.05, 0.3),
        MinTrade = 0.001,
        MaxTrades = 9,
        TicketFee = 1e-5,
        HoldOut = true,
        Refine = false,
        Points = 50,
        Search = new SearchSettings { Algorithm = Algorithm.PMsMoead, Seed = long.MaxValue, Evaluations = 1000 },
    };

    public static Front Front { get; } = new()
    {
        Model = Model,
        Portfolios =
        [
            new Portfolio(0.01, 0.0003, 0.6667, new Dictionary<string, double> { [Formula] = 1 / 3.0, [Markup] = 1 / 3.0, ["000651"] = 1 / 3.0 })
            {
                HeldOut = new HeldOutFigures(new Estimate(0.005, -0.0025, 0.0125), 0.0012)
                {
                    Gain = new Estimate(0.00431, 0.00231, 0.00631),
                    Chosen = new Dictionary<string, int> { [Formula] = 5, [Markup] = 2, ["000651"] = 0 },
                },
            },
            new Portfolio(0.02, 0.0012, 0.3827, new Dictionary<string, double> { [Formula] = 0.75, [Markup] = 0.25 }),
        ],
        Current = new Portfolio(0.006, 0.0005, 0, Model.Holdings!),
        Assets = [new AssetFigures(Unheld, 0.01, 0.05)],
        References = [new ReferencePortfolio("risk-parity", new Portfolio(0.008, 0.0004, 0.9173, new Dictionary<string, double> { [Unheld] = 1 }))],
        HoldOut = HoldOutStatus.Done,
        HoldOutSeconds = 0.9,
        Periods = 24,
        PeriodsPerYear = 12,
        Evaluations = 1000,
        Seconds = 0.21,
        Optimality = Optimality.BestFound,
        RefinementGain = 0.03,
        IsPartial = true,
        Convergence = [new ConvergencePoint(200, 0.5, RunPhase.Searching), new ConvergencePoint(1000, 0.7, RunPhase.Refining)],
        Warnings = [$"Sold in full: {Private}."],
    };

    public static Backtest Backtest { get; } = new()
    {
        Model = Model,
        Settings = new BacktestSettings(12, 2) { Pick = Pick.BestRatio, FeeBps = 10 },
        PeriodsPerYear = 12,
        Dates = [new(2020, 12, 31), new(2021, 1, 31), new(2021, 2, 28)],
        Rebalances = [new Rebalance(13, new DateOnly(2021, 1, 31), Front.Portfolios[1].Weights, 0.2, 0.0004, IsSkipped: true)],
        Strategies = [.. Enum.GetValues<StrategyKind>().Select(kind => new Strategy(kind, [-0.1, 0.05], [0.2], [0.0004]))],
        IsPartial = true,
        Warnings = ["Thin."],
    };

    /// <summary>Compares every public member, to the bit, through a serialiser that is not under test.</summary>
    public static void AssertSame<T>(T expected, T actual) =>
        Assert.Equal(System.Text.Json.JsonSerializer.Serialize(expected), System.Text.Json.JsonSerializer.Serialize(actual));
}
