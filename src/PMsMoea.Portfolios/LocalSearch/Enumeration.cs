using System.Runtime.CompilerServices;
using PMsMoea.Portfolios.Numerics;
using PMsMoea.Portfolios.Problems;
using PMsMoea.Portfolios.Solving;

namespace PMsMoea.Portfolios.LocalSearch;

/// <summary>Every choice of pieces that the counts and the budget admit, where there are few enough to try them all.</summary>
internal sealed class Enumeration
{
    /// <summary>A choice of more assets than this counts as many, being that much slower to solve.</summary>
    private const double SmallChoice = 12;

    /// <summary>Listing gives up after this many steps for each choice that it may list.</summary>
    private const int StepsPerChoice = 24;

    private readonly Problem _problem;
    private readonly Tally _tally;
    private readonly List<Position[]> _choices = [];
    private readonly List<Position> _path = [];
    private readonly int _most;
    private long _steps;

    private Enumeration(Problem problem, int most) => (_problem, _tally, _most, _steps) = (problem, new Tally(problem), most, (long)StepsPerChoice * most);

    /// <summary>Null when there may be more than <paramref name="most"/>.</summary>
    public static Enumeration? UpTo(Problem problem, int most)
    {
        most = (int)Math.Max(1, most / Math.Pow(Math.Max(1, problem.MostListed / SmallChoice), 2));
        var enumeration = new Enumeration(problem, most);
        return problem.Eligible.Length - problem.Required.Length <= most && enumeration.Extend(0, 0) ? enumeration : null;
    }

    /// <summary>
    /// Leaves the best of all choices in <paramref name="portfolio"/>. A choice is skipped only when the Lagrangian bound shows that it
    /// cannot win, and the result is optimal only if every solve that mattered was.
    /// </summary>
    [MethodImpl(Hot.Path)]
    public void TryAll(Candidate portfolio, Scalarisation scalarisation, WeightSolver solver, CancellationToken cancellation)
    {
        solver.Solve(portfolio, scalarisation, Tolerance.Exact);
        var (start, trial) = (portfolio.Snapshot(), new Candidate());
        var bound = start.Solution.IsFeasible ? new LagrangianBound(_problem, solver.Duals, start) : null;
        var stalled = false;
        foreach (var choice in _choices)
        {
            var toBeat = portfolio.Solution.IsFeasible ? portfolio.Solution.Score - Tolerance.Exact : double.PositiveInfinity;
            if (bound?.Of(choice) >= toBeat || cancellation.IsCancellationRequested)
            {
                continue;
            }

            trial.Clear();
            trial.Solution = start.Solution;
            foreach (var position in choice)
            {
                trial.Add(position with { Weight = start.Assets.IndexOf(position.Asset) is >= 0 and var place ? start.Weights[place] : 1.0 / choice.Length });
            }

            solver.Solve(trial, scalarisation, Tolerance.Exact, Cutoff.Certain(toBeat));
            stalled |= trial.Solution.Status == SolveStatus.Stalled;
            if (trial.Solution.IsFeasible && trial.Solution.Score < toBeat)
            {
                portfolio.CopyFrom(trial);
            }
        }

        stalled |= cancellation.IsCancellationRequested;
        portfolio.Solution = stalled && portfolio.Solution.IsFeasible ? portfolio.Solution with { Status = SolveStatus.Stalled } : portfolio.Solution;
    }

    /// <summary>Gives each asset from this one on a piece, and returns false once there are too many choices or steps.</summary>
    [MethodImpl(Hot.Path)]
    private bool Extend(int next, double floors)
    {
        var eligible = _problem.Eligible;
        for (var i = next; i < eligible.Length; i++)
        {
            // This asset is the next that leaves its rest, which a required one always does.
            var (asset, rest) = (eligible[i], _problem.Rest(eligible[i]));
            var pieces = _problem.Pieces[asset];
            var isRequired = !pieces[0].Contains(0);
            for (var piece = isRequired ? 0 : 1; piece < pieces.Length; piece++)
            {
                if (--_steps < 0)
                {
                    return false;
                }

                if (!Visit(new Position(asset, piece, 0), rest, i + 1, floors + pieces[piece].Low))
                {
                    return false;
                }
            }

            if (isRequired)
            {
                return true;
            }
        }

        if (_tally.IsWithinLimits && CanFillBudget() && !IsInsideAnother())
        {
            _choices.Add([.. _path]);
        }

        return _choices.Count <= _most;
    }

    [MethodImpl(Hot.Path)]
    private bool Visit(Position position, in Piece rest, int next, double floors)
    {
        ref readonly var piece = ref _problem.PieceOf(position);
        if ((_path.Count >= _problem.MostListed && !piece.Contains(0)) || (_problem.IsLongOnly && floors > _problem.Budget.Most + Tolerance.Feasibility))
        {
            return true;
        }

        // A count that is over its limit can only be mended by an asset that rests in a counted piece.
        _tally.Move(rest, piece);
        _path.Add(position);
        var goesOn = (_tally.Misses().Over > 0 && _problem.RestsAreUncounted) || Extend(next, floors);
        _path.RemoveAt(_path.Count - 1);
        _tally.Move(piece, rest);
        return goesOn;
    }

    private bool CanFillBudget()
    {
        var caps = _problem.Elastic.Length > 0 ? double.PositiveInfinity : 0;
        foreach (var position in _path)
        {
            caps += _problem.PieceOf(position).High;
        }

        return caps >= _problem.Budget.Least - Tolerance.Feasibility;
    }

    /// <summary>With no floor an asset can be held at 0, so a choice that has room for it too includes this one.</summary>
    private bool IsInsideAnother()
    {
        var listed = 0;
        foreach (var asset in _problem.Eligible)
        {
            if (listed < _path.Count && _path[listed].Asset == asset)
            {
                listed++;
            }
            else if (_problem.Pieces[asset] is [{ IsPoint: true } rest, var wider, ..]
                && wider.Contains(0) && wider.FixedCost <= rest.FixedCost && _tally.Allows(rest.Tags, wider.Tags))
            {
                return true;
            }
        }

        return false;
    }
}
