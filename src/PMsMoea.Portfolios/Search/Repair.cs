using System.Runtime.CompilerServices;
using PMsMoea.Engine;
using PMsMoea.Portfolios.Numerics;
using PMsMoea.Portfolios.Problems;
using PMsMoea.Portfolios.Solving;

namespace PMsMoea.Portfolios.Search;

/// <summary>Turns a draft into a nearby feasible portfolio: first the pieces, then the budget, the other linear limits and the cost cap.</summary>
internal sealed class Repair(Problem problem, Mutation mutation)
{
    private readonly PieceRepair _pieces = new(problem, mutation);
    private readonly BudgetFit _budget = new(problem);
    private readonly WeightSolver _solver = new(problem with { Risk = null });
    private readonly Candidate _cheapest = new();

    [MethodImpl(Hot.Path)]
    public bool TryMake(Draft draft, Candidate portfolio, RandomSource random)
    {
        if (!_pieces.TryChoose(draft, portfolio, random))
        {
            return false;
        }

        // Scaling keeps the proportions that the draft asked for, but would blow up long and short positions that nearly cancel.
        var total = Vectors.Sum(portfolio.Weights);
        Vectors.Scale(portfolio.Weights, total > 0 && problem.IsLongOnly ? problem.Budget.Most / total : 1);
        if (!TryMeetLimits(portfolio) || (double.IsFinite(problem.CostCap) && !TryMeetCostCap(portfolio)))
        {
            return false;
        }

        portfolio.RemoveZeros();
        return true;
    }

    [MethodImpl(Hot.Path)]
    private bool TryMeetLimits(Candidate portfolio)
    {
        _budget.Project(portfolio);
        return problem.Rows.Length > 1 ? _solver.TryMeetLimits(portfolio) : problem.Budget.Violation(Vectors.Sum(portfolio.Weights)) <= Tolerance.Feasibility;
    }

    /// <summary>The cost is convex, so a blend with cheap weights in the same pieces costs no more than the blend of their costs.</summary>
    [MethodImpl(Hot.Path)]
    private bool TryMeetCostCap(Candidate portfolio)
    {
        var cost = problem.CostOf(portfolio);
        if (cost <= problem.CostCap)
        {
            return true;
        }

        _cheapest.Clear();
        for (var place = 0; place < portfolio.Count; place++)
        {
            _cheapest.Add(portfolio[place] with { Weight = problem.Cost.Holdings[portfolio[place].Asset] });
        }

        var least = TryMeetLimits(_cheapest) ? problem.CostOf(_cheapest) : double.PositiveInfinity;
        if (least > problem.CostCap)
        {
            return false;
        }

        // Meeting the limits may have listed further assets.
        for (var place = portfolio.Count; place < _cheapest.Count; place++)
        {
            portfolio.Add(_cheapest[place] with { Weight = 0 });
        }

        var (dear, cheap, cap) = (problem.Cost.FromSum(cost), problem.Cost.FromSum(least), problem.Cost.FromSum(problem.CostCap));
        var kept = (cap - cheap) / (dear - cheap);
        Vectors.Scale(portfolio.Weights, kept);
        Vectors.AddScaled(portfolio.Weights, 1 - kept, _cheapest.Weights);
        _budget.Restore(portfolio);
        return true;
    }
}
