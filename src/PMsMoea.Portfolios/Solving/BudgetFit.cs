using System.Runtime.CompilerServices;
using PMsMoea.Portfolios.Numerics;
using PMsMoea.Portfolios.Problems;

namespace PMsMoea.Portfolios.Solving;

/// <summary>Brings a portfolio's weights within their pieces and, as far as those allow, within the budget. One thread's own.</summary>
internal sealed class BudgetFit(Problem problem)
{
    private double[] _low = [], _high = [];

    /// <summary>Moves to the nearest such weights.</summary>
    public void Project(Candidate portfolio) => TryFit(portfolio, onlyLoose: false);

    /// <summary>The same, but if the rest have room it leaves alone the weights that sit on an end of their piece or on a holding.</summary>
    [MethodImpl(Hot.Path)]
    public void Restore(Candidate portfolio)
    {
        var weights = portfolio.Weights;
        var total = 0.0;
        for (var place = 0; place < weights.Length; place++)
        {
            total += weights[place] = problem.PieceOf(portfolio[place]).Nearest(weights[place]);
        }

        if (problem.Budget.Violation(total) > Tolerance.Rounding && !TryFit(portfolio, onlyLoose: true))
        {
            Project(portfolio);
        }
    }

    [MethodImpl(Hot.Path)]
    private bool TryFit(Candidate portfolio, bool onlyLoose)
    {
        Span<double> weights = portfolio.Weights, low = Buffers.Take(ref _low, weights.Length), high = Buffers.Take(ref _high, weights.Length);
        double least = 0, most = 0, total = 0;
        for (var place = 0; place < weights.Length; place++)
        {
            ref readonly var piece = ref problem.PieceOf(portfolio[place]);
            (low[place], high[place]) = onlyLoose && !problem.IsLoose(portfolio[place]) ? (weights[place], weights[place]) : (piece.Low, piece.High);
            (least, most, total) = (least + low[place], most + high[place], total + piece.Nearest(weights[place]));
        }

        var wanted = Vectors.Clamp(total, problem.Budget.Least, problem.Budget.Most);
        var reached = Vectors.Clamp(wanted, least, most);
        if (onlyLoose && Math.Abs(reached - wanted) > Tolerance.Rounding)
        {
            return false;
        }

        Budget.Project(weights, low, high, reached);
        return true;
    }
}
