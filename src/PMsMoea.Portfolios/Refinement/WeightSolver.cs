using System.Runtime.CompilerServices;
using PMsMoea.Portfolios.Limits;
using PMsMoea.Portfolios.Numerics;

namespace PMsMoea.Portfolios.Refinement;

/// <summary>
/// The best weights for one set of assets: an active-set Newton method that starts from the weights it is given.
/// A weight is pinned while it sits on its floor, its cap or its kink, and is otherwise free to move between two of them.
/// </summary>
internal sealed class WeightSolver
{
    private const int MostPasses = 12;
    private const int FewReleases = 4;
    private const int ManyFree = 48;
    private const double LeastSlopeGap = 1e-10;

    private readonly Rebalancing _task;
    private readonly BoundedWeights _bounds;
    private readonly NewtonStep _newton;
    private readonly Ranking _keenest;

    // By position: the slopes of buying and of selling a little, the side of the kink that a move is on, and the move.
    private readonly double[] _buying, _selling, _sides, _direction;

    // By free weight. A released weight has just been unpinned, and must move the way of its sign.
    private readonly int[] _free;
    private readonly double[] _released, _slopes, _step, _low, _high, _before, _leap;
    private int _freeCount;

    public WeightSolver(Rebalancing task)
    {
        var capacity = task.Mandate.MaxHeld;
        (_task, _bounds, Objective, _free) = (task, new BoundedWeights(task.Mandate), new SetObjective(task), new int[capacity]);
        (_newton, _keenest) = (new NewtonStep(Objective, task.Cost.Curvature, capacity), new Ranking(capacity));
        (_buying, _selling, _sides, _direction) = (new double[capacity], new double[capacity], new double[capacity], new double[capacity]);
        (_released, _slopes, _step) = (new double[capacity], new double[capacity], new double[capacity]);
        (_low, _high, _before, _leap) = (new double[capacity], new double[capacity], new double[capacity], new double[capacity]);
    }

    /// <summary>After a solve it stands at the solution.</summary>
    public SetObjective Objective { get; }

    /// <summary>The least slope at which some held asset can take more weight; infinite if none can.</summary>
    public double CheapestBuy { get; private set; }

    /// <summary>The greatest slope at which some held asset can give up weight; minus infinity if none can.</summary>
    public double BestSale { get; private set; }

    /// <summary>
    /// Solves a set that the mandate admits, to within <paramref name="tolerance"/> of the aim's least score.
    /// It gives up, leaving an infinite value, once the set cannot meet the limits or score under <paramref name="cutoff"/>.
    /// </summary>
    [MethodImpl(Hot.Path)]
    public void Solve(Candidate portfolio, Aim aim, double tolerance, double cutoff = double.PositiveInfinity)
    {
        _bounds.Restore(portfolio, _task.Cost.Holdings);
        Objective.Load(portfolio, aim);
        var penalties = Objective.Penalties;
        for (var pass = 1; ; pass++)
        {
            portfolio.IsConverged = Descend(portfolio, pass == 1 ? tolerance : 1e-4 * tolerance);
            (portfolio.Point, portfolio.Prices, portfolio.Value) = (Objective.Point, Objective.AimPrices, Objective.Value);
            var error = penalties.Error();
            portfolio.IsFeasible = error <= Budget.Slack;

            // With no aim the penalty itself is the score, and it leads a search toward sets that are feasible.
            var closeEnough = pass == MostPasses ? Budget.Slack : Math.Clamp(tolerance / 100, 1e-13, Budget.Slack);
            if (error <= closeEnough || (aim == Aim.AnyFeasible && error > 1e-6))
            {
                return;
            }

            if (pass == MostPasses || Objective.Value >= cutoff)
            {
                (portfolio.Value, portfolio.IsFeasible) = (double.PositiveInfinity, false);
                return;
            }

            penalties.Tighten();
        }
    }

    [MethodImpl(Hot.Path)]
    private bool Descend(Candidate portfolio, double tolerance)
    {
        // Settled means that the free weights have nothing left to gain, so only a release can help.
        var settled = false;
        Objective.Update();
        for (var round = 0; round < 400 + (20 * portfolio.Count); round++)
        {
            var (level, spread) = Classify(portfolio);
            if (BestSale - CheapestBuy <= double.MaxNative(tolerance, LeastSlopeGap))
            {
                return true;
            }

            var anyReleased = Release(portfolio, level, settled ? 0 : spread);
            if (settled && !anyReleased)
            {
                return true;
            }

            var gain = ChooseStep();
            var wasSettled = settled;
            settled = gain <= 0 || (Move(portfolio, gain) && gain < tolerance);
            if (settled && wasSettled)
            {
                Classify(portfolio);
                return true;
            }
        }

        Classify(portfolio);
        return false;
    }

    /// <summary>Lists the free weights, and returns the slope that they share at an optimum and how far they are from it.</summary>
    [MethodImpl(Hot.Path)]
    private (double Level, double Spread) Classify(Candidate portfolio)
    {
        var assets = portfolio.Assets;
        var weights = portfolio.Weights;
        var (mandate, cost, price) = (_task.Mandate, _task.Cost, Objective.Prices.Cost);
        double buy = double.PositiveInfinity, sale = double.NegativeInfinity, least = buy, most = sale;
        _freeCount = 0;
        for (var i = 0; i < assets.Length; i++)
        {
            var (asset, weight, slope) = (assets[i], weights[i], Objective.Slopes[i]);
            var (held, kink) = (cost.Holdings[asset], price * cost.Rates[asset]);
            var (canRise, canFall) = (weight < mandate.Caps[asset], weight > mandate.Floors[asset]);
            _buying[i] = canRise ? slope + (weight >= held ? kink : -kink) : double.PositiveInfinity;
            _selling[i] = canFall ? slope + (weight > held ? kink : -kink) : double.NegativeInfinity;
            (buy, sale) = (double.MinNative(buy, _buying[i]), double.MaxNative(sale, _selling[i]));
            if (canRise && canFall && (weight != held || cost.Rates[asset] == 0))
            {
                Free(i, asset, weight > held, _buying[i], released: 0);
                (least, most) = (double.MinNative(least, _buying[i]), double.MaxNative(most, _buying[i]));

                // Marks it as not pinned, for the search for weights to release.
                (_buying[i], _selling[i]) = (double.PositiveInfinity, double.NegativeInfinity);
            }
        }

        (CheapestBuy, BestSale) = (buy, sale);
        return _freeCount > 0 ? ((least + most) / 2, (most - least) / 2) : ((buy + sale) / 2, 0);
    }

    /// <summary>Unpins the weights that most want to move, if they want it more than the free weights disagree among themselves.</summary>
    [MethodImpl(Hot.Path)]
    private bool Release(Candidate portfolio, double level, double spread)
    {
        var threshold = double.MaxNative(double.MaxNative(spread, LeastSlopeGap / 4), 0.2 * double.MaxNative(level - CheapestBuy, BestSale - level));

        // Only a distance keeps many weights free. Under any other cost, most of a large release would be pinned again one by one.
        _keenest.Reset(_task.Cost.Curvature > 0 ? Math.Min(portfolio.Count, 16 + (2 * _freeCount)) : Math.Min(portfolio.Count, FewReleases));
        for (var i = 0; i < portfolio.Count; i++)
        {
            var urge = double.MaxNative(level - _buying[i], _selling[i] - level);
            if (urge > threshold)
            {
                _keenest.Offer(i, -urge);
            }
        }

        for (var rank = 0; rank < _keenest.Count; rank++)
        {
            var i = _keenest[rank];
            var (asset, weight, buy) = (portfolio.Assets[i], portfolio.Weights[i], level > _buying[i]);
            var held = _task.Cost.Holdings[asset];
            Free(i, asset, buy ? weight >= held : weight > held, buy ? _buying[i] : _selling[i], released: buy ? 1 : -1);
        }

        return _keenest.Count > 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Free(int position, int asset, bool aboveKink, double slope, double released)
    {
        var (floor, cap, held) = (_task.Mandate.Floors[asset], _task.Mandate.Caps[asset], _task.Cost.Holdings[asset]);
        var kinked = _task.Cost.Rates[asset] > 0;
        var a = _freeCount++;
        (_free[a], _slopes[a], _released[a], _sides[position]) = (position, slope, released, aboveKink ? 1 : -1);
        _low[a] = kinked && aboveKink ? double.MaxNative(floor, held) : floor;
        _high[a] = kinked && !aboveKink ? double.MinNative(cap, held) : cap;
    }

    /// <summary>Finds a step that takes no released weight the wrong way, and returns how fast the score falls along it.</summary>
    [MethodImpl(Hot.Path)]
    private double ChooseStep()
    {
        while (_freeCount > 1)
        {
            var size = _freeCount;
            _newton.Solve(_free.AsSpan(0, size), _sides, _slopes.AsSpan(0, size), _step.AsSpan(0, size));
            var gain = 0.0;
            _freeCount = 0;
            for (var a = 0; a < size; a++)
            {
                gain -= (_slopes[a] - _slopes[size - 1]) * _step[a];
                if (_released[a] * _step[a] >= 0)
                {
                    var kept = _freeCount++;
                    (_free[kept], _slopes[kept], _released[kept], _low[kept], _high[kept]) = (_free[a], _slopes[a], _released[a], _low[a], _high[a]);
                }
            }

            if (_freeCount == size)
            {
                return gain;
            }
        }

        return 0;
    }

    /// <summary>Goes to the least score along the step. False if a bound stopped it first.</summary>
    [MethodImpl(Hot.Path)]
    private bool Move(Candidate portfolio, double gain)
    {
        var weights = portfolio.Weights;
        var direction = _direction.AsSpan(0, weights.Length);
        direction.Clear();
        var (limit, overshoots) = (double.MaxValue, 0);
        for (var a = 0; a < _freeCount; a++)
        {
            (direction[_free[a]], _before[a]) = (_step[a], weights[_free[a]]);
            var room = Room(a);
            limit = double.MinNative(limit, room);
            overshoots += room < 1 ? 1 : 0;
        }

        Objective.Face(direction, _sides);
        var distance = LineSearch.Minimise(Objective, new Bend(Objective.Value, -gain, gain), 1, limit, 0.05 * gain, out var value);
        if (distance == limit && overshoots > 2 && (_task.Cost.Curvature > 0 || _freeCount > ManyFree) && Leap(weights, limit, value))
        {
            return false;
        }

        for (var a = 0; a < _freeCount; a++)
        {
            var arrived = Room(a) <= distance * (1 + 1e-12);
            weights[_free[a]] = arrived ? (_step[a] > 0 ? _high[a] : _low[a]) : Vectors.Clamp(_before[a] + (distance * _step[a]), _low[a], _high[a]);
        }

        Objective.Update();
        return distance < limit;
    }

    /// <summary>Tries going past the first bound and projecting back, which pins many weights in one step.</summary>
    [MethodImpl(Hot.Path)]
    private bool Leap(Span<double> weights, double limit, double valueAtLimit)
    {
        var leap = _leap.AsSpan(0, _freeCount);
        var total = Vectors.Sum(_before.AsSpan(0, _freeCount));

        // A slide along a flat direction has no length of its own.
        var distance = Math.Min(1, Math.Sqrt(1 / Vectors.Dot(_step.AsSpan(0, _freeCount), _step)));
        for (var attempt = 0; attempt < 3 && distance > 1.5 * limit; attempt++, distance /= 4)
        {
            _before.AsSpan(0, _freeCount).CopyTo(leap);
            Vectors.AddScaled(leap, distance, _step.AsSpan(0, _freeCount));
            Budget.Project(leap, _low, _high, total);
            for (var a = 0; a < _freeCount; a++)
            {
                weights[_free[a]] = leap[a];
            }

            Objective.Update();
            if (Objective.Value < valueAtLimit)
            {
                return true;
            }
        }

        return false;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Room(int free) => _step[free] == 0 ? double.MaxValue : ((_step[free] > 0 ? _high[free] : _low[free]) - _before[free]) / _step[free];
}
