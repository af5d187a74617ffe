using PMsMoea.Portfolios.Numerics;

namespace PMsMoea.Portfolios.Problems;

/// <summary>How a solve ended. Only <see cref="Optimal"/> may count toward a proof.</summary>
internal enum SolveStatus
{
    /// <summary>No solver has seen these weights.</summary>
    Unsolved,

    /// <summary>Feasible, and the conditions for an optimum hold on the problem's own data, to the tolerance asked for.</summary>
    Optimal,

    /// <summary>Feasible, but the solver could get no nearer to those conditions.</summary>
    Stalled,

    /// <summary>A bound showed that the score to beat was out of reach, so the solve was given up.</summary>
    CutOff,

    /// <summary>No weights meet the limits.</summary>
    Infeasible,

    /// <summary>A time limit or a cancellation came first.</summary>
    OutOfTime,
}

/// <summary>What a solve found out about a portfolio.</summary>
/// <param name="Status">How it ended.</param>
/// <param name="Score">Less is better. For infeasible weights, how far they break the limits.</param>
/// <param name="Point">The objectives as solvers see them: the cost is the sum of its parts, not yet a distance.</param>
/// <param name="Prices">The trade-off between the objectives at which the weights are the best for their pieces.</param>
/// <param name="CapPrice">What the cap on cost adds to the cost's price.</param>
internal readonly record struct Solution(SolveStatus Status, double Score, Triple Point = default, Triple Prices = default, double CapPrice = 0)
{
    public bool IsFeasible => Status is SolveStatus.Optimal or SolveStatus.Stalled;

    /// <summary>Feasible weights beat infeasible ones, and otherwise the lower score wins, if by more than the margin.</summary>
    public bool Beats(in Solution other, double margin = 0) => IsFeasible
        ? !other.IsFeasible || Score < other.Score - margin
        : Status == SolveStatus.Infeasible && other.Status == SolveStatus.Infeasible && Score < other.Score - Math.Max(margin, Tolerance.Feasibility);
}
