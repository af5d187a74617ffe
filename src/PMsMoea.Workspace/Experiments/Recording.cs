using System.Diagnostics;
using PMsMoea.Engine;

namespace PMsMoea.Workspace.Experiments;

/// <summary>One timed search, with its front at each checkpoint. The last checkpoint is the end of the budget.</summary>
/// <param name="Seed">The search's seed.</param>
/// <param name="Seconds">The time of the search alone, without the looks at its front.</param>
/// <param name="Fronts">The evaluations spent at each checkpoint, and the non-dominated points then.</param>
public sealed record Recording(long Seed, double Seconds, IReadOnlyList<(int Evaluations, double[] Points)> Fronts)
{
    public double[] Front => Fronts[^1].Points;

    public static Recording Of(IProblem problem, SearchSettings settings, int threads, int checkpoints, CancellationToken cancellation)
    {
        var fronts = new List<(int, double[])>();
        var clock = Stopwatch.StartNew();
        using var search = new Search(problem, settings, threads);
        for (var checkpoint = 1; search.Evaluations < search.Budget; checkpoint++)
        {
            // Squares put the checkpoints closest together at the start, where a front changes fastest.
            var due = (long)search.Budget * checkpoint * checkpoint / (checkpoints * checkpoints);
            if (search.Evaluations >= due)
            {
                continue;
            }

            clock.Start();
            while (search.Evaluations < due)
            {
                search.Step((int)Math.Ceiling((double)(due - search.Evaluations) / settings.Population), cancellation);
                cancellation.ThrowIfCancellationRequested();
            }

            clock.Stop();
            fronts.Add((search.Evaluations, NonDominated.Points(search.Points(), problem.ObjectiveCount)));
        }

        return new Recording(settings.Seed, clock.Elapsed.TotalSeconds, fronts);
    }

    /// <summary>A tiny search that passes through every stage, so that no timed one pays for compiling the code.</summary>
    public static void WarmUp(IProblem problem, Algorithm algorithm, CancellationToken cancellation)
    {
        var tiny = new SearchSettings { Algorithm = algorithm, Population = 40, Evaluations = 400, GenerationsPerExchange = 1, ExchangesPerCycle = 2 };
        Of(problem, tiny, threads: 1, checkpoints: 1, cancellation);
    }
}
