using System.Runtime.CompilerServices;
using PMsMoea.Portfolios.Costs;
using PMsMoea.Portfolios.Limits;
using PMsMoea.Portfolios.Numerics;

namespace PMsMoea.Portfolios.Refinement;

/// <summary>A change to the set: an asset enters at a weight, the holding at a position leaves, or both.</summary>
internal readonly record struct SetMove(int Entrant, double Weight, int Leaver)
{
    public const int None = -1;
}

/// <summary>
/// Ranks the swaps, additions and drops around a solved portfolio by a quadratic estimate of what each would do to its score,
/// so that only the few most promising need solving. Moves that convexity rules out are not listed.
/// </summary>
internal sealed class MoveScreen
{
    private const int Shortlist = 12;

    private readonly Rebalancing _task;
    private readonly Mandate _mandate;
    private readonly TradingCost _cost;
    private readonly WeightSolver _solver;
    private readonly bool[] _isHeld;
    private readonly double[] _slopes;
    private readonly Ranking _entrants, _leavers, _moves;
    private readonly SetMove[] _listed;

    // Curvature is measured against the portfolio itself, since what an asset shares with it the other weights can offset.
    private readonly Shortlisted[] _leaving = new Shortlisted[Shortlist];
    private double _portfolioRisk, _curvature, _absorbing;
    private double _buyLevel, _saleLevel, _level, _costPrice;

    public MoveScreen(Rebalancing task, WeightSolver solver)
    {
        (_task, _mandate, _cost, _solver) = (task, task.Mandate, task.Cost, solver);
        (_isHeld, _slopes) = (new bool[task.Means.Length], new double[task.Means.Length]);
        _listed = new SetMove[(2 * _mandate.MaxHeld) + (Shortlist * (Shortlist + 2))];
        (_entrants, _leavers, _moves) = (new Ranking(_mandate.MaxHeld + Shortlist), new Ranking(_mandate.MaxHeld), new Ranking(_listed.Length));
    }

    public int Count => _moves.Count;

    public SetMove this[int rank] => _listed[_moves[rank]];

    public double Estimate(int rank) => _moves.Key(rank);

    /// <summary>Reads the slopes at the portfolio that the solver has just solved.</summary>
    [MethodImpl(Hot.Path)]
    public void Price()
    {
        _solver.Objective.WriteAllSlopes(_slopes);
        _costPrice = _solver.Objective.Prices.Cost;
        var (buy, sale) = (_solver.CheapestBuy, _solver.BestSale);
        _level = double.IsFinite(buy) && double.IsFinite(sale) ? (buy + sale) / 2 : double.IsFinite(buy) ? buy : double.IsFinite(sale) ? sale : 0;
        (_buyLevel, _saleLevel) = (double.IsFinite(buy) ? buy : _level, double.IsFinite(sale) ? sale : _level);
    }

    /// <summary>What holding an asset at a weight adds to a linear bound under the score.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Worth(int asset, double weight) => ((_slopes[asset] - _level) * weight) + (_costPrice * (_cost.Part(asset, weight) - _cost.Part(asset, 0)));

    /// <summary>The least that holding an asset can add to that bound. Summed over a set, it bounds the set's best score.</summary>
    [MethodImpl(Hot.Path)]
    public double BestWorth(int asset) => Worth(asset, BestWeight(asset, _slopes[asset] - _level, 1e-300));

    [MethodImpl(Hot.Path)]
    public void Rank(Candidate portfolio)
    {
        Price();
        _moves.Reset(_listed.Length);
        MeasureCurvature(portfolio);
        var room = _mandate.MaxHeld - portfolio.Count;
        RankEntrants(portfolio, _mandate.IsConvex ? Math.Min(room, Shortlist + portfolio.Count) : Math.Max(Shortlist, Math.Min(room, portfolio.Count)));
        RankLeavers(portfolio, room);
        var listed = 0;
        for (var l = 0; l < _leavers.Count && portfolio.Count > _mandate.MinHeld; l++)
        {
            var position = _leavers[l];
            if (_mandate.Floors[portfolio.Assets[position]] > 0 && Worth(portfolio.Assets[position], portfolio.Weights[position]) > 0)
            {
                List(ref listed, new SetMove(SetMove.None, 0, position), _leavers.Key(l));
            }
        }

        for (var e = 0; e < _entrants.Count; e++)
        {
            var asset = _entrants[e];
            var bound = BestWorth(asset);
            var (shared, own) = _mandate.IsConvex ? (0, Diagonal(asset)) : Exposure(portfolio, asset);
            if (room > 0 && bound < 0)
            {
                var (weight, change) = Enter(asset, 0, 0, own);
                if (weight > 0)
                {
                    List(ref listed, new SetMove(asset, weight, SetMove.None), change);
                }
            }

            for (var l = 0; e < Shortlist && l < Math.Min(Shortlist, _leavers.Count); l++)
            {
                var leaver = _leaving[l];
                if (bound < leaver.Worth)
                {
                    var cross = _curvature == 0 ? 0 : _curvature * (_task.Risk!.Matrix[leaver.Asset][asset] - shared - leaver.Shared + _portfolioRisk);
                    var (weight, change) = Enter(asset, leaver.Weight, cross, own);
                    List(ref listed, new SetMove(asset, weight, _leavers[l]), change - leaver.Worth + (leaver.Own * leaver.Weight * leaver.Weight / 2));
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void List(ref int listed, SetMove move, double estimate)
    {
        _listed[listed] = move;
        _moves.Offer(listed++, estimate);
    }

    [MethodImpl(Hot.Path)]
    private void MeasureCurvature(Candidate portfolio)
    {
        var objective = _solver.Objective;
        (_portfolioRisk, _curvature) = (objective.Point.Risk, 0);
        double free = 0, diagonal = 0;
        if (_task.Risk is { } risk && !_mandate.IsConvex)
        {
            if (!risk.IsQuadratic)
            {
                _portfolioRisk = 0;
                for (var i = 0; i < portfolio.Count; i++)
                {
                    _portfolioRisk += portfolio.Weights[i] * Exposure(portfolio, portfolio.Assets[i]).Shared;
                }
            }

            _curvature = objective.Prices.Risk * risk.CurvatureScale(objective.Point.Risk, _portfolioRisk);
        }

        for (var i = 0; i < portfolio.Count; i++)
        {
            var (asset, weight) = (portfolio.Assets[i], portfolio.Weights[i]);
            if (weight > _mandate.Floors[asset] && weight < _mandate.Caps[asset])
            {
                (free, diagonal) = (free + 1, diagonal + Diagonal(asset));
            }
        }

        // The free weights share whatever a move leaves over, each as stiffly as a typical one.
        _absorbing = ((diagonal / Math.Max(1, free)) + (2 * _cost.Curvature * _costPrice)) / Math.Max(0.5, free - 1);
    }

    [MethodImpl(Hot.Path)]
    private void RankEntrants(Candidate portfolio, int count)
    {
        _entrants.Reset(count);
        foreach (var asset in portfolio.Assets)
        {
            _isHeld[asset] = true;
        }

        foreach (var asset in _mandate.Optional)
        {
            // Most assets are not held now and not wanted at any weight, and are passed over on their slope alone.
            var slope = _slopes[asset] - _level;
            var hopeless = slope >= 0 && _cost.Holdings[asset] == 0 && slope * _mandate.Floors[asset] >= _entrants.Worst;
            if (!hopeless && !_isHeld[asset])
            {
                var curvature = Diagonal(asset) + 1e-300;
                var weight = BestWeight(asset, slope, curvature);
                _entrants.Offer(asset, weight > 0 ? Worth(asset, weight) + (curvature * weight * weight / 2) : 0);
            }
        }

        foreach (var asset in portfolio.Assets)
        {
            _isHeld[asset] = false;
        }
    }

    [MethodImpl(Hot.Path)]
    private void RankLeavers(Candidate portfolio, int room)
    {
        _leavers.Reset(_mandate.MaxHeld);
        for (var i = 0; i < portfolio.Count && !_mandate.IsConvex; i++)
        {
            // With room to spare and no floor, the solver can already take the weight to 0 by itself.
            var (asset, weight) = (portfolio.Assets[i], portfolio.Weights[i]);
            if (!_mandate.IsRequired[asset] && (room == 0 || _mandate.Floors[asset] > 0))
            {
                _leavers.Offer(i, ((Diagonal(asset) + _absorbing) * weight * weight / 2) + ((_buyLevel - _level) * weight) - Worth(asset, weight));
            }
        }

        for (var l = 0; l < Math.Min(Shortlist, _leavers.Count); l++)
        {
            var (asset, weight) = (portfolio.Assets[_leavers[l]], portfolio.Weights[_leavers[l]]);
            var (shared, own) = Exposure(portfolio, asset);
            _leaving[l] = new Shortlisted(asset, weight, Worth(asset, weight), shared, own);
        }
    }

    /// <summary>The best weight for an entrant that takes over <paramref name="freed"/>, and the change that it makes to the score.</summary>
    [MethodImpl(Hot.Path)]
    private (double Weight, double Change) Enter(int asset, double freed, double cross, double own)
    {
        // More than was freed is bought with the best sale; less leaves a remainder for the cheapest buy.
        var slope = _slopes[asset] - ((cross + _absorbing) * freed);
        var curvature = own + _absorbing + 1e-300;
        var weight = BestWeight(asset, slope - _saleLevel, curvature);
        if (weight < freed)
        {
            weight = double.MinNative(BestWeight(asset, slope - _buyLevel, curvature), double.MaxNative(freed, _mandate.Floors[asset]));
        }

        var extra = weight - freed;
        var funding = extra * (_level - (extra > 0 ? _saleLevel : _buyLevel) + (_absorbing * extra / 2));
        return (weight, Worth(asset, weight) + (weight * ((own * weight / 2) - (cross * freed))) + funding);
    }

    /// <summary>The weight, within the asset's limits, that minimises a parabola plus the asset's priced cost.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double BestWeight(int asset, double slope, double curvature)
    {
        var (held, kink) = (_cost.Holdings[asset], _costPrice * _cost.Rates[asset]);
        var atHeld = slope + (curvature * held);
        var trade = (Vectors.Clamp(atHeld, -kink, kink) - atHeld) / (curvature + (2 * _cost.Curvature * _costPrice));
        return Vectors.Clamp(held + trade, _mandate.Floors[asset], _mandate.Caps[asset]);
    }

    /// <summary>A first guess at an asset's own curvature, for when there are too many assets to measure each.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Diagonal(int asset)
    {
        if (_curvature == 0)
        {
            return 0;
        }

        var whole = _task.Risk!.Matrix.Diagonal[asset];
        return _curvature * double.MaxNative(whole - _portfolioRisk, 0.3 * whole);
    }

    /// <summary>What an asset's risk has in common with the portfolio's, and its curvature against the portfolio.</summary>
    [MethodImpl(Hot.Path)]
    private (double Shared, double Own) Exposure(Candidate portfolio, int asset)
    {
        if (_task.Risk is not { } risk)
        {
            return default;
        }

        var row = risk.Matrix[asset];
        var assets = portfolio.Assets;
        var weights = portfolio.Weights;
        var shared = 0.0;
        for (var i = 0; i < assets.Length; i++)
        {
            shared += row[assets[i]] * weights[i];
        }

        return (shared, _curvature * double.MaxNative(row[asset] - (2 * shared) + _portfolioRisk, 0));
    }

    private readonly record struct Shortlisted(int Asset, double Weight, double Worth, double Shared, double Own);
}
