using System.Runtime.CompilerServices;
using PMsMoea.Engine;
using PMsMoea.Portfolios.Costs;
using PMsMoea.Portfolios.Fronts;
using PMsMoea.Portfolios.Numerics;
using PMsMoea.Portfolios.Solving;

namespace PMsMoea.Portfolios.Refinement;

/// <summary>The scalarisations to solve next, given the box around the front so far.</summary>
internal sealed class Targets(Frame frame, TradingCost cost, int objectiveCount)
{
    // Small enough not to move an end, and large enough to choose among ties for it.
    private const double TieBreak = 1e-6;

    // An objective with no range yet is scaled by its size, since the first solves may well give it one.
    private readonly Triple _scale = new(ScaleOf(frame, 0), ScaleOf(frame, 1), objectiveCount == Triple.Axes ? ScaleOf(frame, 2) : 0);

    public Scalarisation End(int axis, bool breakTies) => Weighted(Triple.Unit(axis) + Triple.All(breakTies ? TieBreak : 0));

    /// <summary>A step toward the least risk. From hundreds of holdings, the curve of a distance sheds most of them far sooner than the risk alone would.</summary>
    public Scalarisation TowardLeastRisk() => Weighted(new Triple(TieBreak, 1, 0.01));

    /// <summary>Weighted sums over a lattice, squared so that as many fall on the front's steep flanks as on its knee.</summary>
    public List<Scalarisation> Lattice()
    {
        var divisions = objectiveCount == Triple.Axes ? 8 : 24;
        var targets = new List<Scalarisation>();
        for (var c = 0; c <= (objectiveCount == Triple.Axes ? divisions : 0); c++)
        {
            for (var r = 0; r + c <= divisions; r++)
            {
                var place = new Triple(divisions - r - c, r, c);
                if (place.Largest < divisions)
                {
                    targets.Add(Weighted((1 / place.Dot(place) * place * place) + Triple.All(1e-4)));
                }
            }
        }

        return targets;
    }

    /// <summary>Targets in the gaps between neighbours on the front, the wider ones more often.</summary>
    [MethodImpl(Hot.Path)]
    public List<Scalarisation> Between(List<Found> front, int count, RandomSource random)
    {
        var places = frame.Place(Found.Objectives(front));
        var targets = new List<Scalarisation>(count);
        for (var n = 0; n < count; n++)
        {
            // One target goes near the middle of its gap, and many spread over it.
            var (from, to) = (front[n % front.Count], front[Neighbour(places, n % front.Count, random)]);
            var share = 0.5 + ((count > 2 * front.Count ? 1 : 0.5) * (random.NextDouble() - 0.5));
            var lean = ((1 - share) * Lean(from)) + (share * Lean(to));

            // Without some lean on every objective, targets between two points of the front's edge would never leave the edge.
            lean += 0.02 * new Triple(Cubed(random), Cubed(random), Cubed(random));
            targets.Add(At(((1 - share) * from.Point) + (share * to.Point), lean, softness: 0.03));
        }

        return targets;
    }

    /// <summary>
    /// For each portfolio, a target at the place where it would add most to the hypervolume of the others.
    /// Scaling each objective by the depth of the portfolio's own share makes the score follow that volume.
    /// </summary>
    [MethodImpl(Hot.Path)]
    public List<Scalarisation> Centring(List<Found> front)
    {
        var places = frame.Place(Found.Objectives(front));
        var others = new OwnShare(places.Length);
        foreach (var place in places)
        {
            others.Add(place);
        }

        var targets = new List<Scalarisation>(places.Length);
        for (var i = 0; i < places.Length; i++)
        {
            others.Remove(places[i]);
            var depth = Triple.Max(others.Depth(places[i]), Triple.All(1e-4));
            others.Add(places[i]);
            var (point, least) = (front[i].Point, -(-1 * depth).Largest);
            var scale = ScaleAt(point.Cost) * new Triple(least / depth.Forgone, least / depth.Risk, least / depth.Cost);
            targets.Add(Scalarisation.SmoothMaximum(point with { Cost = cost.ToSum(point.Cost) }, scale, Triple.All(1), softness: least));
        }

        return targets;
    }

    /// <summary>A target that the portfolio itself meets, unless something dominates it or very nearly does.</summary>
    public Scalarisation Upon(Found portfolio) => At(portfolio.Point, Lean(portfolio), softness: 0.01);

    private static double Cubed(RandomSource random) => Math.Pow(random.NextDouble(), 3);

    private static double ScaleOf(Frame frame, int axis) =>
        frame.Scale[axis] > 0 ? frame.Scale[axis] : 1 / (Math.Abs(frame.Best[axis]) + (1e9 * frame.Noise[axis]));

    /// <summary>The nearest point along one of the six half-axes, picked with a chance in proportion to how far it is.</summary>
    [MethodImpl(Hot.Path)]
    private static int Neighbour(Triple[] places, int from, RandomSource random)
    {
        Span<int> nearest = [from, from, from, from, from, from];
        Span<double> squares = [0, 0, 0, 0, 0, 0];
        for (var to = 0; to < places.Length; to++)
        {
            var gap = places[to] - places[from];
            var parts = gap * gap;
            var axis = parts.Forgone == parts.Largest ? 0 : parts.Risk == parts.Largest ? 1 : 2;
            var side = (2 * axis) + (gap[axis] > 0 ? 1 : 0);
            if (to != from && (nearest[side] == from || parts.Sum < squares[side]))
            {
                (nearest[side], squares[side]) = (to, parts.Sum);
            }
        }

        var (pick, total) = (from, 0.0);
        for (var side = 0; side < nearest.Length; side++)
        {
            // With another point in between, this one is no neighbour: the front just happens to turn that way further on.
            var length = Math.Sqrt(squares[side]);
            foreach (var other in nearest)
            {
                length = (places[other] - places[from]).Dot(places[other] - places[nearest[side]]) < 0 ? 0 : length;
            }

            total += length;
            pick = random.NextDouble() * total < length ? nearest[side] : pick;
        }

        return pick;
    }

    private Scalarisation Weighted(Triple lean) =>
        Scalarisation.WeightedSum(lean * ScaleAt(frame.Best.Cost + (frame.Range.Cost / 2)), frame.Best with { Cost = cost.ToSum(frame.Best.Cost) });

    private Scalarisation At(Triple point, Triple lean, double softness) =>
        Scalarisation.SmoothMaximum(point with { Cost = cost.ToSum(point.Cost) }, ScaleAt(point.Cost), lean + Triple.All(1e-6), softness);

    /// <summary>The trade-off at which a portfolio was solved, in scaled objectives; an even one if it never was.</summary>
    private Triple Lean(Found portfolio)
    {
        var (prices, scale) = (portfolio.Portfolio.Solution.Prices, ScaleAt(portfolio.Point.Cost));
        var lean = new Triple(prices.Forgone / scale.Forgone, prices.Risk / scale.Risk, scale.Cost > 0 ? prices.Cost / scale.Cost : 0);
        lean = lean.Sum > 0 ? lean : new Triple(1, 1, scale.Cost > 0 ? 1 : 0);
        return 1 / lean.Sum * lean;
    }

    /// <summary>The solver sees a distance squared, so its scale depends on where the target is.</summary>
    private Triple ScaleAt(double costThere) =>
        _scale.Cost > 0 ? _scale with { Cost = _scale.Cost / cost.SumPerCost(Math.Max(costThere, 0.02 / _scale.Cost)) } : _scale;
}
