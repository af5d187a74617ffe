using System.Text.Json;
using PMsMoea.Portfolios.Json;
using static PMsMoea.Portfolios.Models.Wording;

namespace PMsMoea.Portfolios.Models;

public sealed partial record PortfolioModel
{
    public IReadOnlyList<MarketView>? Views { get; init; }
}

/// <summary>An opinion that the assets' mean returns, each times its coefficient, sum to <paramref name="Return"/>.</summary>
/// <param name="Confidence">Alone, a view moves that sum this share of the way from what it was.</param>
public sealed record MarketView(IReadOnlyDictionary<string, double> Assets, double Return, double Confidence = MarketView.UsualConfidence)
{
    public const double UsualConfidence = 0.5;

    /// <summary>Such as "Germany beats France by 3% a year, 50% sure".</summary>
    public string Sentence(int? periodsPerYear) => ViewsPart.Sentence(this, periodsPerYear);
}

/// <summary>The user's views. They are private: a link to one portfolio shows their result, and not the opinions.</summary>
internal sealed class ViewsPart : ModelPart
{
    private const string Key = "views";
    private const int MostViews = 2_000;
    private const double LargestCoefficient = 1_000;

    /// <summary>What a view is about, such as "Germany against France".</summary>
    public static string Subject(MarketView view) =>
        string.Join(" against ", new[] { Side(view, 1), Side(view, -1) }.Where(side => side.Length > 0));

    public static string Sentence(MarketView view, int? periodsPerYear) => (Side(view, 1), Side(view, -1)) switch
    {
        (var bought, "") => $"{bought} returns {Rate(view.Return, periodsPerYear)}",
        ("", var sold) => $"{sold} returns {Rate(0 - view.Return, periodsPerYear)}",
        var (bought, sold) => $"{bought} {(view.Return < 0 ? "trails" : "beats")} {sold} by {Rate(Math.Abs(view.Return), periodsPerYear)}",
    } + $", {Percent(view.Confidence)} sure";

    public override PortfolioModel Read(JsonMembers keys, PortfolioModel model) =>
        keys[Key] is { } field ? model with { Views = field.List(ReadView) } : model;

    public override void Write(Utf8JsonWriter writer, PortfolioModel model)
    {
        if (model.Views is not null)
        {
            writer.WriteObjects(Key, model.Views, view =>
            {
                writer.WriteIfSet("assets", view.Assets);
                writer.WriteNumber("return", view.Return);
                writer.WriteNumber("confidence", view.Confidence);
            });
        }
    }

    public override void CheckRanges(PortfolioModel model)
    {
        Within(model.Views?.Count ?? 0, 0, MostViews, Key, "The number of views", "within the limit of 2,000");
        for (var i = 0; i < model.Views?.Count; i++)
        {
            Check(model.Views[i], i + 1);
        }
    }

    public override void CheckNames(PortfolioModel model, KnownNames known)
    {
        for (var i = 0; i < model.Views?.Count; i++)
        {
            known.Check(model.Views[i].Assets.Keys, Key, $"View {i + 1} names");
        }
    }

    public override ModelSetting[] Words(PortfolioModel model, int? periodsPerYear) =>
    [
        ModelSetting.Many("Views", [.. (model.Views ?? []).Select(view => Sentence(view, periodsPerYear))]) with { Joint = "; " },
    ];

    public override PortfolioModel ShareWithFront(PortfolioModel model, PortfolioModel shown) => shown with { Views = model.Views };

    private static void Check(MarketView view, int number)
    {
        if (view.Assets.Values.All(coefficient => coefficient == 0))
        {
            throw new InputException($"View {number} is about no asset. Name at least one, with a coefficient other than 0.", Key);
        }

        EachWithin(view.Assets, -LargestCoefficient, LargestCoefficient, Key, $"In view {number}, the coefficient of", "between -1,000 and 1,000, such as 1 or -1");
        Within(view.Return, -10, 10, Key, $"The return of view {number}", "between -10 and 10, " + ForOnePeriod);
        Within(view.Confidence, 0, 1, Key, $"The confidence in view {number}", AsFraction);
    }

    /// <summary>The assets whose coefficients have this sign, such as "Germany" or "30% France + 70% UK".</summary>
    private static string Side(MarketView view, int sign) => view.Assets.Where(term => sign * term.Value > 0).ToList() switch
    {
        [var only] when sign * only.Value == 1 => only.Key,
        var terms => string.Join(" + ", terms.Select(term => $"{Percent(sign * term.Value)} {term.Key}")),
    };

    private static MarketView ReadView(JsonField field)
    {
        var keys = field.Members();
        var (assets, mean, confidence) = (keys["assets"], keys["return"], keys["confidence"]);
        keys.RefuseUnknown();
        return new MarketView(
            (assets ?? keys.Required("assets")).Numbers(), (mean ?? keys.Required("return")).Number(), confidence?.Number() ?? MarketView.UsualConfidence);
    }
}
