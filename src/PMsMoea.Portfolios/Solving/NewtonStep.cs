using System.Runtime.CompilerServices;
using PMsMoea.Portfolios.Numerics;

namespace PMsMoea.Portfolios.Solving;

/// <summary>Chooses a downhill step in the free quantities that none of them is barred from starting.</summary>
internal sealed class NewtonStep(Subproblem subproblem)
{
    // With more quantities than this running past their bounds, it pays to pin them all in one step.
    private const int FewOvershoots = 2;
    private const int MostProjections = 4;

    private readonly NewtonSystem _system = new(subproblem);
    private double[] _gradient = [], _down = [], _up = [], _projected = [];
    private bool[] _isGiven = [];

    /// <summary>Writes the step, and returns how fast the merit falls along it.</summary>
    [MethodImpl(Hot.Path)]
    public double Choose(ReadOnlySpan<int> columns, ReadOnlySpan<Triple> slopes, in Tangent tangent, Span<double> step)
    {
        var size = columns.Length;
        Span<double> gradient = Buffers.Take(ref _gradient, size), down = Buffers.Take(ref _down, size), up = Buffers.Take(ref _up, size);
        var isGiven = Buffers.Take(ref _isGiven, size);
        for (var a = 0; a < size; a++)
        {
            ref var quantity = ref subproblem.Quantities[subproblem.Tableau.Nonbasic[columns[a]]];
            (gradient[a], isGiven[a]) = (tangent.Prices.Dot(slopes[a]), false);
            (down[a], up[a]) = (quantity.Floor - quantity.Value, quantity.Ceiling - quantity.Value);
        }

        _system.Load(columns, slopes, tangent);
        for (var barred = true; barred;)
        {
            // A quantity that was just released, and that the step would push back through its bound, stays where it is.
            _system.Solve(gradient, isGiven, step);
            barred = false;
            for (var a = 0; a < size; a++)
            {
                if ((step[a] > 0 && up[a] <= 0) || (step[a] < 0 && down[a] >= 0))
                {
                    (step[a], isGiven[a], barred) = (0, true, true);
                }
            }
        }

        if (_system.IsCurved)
        {
            Project(step);
        }

        return -Vectors.Dot(gradient, step);
    }

    /// <summary>
    /// A step stops at the first bound, so it pins one quantity. This puts all that overshoot on their bounds and solves again
    /// for the rest, as a primal-dual active-set method does, and takes that step if the quadratic model says that it gains more.
    /// </summary>
    [MethodImpl(Hot.Path)]
    private void Project(Span<double> step)
    {
        var (size, reach, overshoots) = (step.Length, 1.0, 0);
        for (var a = 0; a < size; a++)
        {
            if (step[a] > _up[a] || step[a] < _down[a])
            {
                (reach, overshoots) = (double.MinNative(reach, (step[a] > 0 ? _up[a] : _down[a]) / step[a]), overshoots + 1);
            }
        }

        if (overshoots <= FewOvershoots)
        {
            return;
        }

        var gradient = _gradient.AsSpan(0, size);
        var projected = Buffers.Take(ref _projected, size);
        step.CopyTo(projected);
        for (var round = 0; Clamp(projected) && round < MostProjections; round++)
        {
            _system.Solve(gradient, _isGiven.AsSpan(0, size), projected);
        }

        // Along a Newton step the model falls by (t - t^2 / 2) times the slope. The projected step is judged at its own best length.
        var fall = -Vectors.Dot(gradient, projected);
        var curvature = _system.Curvature(projected);
        var length = fall < curvature ? fall / curvature : 1;
        if (fall > 0 && length * (fall - (length * curvature / 2)) > -Vectors.Dot(gradient, step) * reach * (1 - (reach / 2)))
        {
            projected.CopyTo(step);
        }
    }

    /// <summary>Fixes each entry that overshoots at its bound, and returns whether there was one.</summary>
    [MethodImpl(Hot.Path)]
    private bool Clamp(Span<double> step)
    {
        var any = false;
        for (var a = 0; a < step.Length; a++)
        {
            if (Vectors.Clamp(step[a], _down[a], _up[a]) is var clamped && clamped != step[a])
            {
                (step[a], _isGiven[a], any) = (clamped, true, true);
            }
        }

        return any;
    }
}
