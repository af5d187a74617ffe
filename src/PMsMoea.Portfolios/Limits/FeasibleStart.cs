using PMsMoea.Engine;
using PMsMoea.Portfolios.Models;
using PMsMoea.Portfolios.Numerics;
using PMsMoea.Portfolios.Refinement;

namespace PMsMoea.Portfolios.Limits;

/// <summary>Finds one portfolio that meets every limit, or refuses the model. Every search can fall back on that portfolio.</summary>
internal static class FeasibleStart
{
    private const int Restarts = 12;
    private const int MostSetsToTry = 20_000;

    public static Candidate Find(PortfolioModel model, Rebalancing task)
    {
        LimitArithmetic.Check(model, task.Mandate);
        var start = Spread(task.Mandate, BudgetFit.Find(task.Mandate) ?? throw LimitArithmetic.NoSetFits(model));
        if (task.Mandate.Groups.Length > 0)
        {
            start = MeetGroups(task) ?? throw GroupConflict.Explain(model, task.Mandate, limits => MeetGroups(task with { Mandate = limits }) is not null);
        }

        return model is { MaxCost: double cap, Cost: not CostMeasure.None } ? MeetCostCap(task, start, cap) : start;
    }

    private static Candidate Spread(Mandate mandate, ReadOnlySpan<int> assets)
    {
        var portfolio = new Candidate(mandate.MaxHeld);
        foreach (var asset in assets)
        {
            portfolio.Add(asset, 1.0 / assets.Length);
        }

        new BoundedWeights(mandate).Project(portfolio);
        return portfolio;
    }

    private static Candidate? MeetGroups(Rebalancing task)
    {
        var search = new SetSearch(task);
        var random = new RandomSource(0);
        var mandate = task.Mandate;
        Candidate? portfolio = null;
        for (var attempt = 0; attempt < (mandate.IsConvex ? 1 : Restarts) && portfolio is not { IsFeasible: true }; attempt++)
        {
            if (BudgetFit.Find(mandate, attempt == 0 ? null : random) is { } set)
            {
                portfolio = Spread(mandate, set);
                search.Improve(portfolio, Aim.AnyFeasible, Effort.Thorough);
            }
        }

        if (portfolio is { IsFeasible: false } && !mandate.IsConvex && AllSets.UpTo(mandate, MostSetsToTry) is { } sets)
        {
            search.TryAll(portfolio, Aim.AnyFeasible, sets);
        }

        return portfolio is { IsFeasible: true } ? portfolio : null;
    }

    private static Candidate MeetCostCap(Rebalancing task, Candidate start, double cap)
    {
        var aim = Aim.Toward(new Triple(0, 0, 1 / Math.Max(task.Cost.SumIfAllSold, task.Cost.Part(start.Assets[0], 1) + 1e-12)));
        var search = new SetSearch(task);
        search.Improve(start, aim, Effort.Thorough);
        var allowed = (task.Cost.ToSum(cap) * (1 + Budget.Slack)) + 1e-15;
        if (start.Point.Cost > allowed && !task.Mandate.IsConvex && AllSets.UpTo(task.Mandate, MostSetsToTry) is { } sets)
        {
            search.TryAll(start, aim, sets);
        }

        var least = task.Cost.FromSum(start.Point.Cost);
        return start.Point.Cost <= allowed ? start : throw new InputException(
            $"The cost is capped at {Wording.Percent(cap)}, but the cheapest portfolio found that meets the other limits costs {Wording.Percent(least)}. " +
            $"Raise the cap (maxCost) to {Wording.PercentAtLeast(least)}, or loosen the limits that the current holdings break.",
            "maxCost");
    }
}
