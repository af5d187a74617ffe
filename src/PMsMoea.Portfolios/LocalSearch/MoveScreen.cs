using System.Runtime.CompilerServices;
using PMsMoea.Portfolios.Numerics;
using PMsMoea.Portfolios.Problems;
using PMsMoea.Portfolios.Solving;

namespace PMsMoea.Portfolios.LocalSearch;

/// <summary>
/// Ranks the moves around a solved portfolio by an estimate of what each would do to its score, so that only the most promising
/// need solving. The estimate is the change in the Lagrangian bound plus the <see cref="ResponseModel"/>'s curvature.
/// </summary>
internal sealed class MoveScreen(Problem problem, WeightSolver solver, Tally tally)
{
    private readonly Duals _duals = solver.Duals;
    private readonly Shortlist _shortlist = new(problem, solver.Duals, tally);
    private readonly ResponseModel _response = new(problem, solver);
    private readonly Reach _reach = new(problem);
    private readonly Ranking _ranking = new();
    private Move[] _moves = [];
    private Estimate[] _alone = [];
    private int _listed;

    public int Count => _ranking.Count;

    public ref readonly Move this[int rank] => ref _moves[_ranking[rank]];

    public double EstimateOf(int rank) => _ranking.Key(rank);

    /// <summary>
    /// Ranks up to <paramref name="most"/> moves, made of the <paramref name="breadth"/> best falls and rises. A move whose bound
    /// is not under <paramref name="worstBound"/> is left out: with 0, those that convexity shows cannot gain.
    /// </summary>
    [MethodImpl(Hot.Path)]
    public void Rank(Candidate portfolio, int breadth, int most, double worstBound, Candidate? guide = null)
    {
        _response.Load(portfolio, _shortlist.MostChanges(breadth));
        tally.Count(portfolio);
        _shortlist.Choose(portfolio, breadth, _response.CurvaturePerSize, guide);
        _ranking.Reset(most);
        var changes = _shortlist.Changes;
        var alone = Buffers.Take(ref _alone, changes.Length);
        var (falls, isFeasible) = (_shortlist.Falls, portfolio.Solution.IsFeasible);
        _reach.Load(portfolio, changes);
        Buffers.Take(ref _moves, changes.Length * (changes.Length + 1) / 2);
        _listed = 0;
        var (bestFall, bestRise, bestBarred, bestFree) = (0.0, 0.0, 0.0, 0.0);
        for (var c = 0; c < changes.Length; c++)
        {
            (bestFall, bestRise) = c < falls ? (Math.Min(bestFall, changes[c].Bound), bestRise) : (bestFall, Math.Min(bestRise, changes[c].Bound));
            (bestBarred, bestFree) = changes[c].IsBarred ? (Math.Min(bestBarred, changes[c].Bound), bestFree) : (bestBarred, Math.Min(bestFree, changes[c].Bound));
        }

        for (var c = 0; c < changes.Length; c++)
        {
            // A change that cannot gain even beside the best partner is not worth the model's time.
            var change = changes[c];
            if (change.Bound + Math.Min(c < falls ? bestRise : bestFall, change.IsBarred ? bestFree : bestBarred) >= worstBound)
            {
                continue;
            }

            alone[c] = Best(change, _response.Add(c, change), 0);
            if (change.Bound < worstBound && !change.IsBarred && (!isFeasible || _reach.Allows(c, c)))
            {
                change = change with { To = change.To with { Weight = alone[c].Weight } };
                List(change, change, alone[c].Score);
            }
        }

        // A pair is a fall and a rise, or two on one side of which the first makes room for the second, as a sale in place of a purchase does.
        for (var a = 0; a < changes.Length; a++)
        {
            for (var b = a + 1; b < changes.Length; b++)
            {
                ref readonly Change first = ref changes[a], second = ref changes[b];
                if (((a < falls && b >= falls) || first.IsBarred != second.IsBarred)
                    && first.Bound + second.Bound < Math.Min(worstBound, _ranking.Worst) && first.To.Asset != second.To.Asset
                    && tally.Allows(TagsOf(first.From), TagsOf(first.To), TagsOf(second.From), TagsOf(second.To))
                    && (!isFeasible || _reach.Allows(a, b)))
                {
                    ListPair(first, second, _response.Pair(a, b), alone[a].Weight);
                }
            }
        }
    }

    /// <summary>The first weight goes where it would go alone, and the second then to its best given that.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void ListPair(in Change first, in Change second, (double First, double Cross, double Second) hessian, double moved)
    {
        var trade = moved - first.From.Weight;
        var answer = Best(second, hessian.Second, hessian.Cross * trade);
        var estimate = Linear(first, moved) + (hessian.First * trade * trade / 2) + answer.Score;
        if (estimate < _ranking.Worst)
        {
            List(first with { To = first.To with { Weight = moved } }, second with { To = second.To with { Weight = answer.Weight } }, estimate);
        }
    }

    /// <summary>A change's best weight and what it adds to the score, where <paramref name="push"/> adds to its slope.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Estimate Best(in Change change, double curvature, double push)
    {
        var (asset, before) = (change.To.Asset, change.From.Weight);
        ref readonly var piece = ref problem.PieceOf(change.To);
        var weight = _duals.BestWeight(asset, piece, _duals.Slope(asset, piece) + push, curvature, before);
        return new Estimate(weight, Linear(change, weight) + ((weight - before) * (push + (curvature * (weight - before) / 2))));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Linear(in Change change, double weight) =>
        _duals.Worth(change.To.Asset, problem.PieceOf(change.To), weight) - _duals.Worth(change.To.Asset, problem.PieceOf(change.From), change.From.Weight);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Tags TagsOf(in Position position) => problem.PieceOf(position).Tags;

    private void List(in Change first, in Change second, double estimate)
    {
        _moves[_listed] = new Move(first, second);
        _ranking.Offer(_listed++, estimate);
    }

    private readonly record struct Estimate(double Weight, double Score);
}
