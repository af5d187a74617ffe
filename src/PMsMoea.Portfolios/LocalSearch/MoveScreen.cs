using System.Runtime.CompilerServices;
using PMsMoea.Portfolios.Numerics;
using PMsMoea.Portfolios.Problems;
using PMsMoea.Portfolios.Solving;

namespace PMsMoea.Portfolios.LocalSearch;

/// <summary>
/// Ranks the moves around a solved portfolio by an estimate of what each would do to its score, so that only the most promising
/// need solving. The estimate is the change in the Lagrangian bound plus the <see cref="ResponseModel"/>'s curvature.
/// </summary>
internal sealed class MoveScreen(Problem problem, WeightSolver solver)
{
    private readonly Duals _duals = solver.Duals;
    private readonly Shortlist _shortlist = new(problem, solver.Duals);
    private readonly ResponseModel _response = new(problem, solver);
    private readonly Tally _tally = new(problem);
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
        _shortlist.Choose(portfolio, breadth, _response.CurvaturePerSize, guide);
        _tally.Count(portfolio);
        _ranking.Reset(most);
        var changes = _shortlist.Changes;
        var alone = Buffers.Take(ref _alone, changes.Length);
        var (falls, isFeasible) = (_shortlist.Falls, portfolio.Solution.IsFeasible);
        _reach.Load(portfolio, changes);
        Buffers.Take(ref _moves, changes.Length + (falls * (changes.Length - falls)));
        _listed = 0;
        double bestFall = 0, bestRise = 0;
        for (var c = 0; c < changes.Length; c++)
        {
            (bestFall, bestRise) = c < falls ? (Math.Min(bestFall, changes[c].Bound), bestRise) : (bestFall, Math.Min(bestRise, changes[c].Bound));
        }

        for (var c = 0; c < changes.Length; c++)
        {
            // A change that cannot gain even beside the best partner is not worth the model's time.
            var change = changes[c];
            if (change.Bound + (c < falls ? bestRise : bestFall) >= worstBound)
            {
                continue;
            }

            alone[c] = Best(change, _response.Add(c, change), 0);
            if (change.Bound < worstBound && _tally.Allows(TagsOf(change.From), TagsOf(change.To)) && (!isFeasible || _reach.Allows(c, c)))
            {
                change = change with { To = change.To with { Weight = alone[c].Weight } };
                List(change, change, alone[c].Score);
            }
        }

        for (var fall = 0; fall < falls; fall++)
        {
            for (var rise = falls; rise < changes.Length; rise++)
            {
                ref readonly Change first = ref changes[fall], second = ref changes[rise];
                if (first.Bound + second.Bound < Math.Min(worstBound, _ranking.Worst) && first.To.Asset != second.To.Asset
                    && _tally.Allows(TagsOf(first.From), TagsOf(first.To), TagsOf(second.From), TagsOf(second.To))
                    && (!isFeasible || _reach.Allows(fall, rise)))
                {
                    ListPair(first, second, _response.Pair(fall, rise), alone[fall].Weight);
                }
            }
        }
    }

    /// <summary>The falling weight goes where it would go alone, and the rising one then to its best given that.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void ListPair(in Change fall, in Change rise, (double Fall, double Cross, double Rise) hessian, double fallen)
    {
        var trade = fallen - fall.From.Weight;
        var risen = Best(rise, hessian.Rise, hessian.Cross * trade);
        var estimate = Linear(fall, fallen) + (hessian.Fall * trade * trade / 2) + risen.Score;
        if (estimate < _ranking.Worst)
        {
            List(fall with { To = fall.To with { Weight = fallen } }, rise with { To = rise.To with { Weight = risen.Weight } }, estimate);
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
