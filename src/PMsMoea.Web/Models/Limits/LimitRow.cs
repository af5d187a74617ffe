using System.Text.RegularExpressions;
using PMsMoea.Portfolios.Models;

namespace PMsMoea.Web.Models.Limits;

/// <summary>One sentence of the list: its kind, and its place among those of that kind.</summary>
internal sealed record LimitRow(LimitKind Kind, int Index)
{
    /// <summary>The limits that a model states.</summary>
    public static IEnumerable<LimitRow> Of(PortfolioModel model) => LimitKind.All.SelectMany(kind => Rows(kind, kind.CountIn(model)));

    /// <summary>The same, with those that are blank for now.</summary>
    public static IEnumerable<LimitRow> ShownFor(ModelDraft draft) =>
        LimitKind.All.SelectMany(kind => Rows(kind, Math.Max(kind.CountIn(draft.Model), draft.OpenLimits.Contains(kind) ? 1 : 0)));

    /// <summary>The sentences that the check's refusal is about.</summary>
    public static LimitRow[] BlamedIn(ModelDraft draft) =>
    [
        .. Of(draft.Model).Where(row => draft.Blames(row.Kind.Keys)
            && (row.Kind.Subjects?.Invoke(draft.Model, row.Index).Any(subject => Mentions(draft.Check.Message!, subject)) ?? true)),
    ];

    public string Summary(PortfolioModel model) => Kind.Summary(model, Index);

    private static IEnumerable<LimitRow> Rows(LimitKind kind, int count) => Enumerable.Range(0, count).Select(index => new LimitRow(kind, index));

    /// <summary>A refusal names the fault in its first sentence. Later ones may list names that are in order.</summary>
    private static bool Mentions(string message, string name) =>
        message.Contains(name, StringComparison.Ordinal)
        && Regex.Match(message, $@"(?<!\w){Regex.Escape(name)}(?!\w)") is { Success: true } mention
        && !message.AsSpan(0, mention.Index).Contains(". ", StringComparison.Ordinal);
}
