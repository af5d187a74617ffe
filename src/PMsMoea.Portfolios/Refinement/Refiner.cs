using PMsMoea.Engine;
using PMsMoea.Portfolios.Fronts;
using PMsMoea.Portfolios.Limits;
using PMsMoea.Portfolios.Models;
using PMsMoea.Portfolios.Search;

namespace PMsMoea.Portfolios.Refinement;

/// <summary>
/// Betters a searched front in rounds: its ends, a lattice of weighted sums, the gaps between its points, each point's best
/// place among its neighbours, and a last polish of each point chosen. The aims of a round see only the archive of earlier rounds,
/// so any number of threads gives the same front.
/// </summary>
internal sealed class Refiner(PortfolioProblem problem, PortfolioModel model, Crew crew, ProgressLog progress, CancellationToken cancellation)
{
    private const int PolishRounds = 3;

    // The first round aims at this many gaps, and each later one at twice as many.
    private const int FirstGaps = 50;

    private readonly Rebalancing _task = problem.Task;
    private readonly Explorer?[] _explorers = new Explorer?[crew.Threads];
    private readonly RandomSource _random = new(model.Search.Seed, stream: -1);

    // However few points are asked for, the front is mapped closely enough to choose them well.
    private readonly int _working = Math.Max(model.Points, 40);
    private readonly List<Found> _polished = [];
    private List<Found> _archive = [];
    private List<Found> _chosen = [];
    private int _round;

    private int GapRounds => Math.Max(3, 1 + (int)Math.Ceiling(Math.Log2((double)_working / FirstGaps)));

    public (List<Found> Front, Optimality Optimality) Refine(List<Found> searched)
    {
        _archive = [.. searched, Found.Unsolved(_task, problem.Feasible, _task.CreateScratch())];
        var everySet = _task.Mandate.IsConvex ? null : AllSets.UpTo(_task.Mandate, MostSetsToTry());
        FindEnds(everySet, isFinal: false);
        Explore(CurrentAims().Lattice());
        for (var round = 0; round < GapRounds; round++)
        {
            Explore(CurrentAims().Between(_chosen, Math.Min(_working, FirstGaps << round), _random));
            Explore(CurrentAims().Centring(_chosen));
        }

        FindEnds(everySet, isFinal: true);
        for (var round = 0; round < PolishRounds; round++)
        {
            Polish(everySet);
        }

        if (cancellation.IsCancellationRequested)
        {
            return (FrontChoice.Choose(_archive, model.Points), Optimality.Searched);
        }

        // The last few unpolished points are let go, unless polishing found nothing: then the front is a best found at most.
        _chosen = FrontChoice.Choose(_polished.Count > 0 ? _polished : _archive, model.Points, _chosen);
        Note();
        var proven = (_task.Mandate.IsConvex || everySet is not null) && _chosen.TrueForAll(found => found.IsPolished && found.Portfolio.IsConverged);
        return (_chosen, proven ? Optimality.Proven : Optimality.BestFound);
    }

    /// <summary>Every set is solved for every point, and a risk that is not quadratic is many times slower to solve.</summary>
    private int MostSetsToTry() => (_task.Risk!.IsQuadratic ? 4096 : 256) * 200 / Math.Max(200, model.Points);

    private Aims CurrentAims() => new(new Frame(Found.Objectives(_archive)), _task.Cost, problem.ObjectiveCount);

    private void FindEnds(List<int[]>? everySet, bool isFinal)
    {
        var aims = CurrentAims();
        Run(problem.ObjectiveCount, (explorer, axis) => explorer.FindEnd(aims.End(axis, breakTies: true), aims.End(axis, breakTies: false), _archive, everySet, isFinal));
        Choose();
    }

    private void Explore(List<Aim> aims)
    {
        Run(aims.Count, (explorer, job) => explorer.Explore(aims[job], _archive));
        Choose();
    }

    private void Polish(List<int[]>? everySet)
    {
        _chosen = FrontChoice.Choose(_archive, model.Points, _chosen.Count <= model.Points ? _chosen : null, exchanges: 2);
        var aims = CurrentAims();
        var rough = _chosen.FindAll(found => !found.IsPolished);
        var results = Run(rough.Count, (explorer, job) => explorer.Polish(aims.Upon(rough[job]), rough[job], everySet), replacing: rough);
        _chosen = [.. _chosen.FindAll(found => found.IsPolished), .. results];
    }

    private List<Found> Run(int jobs, Func<Explorer, int, Found?> work, List<Found>? replacing = null)
    {
        var results = new Found?[jobs];
        crew.Run(jobs, (job, worker) =>
            results[job] = cancellation.IsCancellationRequested ? null : work(_explorers[worker] ??= new Explorer(_task, cancellation), job));

        var found = new List<Found>(jobs);
        var replaced = new HashSet<Found>();
        for (var job = 0; job < jobs; job++)
        {
            if (results[job] is { } result)
            {
                found.Add(result);
                replaced.Add(replacing?[job] ?? result);
            }
        }

        _polished.AddRange(found.FindAll(result => result.IsPolished));
        _archive.RemoveAll(replaced.Contains);
        _archive = FrontChoice.Undominated([.. found, .. _archive]);
        _round++;
        return found;
    }

    private void Choose()
    {
        _chosen = FrontChoice.Choose(_archive, _working, exchanges: 0);
        Note();
    }

    private void Note()
    {
        var solves = 0;
        foreach (var explorer in _explorers)
        {
            solves += explorer?.Solves ?? 0;
        }

        var live = _chosen.ConvertAll(found => new LivePoint(-found.Point.Forgone, found.Point.Risk, found.Point.Cost, null)).ToArray();
        progress.Note(RunPhase.Refining, (double)_round / (3 + (2 * GapRounds) + PolishRounds), solves, live, checkpoint: true);
    }
}
