using System.Globalization;
using PMsMoea.Portfolios.Fronts;
using PMsMoea.Portfolios.HoldingOut;
using PMsMoea.Portfolios.Models;
using PMsMoea.Portfolios.Trades;

namespace PMsMoea.Portfolios.Figures;

/// <summary>Whether a gain can be told from luck.</summary>
public enum GainVerdict
{
    Noise,
    Gain,
    Loss,
}

/// <summary>What held-out figures say, in the words that every page and file uses.</summary>
public static class HeldOutWords
{
    public const string Definition =
        "The front was fitted again without each fifth of the history. These are the figures of the portfolios at the same place "
        + "on those five fronts, each on the periods that it never saw.";

    public const string Limits = "Held-out figures cannot show a change of regime, a list of assets that holds only survivors, or the luck of having tried many models.";

    public const string Chosen = "Chosen: in how many of the five held-out fits the asset was held.";

    /// <summary>"4 of 5"; null for an asset that the portfolio does not hold, or without held-out figures.</summary>
    public static string? TimesChosen(Portfolio portfolio, string asset) =>
        portfolio.HeldOut?.Chosen?.TryGetValue(asset, out var fits) == true ? $"{fits} of {HeldOutFigures.Fits}" : null;

    /// <summary>Not "expected": most often it is the mean of a history, which the optimiser then picked the luckiest from.</summary>
    public static string FittedReturn(PortfolioModel model) => $"Fitted {ModelWords.InSentence(ModelWords.ReturnOf(model))}";

    public static string Return(PortfolioModel model) => $"Held-out {ModelWords.InSentence(ModelWords.ReturnOf(model))}";

    /// <summary>Such as "Held-out volatility".</summary>
    public static string Risk(PortfolioModel model) => $"Held-out {ModelWords.InSentence(ModelWords.RiskOf(model))}";

    /// <summary>Why a front has no held-out figures; null if it has them.</summary>
    public static string? WhyNone(Front front) => front.HoldOut switch
    {
        HoldOutStatus.Done => null,
        var status when status == HoldOutStatus.NoHistory || front.Periods == 0 =>
            "There are no held-out figures: a table of assumptions has no history to hold out.",
        HoldOutStatus.NotAsked => "There are no held-out figures, because this run did not ask for them.",
        HoldOutStatus.Pending => "Held-out figures are still being worked out.",
        HoldOutStatus.TooFewPeriods when front.Periods >= HoldOutRun.LeastPeriods =>
            $"There are no held-out figures: under this half-life the history counts as fewer than the {HoldOutRun.LeastPeriods} periods that they need.",
        HoldOutStatus.TooFewPeriods =>
            $"There are no held-out figures: they need at least {HoldOutRun.LeastPeriods} periods, and this front has {front.Periods}.",
        HoldOutStatus.Stopped => "There are no held-out figures: the run ended before they were ready. Run it again to get them.",
        _ => "There are no held-out figures: the model could not be fitted without one of the five blocks of the history.",
    };

    /// <summary>
    /// One sentence on whether a portfolio's held-out gain in return over the current holdings, after fees, is more than
    /// noise; null without such a gain. An asset for which the model has no fee pays <paramref name="flatFeeBps"/>.
    /// </summary>
    public static (GainVerdict Verdict, string Sentence)? Gain(Front front, Portfolio portfolio, double flatFeeBps = 0)
    {
        if (portfolio.HeldOut?.Gain is not { } gain)
        {
            return null;
        }

        if (Weights.Turnover(front.Current.Weights, portfolio.Weights) < Weights.Noise)
        {
            return (GainVerdict.Noise, "These are the current holdings, so there is nothing to gain or lose.");
        }

        // Fees are paid once and a gain comes every period, so they are spread over a year, or failing that over one block.
        var horizon = front.PeriodsPerYear ?? (front.Periods / HeldOutFigures.Fits);
        var fees = new Charges(front.Model, flatFeeBps).On(front.Current.Weights, portfolio.Weights);
        double Net(double gross) => 100 * Annual.Return(gross - (fees / horizon), front.PeriodsPerYear);
        var (mean, low, high) = (Net(gain.Mean), Net(gain.Low), Net(gain.High));

        var verdict = low > Weights.Noise ? GainVerdict.Gain : high < -Weights.Noise ? GainVerdict.Loss : GainVerdict.Noise;
        var opening = verdict switch
        {
            GainVerdict.Gain => "The gain is more than noise",
            GainVerdict.Loss => "The loss of return is more than noise",
            _ => mean < 0 ? "There is no gain, and the loss could be noise" : "The gain could be noise",
        };
        var decimals = Decimals(Math.Max(Math.Abs(low), Math.Abs(high)), front.PeriodsPerYear);
        var size = $"{Points(Math.Abs(mean), decimals).TrimStart('+')} points {Annual.Unit(front.PeriodsPerYear)} {(mean < 0 ? "less" : "more")}";
        var range = $"90% range {Points(low, decimals)} to {Points(high, decimals)}";
        var than = front.Current.Weights.Count == 0 ? "cash" : "the current holdings";
        return (verdict, $"{opening}: held out, it makes {size} than {than} {AfterFees(front, fees, flatFeeBps, horizon)} ({range}).");
    }

    private static string AfterFees(Front front, double fees, double flatFeeBps, int horizon) =>
        front.Model is { FeeBps: not { Count: > 0 }, TicketFee: 0 } && flatFeeBps == 0
            ? "with no fees given"
            : string.Create(CultureInfo.InvariantCulture, $"after {1e4 * fees:0.#} bp of fees spread over {(front.PeriodsPerYear is null ? $"{horizon} periods" : "a year")}");

    private static int Decimals(double largest, int? periodsPerYear) => (periodsPerYear is null ? 2 : 1) + (largest < 1 ? 1 : 0);

    private static string Points(double points, int decimals)
    {
        var rounded = Math.Round(points, decimals);
        return (rounded > 0 ? "+" : rounded < 0 ? "−" : "") + Math.Abs(rounded).ToString($"F{decimals}", CultureInfo.InvariantCulture);
    }
}
