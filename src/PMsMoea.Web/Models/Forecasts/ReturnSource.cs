using PMsMoea.Portfolios.Models;

namespace PMsMoea.Web.Models.Forecasts;

/// <summary>Where a model's mean returns come from, before any views.</summary>
internal sealed record ReturnSource(string Name, string Description)
{
    public static ReturnSource History { get; } = new("History", "What each asset made, luck included");

    public static ReturnSource Assumed { get; } = new("Your assumptions", "As they stand in the table");

    public static ReturnSource Shrunk { get; } = new("Shrunk history", "Pulled toward one common return, as far as the noise warrants");

    public static ReturnSource Market { get; } = new("Market equilibrium", "The returns that would justify the market's weights");

    public static ReturnSource Own { get; } = new("Your own forecasts", "Typed or pasted, for some assets or all");

    public static ReturnSource[] For(ModelDraft draft) => draft.IsAssumed ? [Assumed, Market, Own] : [History, Shrunk, Market, Own];

    /// <summary>The source for the assets that have no forecast of their own.</summary>
    public static ReturnSource Beneath(ModelDraft draft) =>
        draft.Model.Equilibrium is not null ? Market : draft.IsAssumed ? Assumed : draft.Model.Shrinkage.Returns ? Shrunk : History;

    /// <summary>Such as "Shrunk history, 3 own forecasts, 2 views".</summary>
    public static string Summary(ModelDraft draft)
    {
        static string? Counted(int? count, string noun) => count > 0 ? Shell.Format.Count(count.Value, noun) : null;

        var model = draft.Model;
        string?[] parts =
        [
            Beneath(draft).Name,
            Counted(model.ExpectedReturns?.Count, "own forecast"),
            Counted(model.Views?.Count, "view"),
            model.HalfLife is null ? null : "with a half-life",
            model.Shrinkage is { Covariance: true, Returns: false } ? "covariance shrunk" : null,
        ];
        return string.Join(", ", parts.OfType<string>());
    }
}
