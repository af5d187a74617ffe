using PMsMoea.Portfolios.Costs;
using PMsMoea.Portfolios.Models;
using PMsMoea.Portfolios.Problems;

namespace PMsMoea.Portfolios.Limits;

/// <summary>A model's limits on a universe, in order of their stages.</summary>
internal sealed record Mandate(IReadOnlyList<string> Assets, List<Limit> Limits)
{
    public static Mandate For(PortfolioModel model, IReadOnlyList<string> assets, AssetIndex index, List<string> warnings)
    {
        var draft = new MandateDraft(assets, index, warnings);
        foreach (var part in ModelParts.All)
        {
            part.Compile(model, draft);
        }

        return draft.Finish();
    }

    public Problem Compile(TradingCost cost, double[] means)
    {
        var draft = new ProblemDraft(Assets.Count);
        LinearLimit.FullyInvested(Assets.Count).AddTo(draft);
        foreach (var limit in Limits)
        {
            limit.AddTo(draft);
        }

        return new Problem(draft, cost, means);
    }

    /// <summary>The one check of a portfolio against the limits: for a front's portfolios, for any weights, and for what orders leave.</summary>
    public List<Breach> Breaches(double[] weights, double? cost, double slack)
    {
        var (portfolio, breaches) = (new Standing(Assets, weights, cost), new List<Breach>());
        foreach (var limit in Limits)
        {
            limit.Check(portfolio, slack, breaches);
        }

        return breaches.Count > 1 ? [.. breaches.OrderBy(breach => breach.Urgency)] : breaches;
    }
}
