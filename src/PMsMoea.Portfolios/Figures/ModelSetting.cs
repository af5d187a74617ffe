using PMsMoea.Engine;
using PMsMoea.Portfolios.Models;
using static PMsMoea.Portfolios.Models.Wording;

namespace PMsMoea.Portfolios.Figures;

/// <summary>One setting in words: a single entry, or one for each asset or group.</summary>
/// <param name="Name">What the setting is called.</param>
/// <param name="Entries">Its value.</param>
/// <param name="IsRoutine">True when it is at a default that a reader need not be told.</param>
internal sealed record ModelSetting(string Name, IReadOnlyList<string> Entries, bool IsRoutine = false)
{
    /// <summary>Reads better than the entries one by one, when nothing is being compared.</summary>
    private Func<int, string>? Digest { get; init; }

    /// <summary>The same settings in the same order for every model.</summary>
    public static IEnumerable<ModelSetting> Of(PortfolioModel model, int? periodsPerYear) =>
        [.. Universe(model), .. Objectives(model, periodsPerYear), .. Limits(model), .. Search(model)];

    public string Text(int listed) => Digest?.Invoke(listed) ?? Join(Entries, listed);

    public string TextBeyond(IReadOnlySet<string> shared, int listed)
    {
        string[] own = [.. Entries.Where(entry => !shared.Contains(entry))];
        var ownText = Join(own, listed);
        return shared.Count == 0 ? ownText : own.Length == 0 ? $"Only the {shared.Count:N0} in common" : $"{ownText}, besides {shared.Count:N0} in common";
    }

    private static IEnumerable<ModelSetting> Universe(PortfolioModel model)
    {
        yield return new("Assets", model.Assets ?? ["All in the history"]);
        yield return One("Dates", (model.From, model.To) switch
        {
            (null, null) => "The whole history",
            (var from, null) => $"From {from:O}",
            (null, var to) => $"Up to {to:O}",
            var (from, to) => $"{from:O} to {to:O}",
        });
        yield return One("Frequency", model.Frequency?.ToString() ?? "The history's own", model.Frequency is null);
    }

    private static IEnumerable<ModelSetting> Objectives(PortfolioModel model, int? periodsPerYear)
    {
        string Rate(double perPeriod) => $"{Percent(Annual.Return(perPeriod, periodsPerYear))} {Annual.Unit(periodsPerYear)}";

        yield return One("Risk", model.Risk switch
        {
            RiskMeasure.Semicovariance => "Downside risk, asset by asset (the paper's)",
            RiskMeasure.Semivariance => "Downside risk of the portfolio",
            _ => ModelWords.Risk(model.Risk),
        });
        yield return One("Target return", Rate(model.Target), model is { Target: 0, Risk: RiskMeasure.Variance or RiskMeasure.Cvar });
        yield return One("CVaR confidence", Percent(model.Confidence), model.Risk != RiskMeasure.Cvar && model.Confidence == new PortfolioModel().Confidence);
        yield return Many("Own forecasts", model.ExpectedReturns, Rate);
        yield return One("Shrinkage", model.Shrinkage switch
        {
            (true, true) => "Bayes-Stein means and Ledoit-Wolf covariance",
            (true, false) => "Bayes-Stein means",
            (false, true) => "Ledoit-Wolf covariance",
            _ => "None",
        }, model.Shrinkage == new Shrinkage());
        yield return One("Cost", model.Cost == CostMeasure.None ? "Not counted" : ModelWords.Cost(model.Cost));
        yield return model.Holdings is { Count: > 0 }
            ? Many("Current holdings", model.Holdings, Percent)
            : One("Current holdings", model.Holdings is null ? "Equal weights" : "All cash", model.Cost == CostMeasure.None);
        yield return One("Holdings outside the universe", model.SellOthers ? "Sold" : "Refused", !model.SellOthers);
        yield return Many("Fees", model.FeeBps, fee => $"{Number(fee)} bp");
    }

    private static IEnumerable<ModelSetting> Limits(PortfolioModel model)
    {
        yield return One("Assets held", (model.MinAssets, model.MaxAssets) switch
        {
            (1, null) => "Any number",
            (var least, null) => $"At least {least}",
            var (least, most) when least == most => $"Exactly {least}",
            (1, var most) => $"At most {most}",
            var (least, most) => $"{least} to {most}",
        });
        yield return One("Weight of each", $"{Percent(model.MinWeight)} to {Percent(model.MaxWeight)}{(model.MinWeight > 0 ? " if held" : "")}");
        yield return Many("Limits by asset", model.Bounds, bounds =>
            $"{Percent(bounds.Min ?? model.MinWeight)} to {Percent(bounds.Max ?? model.MaxWeight)}{(bounds.Required ? " (required)" : "")}");

        var groups = model.Groups ?? [];
        yield return Many("Group limits", [.. groups.Select(group => $"{group.Name} {Percent(group.Min)} to {Percent(group.Max)}")]);
        yield return Many("Group members", [.. groups.SelectMany(group => group.Assets.Select(asset => $"{asset} in {group.Name}"))]) with
        {
            Digest = listed => string.Join("; ", groups.Select(group => $"{group.Name}: {Join(group.Assets, Math.Max(listed / groups.Count, 3))}")),
        };
        yield return One("Most cost", model.MaxCost is { } cap ? Percent(cap) : "No cap", model.MaxCost is null);
    }

    private static IEnumerable<ModelSetting> Search(PortfolioModel model)
    {
        yield return One("Algorithm", model.Search.Algorithm.Title());
        yield return One("Refinement", model.Refine ? "On" : "Off");
        yield return One("Seed", $"{model.Search.Seed}");
        yield return Advanced("Most portfolios", other => Number(other.Points));
        yield return Advanced("Population", other => Number(other.Search.Population));
        yield return Advanced("Evaluations", other => other.Search.Evaluations is { } budget ? $"{budget:N0}" : "Automatic");
        yield return Advanced("Sub-swarms", other => Number(other.Search.Swarms));
        yield return Advanced("p-optimality", other => other.Search.POptimality ? $"p from {Number(other.Search.PLower)} to {Number(other.Search.PUpper)}" : "Off");
        yield return Advanced("Tournament size", other => Number(other.Search.TournamentSize));
        yield return Advanced("Members exchanged", other => other.Search.Exchanged is { } count ? Number(count) : "Automatic");
        yield return Advanced("Generations between exchanges", other => Number(other.Search.GenerationsPerExchange));
        yield return Advanced("Exchanges in a cycle", other => Number(other.Search.ExchangesPerCycle));
        yield return Advanced("Cycles", other => Number(other.Search.Cycles));
        yield return Advanced("Share run as one swarm", other => Number(other.Search.MergedShare));
        yield return Advanced("Greediness", other => Number(other.Search.Greediness));
        yield return Advanced("Difference scale", other => Number(other.Search.DifferenceScale));
        yield return Advanced("Difference rate", other => Number(other.Search.DifferenceRate));
        yield return Advanced("Crowding radius", other => Number(other.Search.CrowdingRadius));
        yield return Advanced("Neighbours", other => Number(other.Search.Neighbours));

        ModelSetting Advanced(string name, Func<PortfolioModel, string> text) => One(name, text(model), text(model) == text(new PortfolioModel()));
    }

    private static string Join(IReadOnlyList<string> entries, int listed) =>
        string.Join(", ", entries.Take(listed)) + (entries.Count > listed ? $" and {entries.Count - listed:N0} more" : "");

    private static ModelSetting One(string name, string text, bool isRoutine = false) => new(name, [text], isRoutine);

    private static ModelSetting Many(string name, string[] entries) => entries.Length > 0 ? new(name, entries) : One(name, "None", isRoutine: true);

    private static ModelSetting Many<T>(string name, IReadOnlyDictionary<string, T>? byAsset, Func<T, string> text)
    {
        var everyOther = byAsset?.Count == 1 ? "Every asset" : "Other assets";
        return Many(name, [.. byAsset?.OrderBy(entry => entry.Key == PortfolioModel.OtherAssets).Select(entry => $"{(entry.Key == PortfolioModel.OtherAssets ? everyOther : entry.Key)} {text(entry.Value)}") ?? []]);
    }
}
