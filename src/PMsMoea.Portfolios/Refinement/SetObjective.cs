using System.Runtime.CompilerServices;
using PMsMoea.Portfolios.Costs;
using PMsMoea.Portfolios.Limits;
using PMsMoea.Portfolios.Numerics;
using PMsMoea.Portfolios.Risk;

namespace PMsMoea.Portfolios.Refinement;

/// <summary>
/// An aim and the limits' penalties as a function of the weights of one set. It is smooth but for a kink
/// at each current holding, where buying turns to selling.
/// </summary>
internal sealed class SetObjective : ILine
{
    // Past this many assets, a copy of their corner of the matrix costs more than it saves.
    private const int LargestSmallSet = 128;

    private readonly Rebalancing _task;
    private readonly TradingCost _cost;
    private readonly GroupLimit[] _groups;
    private readonly SmallQuadraticSurface? _small;
    private readonly double[] _riskSlopes;
    private readonly double[] _levelChanges;
    private RiskSurface? _large;
    private Candidate _portfolio = new(0);
    private Aim _aim = Aim.AnyFeasible;
    private Triple _shares;
    private double _returnChange, _costSlope, _costCurvature;

    public SetObjective(Rebalancing task)
    {
        (_task, _cost, _groups, Penalties) = (task, task.Cost, task.Mandate.Groups, new LimitPenalties(task));
        (_riskSlopes, Slopes, _levelChanges) = (new double[task.Mandate.MaxHeld], new double[task.Mandate.MaxHeld], new double[_groups.Length]);
        _small = task.Risk is { IsQuadratic: true } ? new SmallQuadraticSurface(task.Risk.Matrix, Math.Min(LargestSmallSet, task.Mandate.MaxHeld)) : null;
    }

    public LimitPenalties Penalties { get; }

    /// <summary>Null when the task leaves risk out.</summary>
    public RiskSurface? Surface { get; private set; }

    public Triple Point { get; private set; }

    public double Value { get; private set; }

    /// <summary>The aim's slope in each objective.</summary>
    public Triple AimPrices => _shares * _aim.Scale;

    /// <summary>The slope in each objective, the cost cap's force included.</summary>
    public Triple Prices { get; private set; }

    /// <summary>The slope in each weight, leaving out the kinked part of the cost.</summary>
    public double[] Slopes { get; }

    /// <summary>The most rows that <see cref="WriteOuterRows"/> writes.</summary>
    public int MostOuterRows => Triple.Axes + Penalties.Count;

    [MethodImpl(Hot.Path)]
    public void Load(Candidate portfolio, Aim aim)
    {
        (_portfolio, _aim) = (portfolio, aim);
        Surface = _task.Risk is null ? null
            : _small is not null && portfolio.Count <= _small.Capacity ? _small
            : _large ??= _task.Risk.CreateSurface(_task.Mandate.MaxHeld);
        Surface?.Load(portfolio.Assets);
        Penalties.Reset();
    }

    /// <summary>Works out the value and slopes at the loaded portfolio's present weights.</summary>
    [MethodImpl(Hot.Path)]
    public void Update()
    {
        var assets = _portfolio.Assets;
        var weights = _portfolio.Weights;
        var means = _task.Means;
        Point = new Triple(-_task.Return(assets, weights), Surface?.MoveTo(weights, _riskSlopes) ?? 0, _cost.Sum(assets, weights));
        Value = _aim.Score(Point, out _shares);
        var prices = AimPrices;
        if (Penalties.CostScale > 0)
        {
            var cap = Penalties.At(_groups.Length, Penalties.Levels[^1] = Point.Cost * Penalties.CostScale);
            Value += cap.Value;
            prices = prices with { Cost = prices.Cost + (cap.Slope * Penalties.CostScale) };
        }

        Prices = prices;
        var pull = 2 * _cost.Curvature * prices.Cost;
        for (var i = 0; i < assets.Length; i++)
        {
            Slopes[i] = (prices.Risk * _riskSlopes[i]) - (prices.Forgone * means[assets[i]]) + (pull * (weights[i] - _cost.Holdings[assets[i]]));
        }

        for (var g = 0; g < _groups.Length; g++)
        {
            var group = Penalties.At(g, Penalties.Levels[g] = _groups[g].Weight(assets, weights));
            Value += group.Value;
            for (var i = 0; i < assets.Length && group.Slope != 0; i++)
            {
                Slopes[i] += _groups[g].Has[assets[i]] ? group.Slope : 0;
            }
        }
    }

    /// <summary>
    /// Writes rows whose outer products are the curvature that the aim and the penalties add, and returns how many.
    /// <paramref name="sides"/> is 1 where a position is on the buying side of its kink and -1 on the selling side.
    /// </summary>
    [MethodImpl(Hot.Path)]
    public int WriteOuterRows(ReadOnlySpan<int> positions, ReadOnlySpan<double> sides, Span<double> rows)
    {
        var assets = _portfolio.Assets;
        int size = positions.Length, count = 0;
        if (_aim.Hardness > 0)
        {
            var roots = new Triple(Math.Sqrt(_aim.Hardness * _shares.Forgone), Math.Sqrt(_aim.Hardness * _shares.Risk), Math.Sqrt(_aim.Hardness * _shares.Cost));
            for (var a = 0; a < size; a++)
            {
                var i = positions[a];
                var slopes = _aim.Scale * new Triple(-_task.Means[assets[i]], _riskSlopes[i], CostSlope(i, sides[i]));
                (rows[a], rows[size + a], rows[(2 * size) + a]) = roots * (slopes - Triple.All(_shares.Dot(slopes)));
            }

            count = Triple.Axes;
        }

        for (var limit = 0; limit < Penalties.Count; limit++)
        {
            var root = Math.Sqrt(Penalties.At(limit, Penalties.Levels[limit]).Curvature);
            for (var a = 0; a < size && root > 0; a++)
            {
                var i = positions[a];
                rows[(count * size) + a] = root * (limit == _groups.Length ? Penalties.CostScale * CostSlope(i, sides[i]) : _groups[limit].Has[assets[i]] ? 1 : 0);
            }

            count += root > 0 ? 1 : 0;
        }

        return count;
    }

    /// <summary>Sets the line that <see cref="At"/> follows, which holds until a weight reaches its kink.</summary>
    [MethodImpl(Hot.Path)]
    public void Face(ReadOnlySpan<double> direction, ReadOnlySpan<double> sides)
    {
        var assets = _portfolio.Assets;
        Surface?.Face(direction);
        (_returnChange, _costSlope, _costCurvature) = (_task.Return(assets, direction), 0, 2 * _cost.Curvature * Vectors.Dot(direction, direction));
        for (var i = 0; i < direction.Length; i++)
        {
            _costSlope += direction[i] * CostSlope(i, sides[i]);
        }

        for (var g = 0; g < _groups.Length; g++)
        {
            _levelChanges[g] = _groups[g].Weight(assets, direction);
        }
    }

    [MethodImpl(Hot.Path)]
    public Bend At(double distance)
    {
        var risk = Surface?.Along(distance) ?? default;
        var cost = new Bend(Point.Cost, _costSlope, _costCurvature).AsParabolaAt(distance);
        var value = _aim.Score(new Triple(Point.Forgone - (distance * _returnChange), risk.Value, cost.Value), out var shares);
        var slopes = _aim.Scale * new Triple(-_returnChange, risk.Slope, cost.Slope);
        var slope = shares.Dot(slopes);
        var spread = slopes - Triple.All(slope);
        var curvature = shares.Dot((_aim.Scale * new Triple(0, risk.Curvature, cost.Curvature)) + (_aim.Hardness * spread * spread));
        for (var limit = 0; limit < Penalties.Count; limit++)
        {
            var level = limit < _groups.Length
                ? new Bend(Penalties.Levels[limit] + (distance * _levelChanges[limit]), _levelChanges[limit], 0)
                : new Bend(Penalties.CostScale * cost.Value, Penalties.CostScale * cost.Slope, Penalties.CostScale * cost.Curvature);
            var penalty = Penalties.At(limit, level.Value);
            value += penalty.Value;
            slope += penalty.Slope * level.Slope;
            curvature += (penalty.Curvature * level.Slope * level.Slope) + (penalty.Slope * level.Curvature);
        }

        return new Bend(value, slope, curvature);
    }

    /// <summary>Writes every asset's slope from return, risk and the groups: all but the cost.</summary>
    [MethodImpl(Hot.Path)]
    public void WriteAllSlopes(Span<double> slopes)
    {
        if (Surface is null)
        {
            slopes.Clear();
        }

        Surface?.WriteAllSlopes(slopes);
        Vectors.Scale(slopes, Prices.Risk);
        Vectors.AddScaled(slopes, -Prices.Forgone, _task.Means);
        for (var g = 0; g < _groups.Length; g++)
        {
            var force = Penalties.At(g, Penalties.Levels[g]).Slope;
            for (var asset = 0; asset < slopes.Length && force != 0; asset++)
            {
                slopes[asset] += _groups[g].Has[asset] ? force : 0;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double CostSlope(int position, double side)
    {
        var asset = _portfolio.Assets[position];
        return (2 * _cost.Curvature * (_portfolio.Weights[position] - _cost.Holdings[asset])) + (side * _cost.Rates[asset]);
    }
}
