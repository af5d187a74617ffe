using PMsMoea.Portfolios.Exact;
using PMsMoea.Portfolios.Limits;
using PMsMoea.Portfolios.Problems;
using static PMsMoea.Portfolios.Models.Wording;

namespace PMsMoea.Portfolios.Feasibility;

/// <summary>Says why a mandate cannot be met, once that is proven: the limits that conflict, and figures that would work.</summary>
internal sealed class Refusal(Mandate mandate, Problem problem, Deadline deadline)
{
    /// <summary>The proof is in hand, so no one should wait long for a shorter list of limits.</summary>
    private static readonly TimeSpan ForNarrowing = TimeSpan.FromSeconds(2);

    /// <summary><paramref name="cheapest"/> meets every limit but the cap on cost, if any portfolio does.</summary>
    public InputException Explain(Candidate? cheapest) => cheapest is null ? OfLimits() : OfCostCap(cheapest);

    private InputException OfCostCap(Candidate cheapest)
    {
        var (cap, least) = (mandate.Limits.OfType<CostCap>().Single(), problem.Cost.FromSum(problem.CostOf(cheapest)));
        var others = Narrow(mandate.Limits).FindAll(limit => limit is not CostCap);
        var cause = others.Count == 0 ? "Investing the cash and selling what must be sold costs more than the cap."
            : $"The cap cannot be met together with {Named(others)}.";
        return new InputException(
            $"The cost is capped at {Percent(cap.Most)}, but the cheapest portfolio that meets the other limits costs {Percent(least)}. {cause} " +
            $"Raise the cap (maxCost) to {Percent(Remedy.RoundUp(least))}{(others.Count == 0 ? "" : ", or loosen those limits")}.",
            cap.Key);
    }

    private InputException OfLimits()
    {
        var conflict = Narrow(mandate.Limits.FindAll(limit => limit is not CostCap));
        var blamed = conflict.Find(limit => limit is LinearLimit) ?? conflict[0];
        var reason = Compile(conflict) is var alone && Array.TrueForAll(alone.Pieces, pieces => pieces.Length > 0) ? ConflictArithmetic.Reason(conflict, alone) : "";
        return new InputException($"No portfolio can meet {(conflict.Count > 1 ? "all of these: " : "")}{Named(conflict)}. {reason}{Cure(conflict)}", blamed.Key);
    }

    /// <summary>The linear limits give way if they can, and otherwise any one other. The figures are tried on the whole mandate before they are offered.</summary>
    private string Cure(List<Limit> conflict)
    {
        var later = new Deadline(deadline.Allowed, deadline.Cancellation);
        Verdict Decide(Mandate loosened) => FeasibilitySearch.Decide(loosened.Compile(problem.Cost, problem.Means), later);

        var hasPieces = Array.TrueForAll(problem.Pieces, pieces => pieces.Length > 0);
        var changes = hasPieces && conflict.Exists(limit => limit is LinearLimit) ? Remedy.Loosen(problem, conflict, later) : [];
        if (changes.Count == 0)
        {
            var uncapped = mandate with { Limits = mandate.Limits.FindAll(limit => limit is not CostCap) };
            var turns =
                from limit in conflict
                from dial in limit.Dials()
                select Remedy.Turn(limit, dial, now => !later.HasPassed && Decide(uncapped.With(limit, now)).Status == SolveStatus.Optimal);
            changes = [.. turns.OfType<Loosening>().Take(1)];
        }

        var verdict = changes.Count > 0 ? Decide(changes.Aggregate(mandate, (loosened, change) => change.ApplyTo(loosened))) : null;
        if (verdict?.Best is not { } portfolio)
        {
            return "Loosen those limits.";
        }

        var steps = changes.ConvertAll(change => change.Phrase);
        if (verdict.Status != SolveStatus.Optimal)
        {
            steps.Add($"raise the cap on cost (maxCost) to {Percent(Remedy.RoundUp(problem.Cost.FromSum(portfolio.Solution.Point.Cost)))}");
        }

        return $"It can be met if you {InFull(steps)}.";
    }

    private List<Limit> Narrow(List<Limit> limits)
    {
        var soon = new Deadline(ForNarrowing, deadline.Cancellation);
        return Conflict.Narrow(limits, some => !soon.HasPassed && FeasibilitySearch.Decide(Compile(some), soon).Status == SolveStatus.Infeasible);
    }

    private Problem Compile(List<Limit> limits) => (mandate with { Limits = limits }).Compile(problem.Cost, problem.Means);

    private static string Named(List<Limit> limits) => InFull(limits.ConvertAll(limit => limit.Describe()));

    /// <summary>A remedy or a conflict with a part left out would not be one, so these lists are never cut short.</summary>
    private static string InFull(List<string> items) => items.Count > 1 ? $"{string.Join(", ", items.SkipLast(1))} and {items[^1]}" : items[0];
}
