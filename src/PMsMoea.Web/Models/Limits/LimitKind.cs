using PMsMoea.Portfolios.Models;

namespace PMsMoea.Web.Models.Limits;

/// <summary>What the list of limits needs to know of a sentence. Each sentence's component declares its own, and <see cref="All"/> lists it.</summary>
/// <param name="Sentence">A <see cref="LimitSentence"/>.</param>
/// <param name="Name">As "Add a limit" offers it.</param>
/// <param name="Example">Shown under the name.</param>
/// <param name="Keys">The model keys by which a refusal points at it.</param>
internal sealed record LimitKind(Type Sentence, string Name, string Example, params string[] Keys)
{
    /// <summary>In the order of the form and of its summary.</summary>
    public static IReadOnlyList<LimitKind> All =>
        field ??=
        [
            NumberHeldSentence.Kind,
            WeightSentence.Kind,
            ConcentrationSentence.Kind,
            ActiveWeightSentence.Kind,
            ExposureSentence.Kind,
            GroupSentence.Kind,
            CashSentence.Kind,
            ShortSentence.Kind,
            CostSentence.Kind,
            LeastTradeSentence.Kind,
            MostTradesSentence.Kind,
            .. TradeRuleSentence.Kinds.Values,
        ];

    /// <summary>The first model with the second's values for this kind. Copying the defaults removes it, and copying back undoes that.</summary>
    public required Func<PortfolioModel, PortfolioModel, PortfolioModel> Copy { get; init; }

    /// <summary>A few words for the summary of a run, given the sentence's place among those of its kind.</summary>
    public required Func<PortfolioModel, int, string> Summary { get; init; }

    /// <summary>The model with a new sentence at usual figures. Without it, the sentence starts blank and may be left blank.</summary>
    public Func<ModelDraft, PortfolioModel>? Start { get; init; }

    /// <summary>What the model must have before such a limit can be added, or null if it has that.</summary>
    public Func<PortfolioModel, string?> Needs { get; init; } = _ => null;

    /// <summary>How many sentences the model has, where comparing with the defaults cannot tell.</summary>
    public Func<PortfolioModel, int>? Count { get; init; }

    /// <summary>Removes one sentence, for a kind of which there may be several.</summary>
    public Func<PortfolioModel, int, PortfolioModel>? RemoveAt { get; init; }

    /// <summary>The names by which a refusal tells one sentence from others with the same key.</summary>
    public Func<PortfolioModel, int, IEnumerable<string>>? Subjects { get; init; }

    public int CountIn(PortfolioModel model) => Count?.Invoke(model) ?? (Remove(model, 0) == model ? 0 : 1);

    public PortfolioModel Remove(PortfolioModel model, int index) => RemoveAt?.Invoke(model, index) ?? Copy(model, new PortfolioModel());
}
