using PMsMoea.Portfolios.Figures;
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

        (Model, Settings, Timeline) = (model, settings, new Timeline(history, model));
        CheckSettings();
        Warnings = [.. CheckModel(history), .. Doubts()];
    }

    /// <summary>With the settings' fee in place of its own, if they have one.</summary>
    public PortfolioModel Model { get; }

    public BacktestSettings Settings { get; }

    public int? PeriodsPerYear => Timeline.PeriodsPerYear;

    /// <summary>The periods after the first window.</summary>
    public int PeriodsHeld => Timeline.Periods - Settings.Window;

    public int Rebalances => ((PeriodsHeld - 1) / Settings.Every) + 1;

    /// <summary>The end of the first period held; null without dates.</summary>
    public DateOnly? First => Timeline.End(Settings.Window);

    public DateOnly? Last => Timeline.End(Timeline.Periods - 1);

    public IReadOnlyList<string> Warnings { get; }

    internal Timeline Timeline { get; }

    /// <summary>A start for a form: half the history up to five years, and a rebalance each quarter.</summary>
    public static (BacktestSettings Settings, int? PeriodsPerYear) Suggest(History history, PortfolioModel model)
    {
        var timeline = new Timeline(history, model);
        var (half, year) = (timeline.Periods / 2, timeline.PeriodsPerYear ?? 12);
        var window = half < year ? half : Math.Min(half / year, 5) * year;
        return (new BacktestSettings(Math.Max(window, ShortestWindow), Math.Max(year / 4, 1)), timeline.PeriodsPerYear);
    }

    /// <summary>Where every strategy starts. Equal weights leave out the assets that do not span the first window.</summary>
    internal IReadOnlyDictionary<string, double> FirstHoldings() => Model.Holdings is { } typed
        ? typed.Where(holding => holding.Value > 0).GroupBy(holding => Timeline.Spelling(holding.Key)).ToDictionary(asset => asset.Key, asset => asset.Sum(holding => holding.Value))
        : Weights.Equal(Timeline.Spanning(0, Settings.Window));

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

        if (Rebalances > MostRebalances)
        {
            throw new InputException(
                $"That makes {Rebalances:N0} rebalances, over the limit of {MostRebalances:N0}. Rebalance every {((PeriodsHeld - 1) / MostRebalances) + 1} periods or more.", "every");
        }
    }

    /// <summary>Names and limits are checked on a stand-in without gaps, since the assets need not share a single date.</summary>
    private IEnumerable<string> CheckModel(History history)
    {
        var standIn = new History(history.Assets, [.. history.Assets.Select(_ => new double[ShortestWindow])], holdsPrices: false, dates: null, periodsPerYear: null);
        var warnings = Optimizer.Check(standIn, Model with { From = null, To = null, Frequency = null, Holdings = Model.Holdings ?? FirstHoldings() });
        return warnings.Where(warning => warning != TableDoubts.Thin(ShortestWindow, Timeline.Universe.Count));
    }

    private IEnumerable<string> Doubts()
    {
        if (TableDoubts.Thin(Settings.Window, Timeline.Universe.Count) is { } thin)
        {
            yield return thin.Replace("a longer history", "a longer window", StringComparison.Ordinal);
        }

        if (Model.ExpectedReturns is { Count: > 0 })
        {
            yield return "The model's own expected returns are used in every window. If they were set knowing the history, the test sees its future.";
        }

        if (Model.FeeBps is null)
        {
            yield return "No fees are charged, which flatters the strategies that trade. Give a fee to count them.";
        }
    }
}
