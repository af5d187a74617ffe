using PMsMoea.Portfolios.Figures;
using PMsMoea.Portfolios.Fronts;
using PMsMoea.Portfolios.Models;
using PMsMoea.Web.Shell;

namespace PMsMoea.Web.Fronts;

/// <summary>What made a front, as far as its reader may know.</summary>
internal static class Provenance
{
    public static IReadOnlyList<ModelLine> Model(FrontView view, int listed)
    {
        var lines = ModelWords.Describe(view.Front.Model, view.Front.PeriodsPerYear, listed);
        // A lone portfolio comes with its cost taken out of the model, which is not to say that none was counted.
        return view.ShowsTrades ? lines : [.. lines.Where(line => line.Name != ModelWords.Cost(CostMeasure.None))];
    }

    public static IReadOnlyList<ModelLine> Run(FrontView view)
    {
        var standing = Standing.Of(view.Front);
        (string Name, string? Value)[] lines =
        [
            ("History", view.HistoryName),
            ("Fitted on", Data(view)),
            ("Result", $"{standing.Title}. {standing.Meaning}"),
            ("Refinement", standing.Gain),
            ("Effort", $"{Format.Count(view.Front.Evaluations, "evaluation")} in {Format.Seconds(view.Front.Seconds)}"),
            ("Left out", view.IsForMember ? null : "A link leaves out a model's private settings, such as facts about assets, limits on them and a benchmark's weights."),
            ("Held out", view.HasHeldOut ? HeldOutEffort(view.Front) : HeldOutWords.WhyNone(view.Front)),
        ];
        return [.. lines.Where(line => line.Value is not null).Select(line => new ModelLine(line.Name, line.Value!))];
    }

    /// <summary>"120 months of 30 assets, 31 Jan 2015 to 31 Dec 2024".</summary>
    public static string Data(FrontView view) =>
        Size(view) + (view.Returns?.Dates is [var first, .., var last] ? $", {Format.Date(first)} to {Format.Date(last)}" : "");

    public static string Size(FrontView view) =>
        (view.Front.Periods, view.Returns is { } returns ? Format.Count(returns.Assets.Count, "asset") : null) switch
        {
            (0, var assets) => $"Assumptions for {assets ?? "its assets"}",
            (var periods, var assets) => Format.Count(periods, Format.Period(view.Front.PeriodsPerYear)) + (assets is null ? "" : $" of {assets}"),
        };

    private static string HeldOutEffort(Front front) =>
        $"{HeldOutFigures.Fits} more fits{(front.HoldOutSeconds > 0 ? $" in {Format.Seconds(front.HoldOutSeconds)}" : "")}. {HeldOutWords.Limits}";
}
