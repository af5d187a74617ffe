using System.Runtime.CompilerServices;
using PMsMoea.Portfolios.Numerics;
using PMsMoea.Portfolios.Problems;

namespace PMsMoea.Portfolios.Solving;

/// <summary>The merit function at a point: its value, and its first and second derivatives in the three objectives.</summary>
internal readonly record struct Tangent(double Value, Triple Shares, Triple Scale, double Hardness, double CapPrice, double CapCurvature)
{
    /// <summary>The slope in each objective.</summary>
    public Triple Prices
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => (Shares * Scale) + new Triple(0, 0, CapPrice);
    }

    /// <summary>The Hessian times a change. A smooth maximum with shares s has the Hessian hardness x (diag(s) - ss') in its offsets.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Triple Curve(Triple change)
    {
        var offsets = Scale * change;
        return (Hardness * Scale * Shares * (offsets - Triple.All(Shares.Dot(offsets)))) + new Triple(0, 0, CapCurvature * change.Cost);
    }
}

/// <summary>
/// What a solve minimises: a scalarisation, plus an augmented Lagrangian for the cap on cost, which a distance makes the one
/// limit that is not linear. With excess c, multiplier m and stiffness k, the force is f = max(0, m + kc) and the penalty is
/// (f^2 - m^2) / 2k. That is never positive within the cap, so the least merit bounds the least feasible score from below.
/// </summary>
internal sealed class Merit(Problem problem)
{
    private const double FirstStiffness = 1e3;
    private const double Stiffening = 30;
    private const double MostStiffness = 1e9;

    // The excess is measured against the range of feasible costs, however narrow, so that one stiffness suits every cap.
    private readonly double _capScale = double.IsFinite(problem.CostCap)
        ? 1 / Math.Max(problem.CostCap - problem.LeastCost, (1e-6 * problem.CostCap) + (1e-12 * problem.CostAtRest) + 1e-30)
        : 0;

    private Scalarisation _scalarisation = Scalarisation.AnyFeasible;
    private Triple _offsets;
    private double _excess, _multiplier, _stiffness;

    /// <summary>True once the penalty can be made no stiffer.</summary>
    public bool IsSpent => _stiffness >= MostStiffness;

    public void Start(Scalarisation scalarisation, double capPrice) =>
        (_scalarisation, _stiffness, _multiplier) = (scalarisation, FirstStiffness, _capScale > 0 ? capPrice / _capScale : 0);

    /// <summary>Sets the point that <see cref="At"/> measures from. Small changes from it keep digits that the objectives themselves would lose.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void MoveTo(Triple point) => (_offsets, _excess) = (_scalarisation.Offsets(point), _capScale > 0 ? _capScale * (point.Cost - problem.CostCap) : 0);

    [MethodImpl(Hot.Path)]
    public Tangent At(Triple change)
    {
        var value = _scalarisation.Score(_offsets + (_scalarisation.Scale * change), out var shares);
        var force = double.MaxNative(_multiplier + (_stiffness * (_excess + (_capScale * change.Cost))), 0);
        value += (force - _multiplier) * (force + _multiplier) / (2 * _stiffness);
        var curvature = force > 0 ? _stiffness * _capScale * _capScale : 0;
        return new Tangent(value, shares, _scalarisation.Scale, _scalarisation.Hardness, force * _capScale, curvature);
    }

    /// <summary>What a price on the cap costs in score while the cap does not bind. At an optimum it is 0.</summary>
    public double SlackValue(double capPrice, double cost) =>
        capPrice > 0 ? capPrice * Math.Max(problem.CostCap * (1 - Tolerance.Rounding) - cost, 0) : 0;

    /// <summary>The method of multipliers: the force of the last solve becomes the next one's multiplier.</summary>
    public void Tighten(double capPrice) => (_multiplier, _stiffness) = (capPrice / _capScale, Math.Min(Stiffening * _stiffness, MostStiffness));
}
