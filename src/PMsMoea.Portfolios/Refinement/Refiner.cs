using PMsMoea.Engine;
using PMsMoea.Portfolios.Exact;
using PMsMoea.Portfolios.Fronts;
using PMsMoea.Portfolios.LocalSearch;
using PMsMoea.Portfolios.Models;
using PMsMoea.Portfolios.Problems;
using PMsMoea.Portfolios.Search;
using PMsMoea.Portfolios.Solving;

namespace PMsMoea.Portfolios.Refinement;

/// <summary>
/// Betters a searched front in rounds: its ends, a lattice of weighted sums, the gaps between its points, each point's best
/// place among its neighbours, deepening if the mandate is hard, and a last polish of each point chosen. The searches of a round
/// see only the archive of earlier rounds, so any number of threads gives the same front.
/// </summary>
internal sealed class Refiner
{
    private const int PolishRounds = 3;
    private const int HardEndRestarts = 40, EasyEndRestarts = 4;

    // The last round aims at as many gaps as there are to be points, and each earlier one at half as many.
    private const int GapRounds = 3;

    // However few points are asked for, the front is mapped this closely, to choose them well.
    private const int LeastWorkingPoints = 40;

    private readonly Problem _problem;
    private readonly PortfolioModel _model;
    private readonly Schedule _schedule;
    private readonly ProgressLog _progress;
    private readonly CancellationToken _cancellation;
    private readonly Workforce _workforce;
    private readonly Archive _archive;
    private readonly Enumeration? _everyChoice;
    private readonly int _objectiveCount, _working;
    private List<Found> _chosen = [];
    private int _round;

    public Refiner(
        PortfolioProblem portfolios, List<Found> searched, PortfolioModel model, Schedule schedule, Crew crew, ProgressLog progress, CancellationToken cancellation)
    {
        (_problem, _objectiveCount, _model, _progress, _cancellation) = (portfolios.Problem, portfolios.ObjectiveCount, model, progress, cancellation);
        (_schedule, _workforce) = (schedule, new Workforce(_problem, crew, model.Search.Seed, cancellation));
        _working = Math.Max(model.Points, LeastWorkingPoints);

        // Every choice is solved for every point, and a risk that is not quadratic is many times slower to solve.
        var mostChoices = (_problem.Risk!.IsQuadratic ? 4096 : 256) * 200 / Math.Max(200, model.Points);
        _everyChoice = _problem.IsConvex ? null : Enumeration.UpTo(_problem, mostChoices);
        _archive = new Archive([.. searched, portfolios.Fallback()], keepsDominated: IsHard);
    }

    private bool IsExhaustive => _problem.IsConvex || _everyChoice is not null;

    /// <summary>With only a budget, one count and a smooth risk, plain descent all but always finds the best choice. Kinks and further limits trap it.</summary>
    private bool IsHard => !IsExhaustive
        && (_problem.Rows.Length > 1 || _problem.Counts.Length > 1 || double.IsFinite(_problem.CostCap) || !_problem.Risk!.IsSmooth || !_problem.HasAlikePieces);

    private int Rounds => 6 + (2 * GapRounds) + (IsHard ? _schedule.MostDeepRounds : 0) + PolishRounds;

    public (List<Found> Front, Optimality Optimality) Refine(List<string> warnings)
    {
        Explore(_problem.Cost.Curvature > 0 ? [CurrentTargets().TowardLeastRisk()] : []);
        FindEnds(polishing: null);
        if (!IsExhaustive)
        {
            _archive.Add(ExactEnds.Settle(_problem, _objectiveCount, _archive.Front, _workforce, new Deadline(_schedule.ForExactEnd, _cancellation), warnings));
            Choose();
        }

        Map();
        if (IsHard)
        {
            Deepen();
        }
        else
        {
            Explore(CurrentTargets().Centring(_chosen), keepChosen: true);
        }

        var polishing = new Polishing(_everyChoice, IsHard ? _archive.AllStarts() : null, IsHard ? HardEndRestarts : IsExhaustive ? 0 : EasyEndRestarts);
        FindEnds(polishing);
        for (var round = 0; round < PolishRounds; round++)
        {
            Polish(polishing);
        }

        if (_cancellation.IsCancellationRequested)
        {
            return (FrontChoice.Choose(_archive.Front, _model.Points), Optimality.Searched);
        }

        // The last few unpolished points are let go, unless polishing found nothing: then the front is a best found at most.
        _chosen = FrontChoice.Choose(_archive.Polished.Count > 0 ? _archive.Polished : _archive.Front, _model.Points, _chosen);
        Note(Rounds);
        var proven = IsExhaustive && _chosen.TrueForAll(found => found.IsPolished && found.Portfolio.Solution.Status == SolveStatus.Optimal);
        return (_chosen, proven ? Optimality.Proven : Optimality.BestFound);
    }

    private Targets CurrentTargets() => new(Frame.Of(_archive.Front), _problem.Cost, _objectiveCount);

    private void FindEnds(Polishing? polishing)
    {
        var (targets, starts) = (CurrentTargets(), _archive.AllStarts());
        _archive.Add(_workforce.Run(_objectiveCount, (explorer, axis, random) =>
            explorer.FindEnd(targets.End(axis, breakTies: true), targets.End(axis, breakTies: false), starts, polishing, random)));
        Choose(keepChosen: polishing is not null);
    }

    private void Map()
    {
        var random = new RandomSource(_model.Search.Seed, stream: -1);
        Explore(CurrentTargets().Lattice());
        for (var round = 0; round < GapRounds; round++)
        {
            var isLast = round == GapRounds - 1;
            Explore(CurrentTargets().Between(_chosen, Math.Max(LeastWorkingPoints, _working >> (GapRounds - 1 - round)), random), isLast);
            Explore(CurrentTargets().Centring(_chosen), isLast);
        }
    }

    private void Explore(List<Scalarisation> targets, bool keepChosen = false)
    {
        var starts = new Starts(_archive.Front);
        _archive.Add(_workforce.Run(targets.Count, (explorer, job, _) => explorer.Explore(targets[job], starts)));
        Choose(keepChosen);
    }

    private void Deepen()
    {
        var deepening = new Deepening(_workforce, _archive, _model.Search, _objectiveCount, _cancellation);
        var gaining = true;
        for (var round = 0; round < _schedule.MostDeepRounds && gaining; round++)
        {
            gaining = deepening.Restart(CurrentTargets().Centring(_chosen), _schedule.Restarts);
            if (gaining && _schedule.UsesSwarms)
            {
                deepening.Recombine(FrontChoice.Thin(_archive.Front, _working, _chosen, exchanges: 1), CurrentTargets());
            }

            Choose(keepChosen: true);
        }

        deepening.Share(CurrentTargets().Centring(_chosen));
        Choose(keepChosen: true);
    }

    private void Polish(Polishing polishing)
    {
        _chosen = FrontChoice.Choose(_archive.Front, _model.Points, _chosen.Count <= _model.Points ? _chosen : null, exchanges: 2);
        var targets = CurrentTargets();
        var rough = _chosen.FindAll(found => !found.IsPolished);
        var results = _workforce.Run(rough.Count, (explorer, job, _) => explorer.Polish(targets.Upon(rough[job]), rough[job], polishing));
        _chosen = [.. _chosen.FindAll(found => found.IsPolished), .. _archive.Add(results, madeFrom: rough)];
        _round++;
    }

    /// <summary>Choosing afresh suits a front that is still forming. Later, exchanging the points already chosen covers more.</summary>
    private void Choose(bool keepChosen = false)
    {
        _chosen = FrontChoice.Thin(_archive.Front, _working, keepChosen ? _chosen : null, exchanges: keepChosen ? 1 : 0);
        Note(++_round);
    }

    private void Note(int round)
    {
        var live = _chosen.ConvertAll(found => new LivePoint(-found.Point.Forgone, found.Point.Risk, found.Point.Cost, null)).ToArray();
        _progress.Note(RunPhase.Refining, (double)round / Rounds, _workforce.Solves, live, checkpoint: true);
    }
}
