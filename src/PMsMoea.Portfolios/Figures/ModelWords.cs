using PMsMoea.Portfolios.Fronts;
using PMsMoea.Portfolios.Models;
using PMsMoea.Portfolios.Risk;

namespace PMsMoea.Portfolios.Figures;

/// <summary>A setting of a model, in words.</summary>
public sealed record ModelLine(string Name, string Value);

/// <summary>A setting on which models differ, with each one's value.</summary>
public sealed record ModelDifference(string Name, IReadOnlyList<string> Values);

/// <summary>A model as an analyst would say it.</summary>
public static class ModelWords
{
    private const int Listed = 8;

    public static string Risk(RiskMeasure measure) => RiskKind.Of(measure).Name;

    /// <summary>What the model's risk is called: for a relative one, such as "Tracking error".</summary>
    public static string RiskOf(PortfolioModel model) => model.Relative ? RiskKind.Of(model.Risk).RelativeName : Risk(model.Risk);

    /// <summary>What the model's return is called: for a relative one, "Excess return".</summary>
    public static string ReturnOf(PortfolioModel model) => model.Relative ? "Excess return" : "Return";

    public static string RiskDefinitionOf(PortfolioModel model) =>
        RiskDefinition(model.Risk) + (model.Relative ? " Returns are taken less the benchmark's." : "");

    /// <summary>A figure's name inside a sentence, where it has no capital unless it starts with an acronym.</summary>
    public static string InSentence(string name) => char.IsUpper(name[1]) ? name : char.ToLowerInvariant(name[0]) + name[1..];

    public static string RiskFullName(RiskMeasure measure) => RiskKind.Of(measure).FullName;

    public static bool UsesTarget(RiskMeasure measure) => RiskKind.Of(measure).UsesTarget;

    public static bool UsesConfidence(RiskMeasure measure) => RiskKind.Of(measure).UsesConfidence;

    /// <summary>Whether the objective is a mean of squares, which is shown as a deviation.</summary>
    public static bool IsSquared(RiskMeasure measure) => RiskKind.Of(measure).IsSquared;

    public static string RiskDefinition(RiskMeasure measure) => RiskKind.Of(measure).Definition;

    public static string Cost(CostMeasure measure) => measure switch
    {
        CostMeasure.Distance => "Trading distance",
        CostMeasure.Turnover => "Turnover",
        CostMeasure.Fees => "Fees",
        _ => "Cost",
    };

    public static string CostDefinition(CostMeasure measure) => measure switch
    {
        CostMeasure.Distance => "The square root of the summed squares of the changes in weight (the paper's measure).",
        CostMeasure.Turnover => "Half of all that is bought and sold, as a share of the portfolio.",
        CostMeasure.Fees => "Each trade times its asset's fee, as a share of the portfolio.",
        _ => "Trading is not counted.",
    };

    /// <summary>The settings that matter to this model. Lists are cut after <paramref name="listed"/> entries.</summary>
    public static IReadOnlyList<ModelLine> Describe(PortfolioModel model, int? periodsPerYear, int listed = Listed) =>
    [
        .. ModelParts.Words(model, periodsPerYear).Where(setting => !setting.IsRoutine).Select(setting => new ModelLine(setting.Name, setting.Text(listed))),
    ];

    /// <summary>Where a list differs, only the entries that differ are given.</summary>
    public static IReadOnlyList<ModelDifference> Differences(params IReadOnlyList<Front> fronts)
    {
        var models = fronts.Select(front => Settings(front).ToArray()).ToArray();
        var differences = new List<ModelDifference>();
        for (var row = 0; row < models.FirstOrDefault()?.Length; row++)
        {
            var settings = Array.ConvertAll(models, model => model[row]);
            var shared = settings.Select(setting => setting.Entries.AsEnumerable()).Aggregate(Enumerable.Intersect).ToHashSet();
            if (settings.Any(setting => !shared.IsSupersetOf(setting.Entries)))
            {
                differences.Add(new ModelDifference(settings[0].Name, Array.ConvertAll(settings, setting => setting.TextBeyond(shared, Listed))));
            }
        }

        return differences;
    }

    private static IEnumerable<ModelSetting> Settings(Front front) =>
        ModelParts.Words(front.Model, front.PeriodsPerYear).Prepend(new ModelSetting("Periods", [$"{front.Periods:N0}"]));
}
