using PMsMoea.Portfolios.Costs;
using PMsMoea.Portfolios.Problems;

namespace PMsMoea.Portfolios.Limits;

/// <summary>A model's limits on a universe.</summary>
/// <param name="Assets">The universe.</param>
/// <param name="Limits">In order of their stages.</param>
/// <param name="Widest">The weights that an asset could have with no limit at all.</param>
/// <param name="Cash">The same for cash, if solvers see it as an asset.</param>
internal sealed record Mandate(IReadOnlyList<string> Assets, List<Limit> Limits, Piece Widest, Piece? Cash)
{
    public Mandate With(Limit was, Limit now) => this with { Limits = Limits.ConvertAll(limit => ReferenceEquals(limit, was) ? now : limit) };

    public Problem Compile(TradingCost cost, double[] means)
    {
        var draft = new ProblemDraft(Assets.Count, Widest, Cash);
        LinearLimit.Budget(draft.Pieces.Length).AddTo(draft);
        foreach (var limit in Limits)
        {
            limit.AddTo(draft);
        }

        if (cost.Ticket > 0)
        {
            draft.TagTrades(cost.Holdings, cost.Ticket);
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
