using PMsMoea.Portfolios.Exact;
using PMsMoea.Portfolios.Limits;
using PMsMoea.Portfolios.Models;
using PMsMoea.Portfolios.Problems;

namespace PMsMoea.Portfolios.Feasibility;

/// <summary>Finds one portfolio that meets every limit, which every search can fall back on, or refuses the model with a proof.</summary>
internal static class FeasibleStart
{
    /// <summary>How long a run may take to decide.</summary>
    public static readonly TimeSpan ForRun = TimeSpan.FromSeconds(60);

    /// <summary>How long a check may take to decide, while someone waits at a form.</summary>
    public static readonly TimeSpan ForCheck = TimeSpan.FromSeconds(5);

    /// <summary>Null if the deadline came before either a portfolio or a proof.</summary>
    /// <exception cref="InputException">The limits cannot be met.</exception>
    public static Candidate? Find(Mandate mandate, Problem problem, Deadline deadline)
    {
        var verdict = FeasibilitySearch.Decide(problem, deadline);
        if (verdict.Status == SolveStatus.Optimal)
        {
            return verdict.Best;
        }

        var refusal = verdict.Status == SolveStatus.Infeasible ? new Refusal(mandate, problem, deadline).Explain(verdict.Best) : null;
        deadline.Cancellation.ThrowIfCancellationRequested();
        return refusal is null ? null : throw refusal;
    }

    public static string Undecided(TimeSpan allowed) =>
        $"In {Wording.Number(allowed.TotalSeconds)} seconds the solver neither found a portfolio that meets every limit nor proved that there is none.";
}
