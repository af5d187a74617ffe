using System.Runtime.CompilerServices;
using PMsMoea.Engine;
using PMsMoea.Portfolios.Numerics;

namespace PMsMoea.Portfolios.Search;

/// <summary>
/// A model as the engine's problem. The genes are the number held and then an asset and its weight for each,
/// so that work on a portfolio grows with what it holds and not with the universe.
/// </summary>
internal sealed class PortfolioProblem : IProblem
{
    public PortfolioProblem(FittedModel model, Crew crew)
    {
        Feasible = model.FindFeasible();
        (Task, ObjectiveCount) = (model.TaskFrom(Feasible), model.ObjectiveCount);
        Task.Risk!.Prepare(crew);
    }

    public Rebalancing Task { get; }

    /// <summary>A portfolio that meets every limit.</summary>
    public Candidate Feasible { get; }

    public int ObjectiveCount { get; }

    public int GeneCount => 1 + (2 * Task.Mandate.MaxHeld);

    [MethodImpl(Hot.Path)]
    public static void Decode(ReadOnlySpan<double> genes, Candidate portfolio)
    {
        portfolio.Clear();
        for (var i = 1; i < 2 * (int)genes[0]; i += 2)
        {
            portfolio.Add((int)genes[i], genes[i + 1]);
        }
    }

    [MethodImpl(Hot.Path)]
    public static void Encode(Candidate portfolio, Span<double> genes)
    {
        var assets = portfolio.Assets;
        var weights = portfolio.Weights;
        genes[0] = assets.Length;
        for (var i = 0; i < assets.Length; i++)
        {
            (genes[(2 * i) + 1], genes[(2 * i) + 2]) = (assets[i], weights[i]);
        }
    }

    public IBreeder CreateBreeder(SearchSettings settings) => new PortfolioBreeder(this);
}
