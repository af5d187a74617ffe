using PMsMoea.Engine;
using PMsMoea.Portfolios.Histories;
using PMsMoea.Portfolios.Models;
using PMsMoea.Portfolios.Trades;

namespace PMsMoea.Portfolios.Backtests;

/// <summary>A backtest that has been checked, and what it will cover. Making one is quick.</summary>
public sealed class BacktestPlan
{
    public const int MostRebalances = 5_000;
    private const int ShortestWindow = 2;

    /// <exception cref="InputException">The model or the settings cannot be used on this history.</exception>
    public BacktestPlan(History history, PortfolioModel model, BacktestSettings settings)
    {
        if (settings.FeeBps is { } fee)
        {
            Charges.Check(fee);
            model = model with { FeeBps = new Dictionary<string, double> { [PortfolioModel.OtherAssets] = fee } };
        }

        ModelChecks.Ranges(model);
        (Model, Settings) = (model, Comparing.OnEqualTerms(history, model, settings));
        Timeline = new Timeline(history, model, Settings.Compare.Select(other => other.Model));
        Models = [.. Settings.Compare.Select(other => other.Model).Prepend(model).Zip(Timeline.Universes, Timeline.Benchmarks)];
        CheckSettings();
        (FirstHoldings, var absent) = StartingHoldings.Of(model.Holdings, Eligible(Models[0].Universe, Settings.Window), Timeline, Settings.Window);

        List<string> own = [.. Doubts(history, model with { Holdings = model.Holdings ?? FirstHoldings })];
        var compared = Settings.Compare.SelectMany(other => Comparing
            .Naming(other, () => Doubts(history, other.Model with { Holdings = FirstHoldings }).Except(own).ToList()).Select(doubt => $"{other.Name}: {doubt}"));
        string?[] general =
        [
            absent,
            model is { FeeBps: null, TicketFee: 0 } ? "No fees are charged, which flatters the strategies that trade. Give a fee to count them." : null,
            Models[0].Benchmark?.Warning(0, Timeline.Periods),
        ];
        Warnings = [.. own, .. compared, .. general.OfType<string>(), .. Timeline.Warnings(Settings.Window)];
    }

    /// <summary>With the settings' fee in place of its own, if they have one.</summary>
    public PortfolioModel Model { get; }

    public BacktestSettings Settings { get; }

    public int? PeriodsPerYear => Timeline.PeriodsPerYear(Settings.Window, PeriodsHeld);

    /// <summary>The periods after the first window.</summary>
    public int PeriodsHeld => Timeline.Periods - Settings.Window;

    public int Rebalances => ((PeriodsHeld - 1) / Settings.Every) + 1;

    /// <summary>The end of the first period held; null without dates.</summary>
    public DateOnly? First => Timeline.End(Settings.Window);

    public DateOnly? Last => Timeline.End(Timeline.Periods - 1);

    public IReadOnlyList<string> Warnings { get; }

    internal Timeline Timeline { get; }

    /// <summary>The backtest's own model and then those that it is compared with, each with its assets and its benchmark.</summary>
    internal IReadOnlyList<(PortfolioModel Model, string[] Universe, BenchmarkLine? Benchmark)> Models { get; }

    internal IReadOnlyDictionary<string, double> FirstHoldings { get; }

    /// <summary>A start for a form: half the history up to five years, and a rebalance each quarter.</summary>
    public static (BacktestSettings Settings, int? PeriodsPerYear) Suggest(History history, PortfolioModel model)
    {
        var timeline = new Timeline(history, model, compared: []);
        var perYear = timeline.PeriodsPerYear(0, timeline.Periods);
        var (half, year) = (timeline.Periods / 2, perYear ?? 12);
        var window = half < year ? half : Math.Min(half / year, 5) * year;
        return (new BacktestSettings(Math.Max(window, ShortestWindow), Math.Max(year / 4, 1)), perYear);
    }

    /// <summary>The assets that may be bought just before a period: they span the window, and still exist.</summary>
    internal string[] Eligible(IEnumerable<string> universe, int period) =>
        Timeline.Spanning(universe.Where(asset => Timeline.Exists(asset, period)), period - Settings.Window, Settings.Window);

    private void CheckSettings()
    {
        if (Settings.Window < ShortestWindow)
        {
            throw new InputException($"The window must be at least {ShortestWindow} periods, and is {Settings.Window}.", "window");
        }

        if (Settings.Every < 1)
        {
            throw new InputException($"Rebalances must be at least 1 period apart, not {Settings.Every}.", "every");
        }

        if (PeriodsHeld < 1)
        {
            var span = (Model.From ?? Model.To) is null ? "the history" : "the history between the model's dates";
            var remedy = Timeline.Periods > ShortestWindow ? $"Use a window of at most {Timeline.Periods - 1}, or a longer history." : "Use a longer history.";
            throw new InputException($"A window of {Settings.Window} periods leaves none to test on: {span} has {Timeline.Periods}. {remedy}", "window");
        }

        if (Settings.Start is { } start)
        {
            Timeline.Skip(PeriodsBefore(start) - Settings.Window);
        }

        if (Rebalances > MostRebalances)
        {
            throw new InputException(
                $"That makes {Rebalances:N0} rebalances, over the limit of {MostRebalances:N0}. Rebalance every {((PeriodsHeld - 1) / MostRebalances) + 1} periods or more.", "every");
        }
    }

    private int PeriodsBefore(DateOnly start)
    {
        var ends = Timeline.Ends(0, Timeline.Periods) ?? throw new InputException("The history has no dates, so a start date cannot be applied. Remove it.", "start");
        var before = ends.Count(end => end < start);
        if (before == ends.Count)
        {
            throw new InputException($"The start, {start:O}, is after the last period, which ends on {ends[^1]:O}. Start earlier.", "start");
        }

        return before >= Settings.Window ? before : throw new InputException(
            $"The window needs {Settings.Window} periods before {start:O}, and there are {before}. Start on {ends[Settings.Window]:O} or later, or use a shorter window.", "start");
    }

    /// <summary>The model is checked on one window of made-up returns, since the real assets need not share a single date.</summary>
    private IEnumerable<string> Doubts(History history, PortfolioModel model)
    {
        var random = new RandomSource(0);
        double[] noise = [.. Enumerable.Range(0, Settings.Window + history.Assets.Count).Select(_ => 0.1 * random.NextDouble())];
        double[][] columns = [.. history.Assets.Select((_, asset) => noise[asset..(asset + Settings.Window)])];
        var standIn = new History(history.Assets, columns, holdsPrices: false, dates: null, periodsPerYear: null);

        // Betas on made-up returns mean nothing, so a limit on them is checked without its floor and cap.
        var attributes = new AssetIndex([.. model.Attributes?.Keys ?? []]);
        var exposures = model.Exposures?.Select(limit => attributes.Find(limit.Attribute) is null ? limit with { Min = null, Max = null } : limit).ToList();
        var doubts = Optimizer.Check(standIn, model with { From = null, To = null, Frequency = null, Exposures = exposures })
            .Select(doubt => doubt.Replace("a longer history", "a longer window", StringComparison.Ordinal));

        string?[] opinions =
        [
            model.ExpectedReturns is { Count: > 0 } ? "expected returns" : null,
            model.Views is { Count: > 0 } ? "views" : null,
            model.Equilibrium is not null ? "market weights" : null,
            model.Benchmark?.Weights is not null ? "benchmark weights" : null,
            model is { Exposures.Count: > 0, Attributes.Count: > 0 } ? "facts about assets" : null,
        ];
        return opinions.OfType<string>().ToList() is [_, ..] own
            ? doubts.Append($"The model's own {Wording.List(own)} are used in every window. If they were set knowing the history, the test sees its future.")
            : doubts;
    }
}
