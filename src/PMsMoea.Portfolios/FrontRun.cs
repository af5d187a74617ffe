using PMsMoea.Engine;
using PMsMoea.Portfolios.Fronts;
using PMsMoea.Portfolios.Refinement;
using PMsMoea.Portfolios.Search;

namespace PMsMoea.Portfolios;

/// <summary>One run from start to end: fit, search, refine, choose.</summary>
internal static class FrontRun
{
    // Refinement needs only somewhere to start, and its fronts are no better after the paper's 200 generations.
    private const int GenerationsBeforeRefinement = 20;

    public static Front Execute(FittedModel fitted, int threads, Action<RunProgress>? report, CancellationToken cancellation)
    {
        var (returns, model) = (fitted.Returns, fitted.Model);
        var progress = new ProgressLog(report);
        using var crew = new Crew(threads);
        var problem = new PortfolioProblem(fitted, crew);
        var settings = model.Refine ? model.Search with { Evaluations = model.Search.Evaluations ?? (GenerationsBeforeRefinement * model.Search.Population) } : model.Search;

        var (searched, evaluations) = SwarmPhase.Run(problem, settings, crew, progress, cancellation);
        var chosen = searched = FrontChoice.Choose(searched, model.Points);
        var optimality = Optimality.Searched;
        if (model.Refine && !cancellation.IsCancellationRequested)
        {
            (chosen, optimality) = new Refiner(problem, model, crew, progress, cancellation).Refine(searched);
        }

        return new Front
        {
            Model = model,
            Portfolios = Describe(fitted, chosen),
            Current = fitted.DescribeHoldings(),
            Periods = returns.Periods,
            PeriodsPerYear = returns.PeriodsPerYear,
            Evaluations = evaluations,
            Optimality = optimality,
            RefinementGain = optimality == Optimality.Searched ? null : Frame.Gain(Found.Objectives(searched), Found.Objectives(chosen)),
            IsPartial = cancellation.IsCancellationRequested,
            Convergence = progress.Convergence(),
            Warnings = fitted.Warnings,
        };
    }

    private static List<Portfolio> Describe(FittedModel fitted, List<Found> chosen)
    {
        var portfolios = chosen.ConvertAll(found => fitted.Describe(found.Portfolio));
        portfolios.Sort((a, b) => a.Risk != b.Risk ? a.Risk.CompareTo(b.Risk) : a.Return.CompareTo(b.Return));
        return portfolios;
    }
}
