using PMsMoea.Engine;
using PMsMoea.Portfolios.Problems;

namespace PMsMoea.Portfolios.Refinement;

/// <summary>
/// Runs the searches of a round side by side. What an explorer did before can change the last digits of its next solve, so jobs are
/// dealt to a fixed number of explorers in a fixed order, and threads take whole explorers. The result cannot then depend on the threads.
/// </summary>
internal sealed class Workforce(Problem problem, Crew crew, long seed, CancellationToken cancellation)
{
    private const int Explorers = 8;

    private readonly Explorer?[] _explorers = new Explorer?[Explorers];
    private int _streams;

    public int Solves
    {
        get
        {
            var solves = 0;
            foreach (var explorer in _explorers)
            {
                solves += explorer?.Solves ?? 0;
            }

            return solves;
        }
    }

    /// <summary>Each job has a random stream of its own, whichever thread takes it. Once cancelled, jobs give null.</summary>
    public T?[] Run<T>(int jobs, Func<Explorer, int, RandomSource, T?> work)
        where T : class
    {
        var (results, first) = (new T?[jobs], _streams);
        _streams += jobs;
        crew.Run(Math.Min(jobs, Explorers), (turn, _) =>
        {
            var explorer = _explorers[turn] ??= new Explorer(problem, cancellation);
            for (var job = turn; job < jobs && !cancellation.IsCancellationRequested; job += Explorers)
            {
                results[job] = work(explorer, job, new RandomSource(seed, stream: -2 - first - job));
            }
        });
        return results;
    }
}
