using System.Runtime.CompilerServices;
using PMsMoea.Portfolios.Numerics;

namespace PMsMoea.Portfolios.Refinement;

/// <summary>
/// Holds the group limits and the cost cap by an augmented Lagrangian: a quadratic penalty whose edge is moved after
/// each solve until the limit holds exactly. A solve therefore needs no feasible start, and bounds its own result from below.
/// </summary>
internal sealed class LimitPenalties
{
    private const double FirstStiffness = 1e3;
    private const double MostStiffness = 1e8;

    private readonly double[] _least;
    private readonly double[] _most;
    private readonly double[] _multipliers;

    public LimitPenalties(Rebalancing task)
    {
        var groups = task.Mandate.Groups;
        var capped = double.IsFinite(task.CostCap);
        Count = groups.Length + (capped ? 1 : 0);
        (_least, _most, _multipliers, Levels) = (new double[Count], new double[Count], new double[Count], new double[Count]);
        for (var g = 0; g < groups.Length; g++)
        {
            (_least[g], _most[g]) = (groups[g].Min > 0 ? groups[g].Min : double.NegativeInfinity, groups[g].Max < 1 ? groups[g].Max : double.PositiveInfinity);
        }

        if (capped)
        {
            CostScale = 1 / Math.Max(task.CostCap, (1e-4 * task.Cost.SumIfAllSold) + 1e-12);
            (_least[^1], _most[^1]) = (double.NegativeInfinity, task.CostCap * CostScale);
        }
    }

    /// <summary>The groups, then the cost cap if there is one.</summary>
    public int Count { get; }

    /// <summary>The cap's level is the cost times this; 0 without a cap.</summary>
    public double CostScale { get; }

    /// <summary>Where the portfolio stands on each limit.</summary>
    public double[] Levels { get; }

    public double Stiffness { get; private set; }

    public void Reset()
    {
        Stiffness = FirstStiffness;
        Array.Clear(_multipliers);
    }

    [MethodImpl(Hot.Path)]
    public Bend At(int limit, double level)
    {
        var multiplier = _multipliers[limit];
        var shifted = level + (multiplier / Stiffness);
        var force = Stiffness * (shifted - Vectors.Clamp(shifted, _least[limit], _most[limit]));
        return new Bend(((force * force) - (multiplier * multiplier)) / (2 * Stiffness), force, force == 0 ? 0 : Stiffness);
    }

    /// <summary>How far the worst limit is from being met, or from binding where a force holds the portfolio back.</summary>
    [MethodImpl(Hot.Path)]
    public double Error()
    {
        var error = 0.0;
        for (var limit = 0; limit < Count; limit++)
        {
            error = double.MaxNative(error, Math.Abs(At(limit, Levels[limit]).Slope - _multipliers[limit]) / Stiffness);
        }

        return error;
    }

    public void Tighten()
    {
        for (var limit = 0; limit < Count; limit++)
        {
            _multipliers[limit] = At(limit, Levels[limit]).Slope;
        }

        Stiffness = Math.Min(20 * Stiffness, MostStiffness);
    }
}
