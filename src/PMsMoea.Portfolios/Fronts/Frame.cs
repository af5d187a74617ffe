using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using PMsMoea.Engine.Indicators;
using PMsMoea.Portfolios.Numerics;

namespace PMsMoea.Portfolios.Fronts;

/// <summary>The box around a front, in which each objective runs from 0 at its best to 1 at its worst.</summary>
internal sealed class Frame
{
    /// <summary>Hypervolume is measured up to here, a little past the worst, so that the front's ends count.</summary>
    public const double Corner = 1.1;

    [MethodImpl(Hot.Path)]
    public Frame(ReadOnlySpan<Triple> points, Triple noise)
    {
        var worst = Best = points[0];
        foreach (var point in points)
        {
            (Best, worst) = (Triple.Min(Best, point), Triple.Max(worst, point));
        }

        Range = worst - Best;
        Noise = noise + (1e-11 * Triple.Max(worst, -1 * Best));
        Scale = new Triple(Inverse(0), Inverse(1), Inverse(2));
    }

    public Triple Best { get; }

    public Triple Range { get; }

    /// <summary>Differences up to this are rounding.</summary>
    public Triple Noise { get; }

    /// <summary>One over the range, or 0 for an objective that is the same everywhere.</summary>
    public Triple Scale { get; }

    public static Frame Of(List<Found> front) => new(Found.Objectives(front), front[0].Noise);

    /// <summary>The share by which the second front's hypervolume exceeds the first's.</summary>
    public static double Gain(List<Found> earlier, List<Found> later)
    {
        var (before, after, frame) = (Found.Objectives(earlier), Found.Objectives(later), Of(later));
        frame = frame.Covered(before) > 0 ? frame : Of([.. earlier, .. later]);
        return Math.Max(0, (frame.Covered(after) / frame.Covered(before)) - 1);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Triple Place(Triple point) => Scale * (point - Best);

    [MethodImpl(Hot.Path)]
    public Triple[] Place(ReadOnlySpan<Triple> points)
    {
        var placed = new Triple[points.Length];
        for (var i = 0; i < placed.Length; i++)
        {
            placed[i] = Place(points[i]);
        }

        return placed;
    }

    /// <summary>The share of the box, up to its corner, that the points dominate.</summary>
    public double Covered(ReadOnlySpan<Triple> points) =>
        Hypervolume.Of(MemoryMarshal.Cast<Triple, double>(Place(points)), [Corner, Corner, Corner]) / (Corner * Corner * Corner);

    private double Inverse(int axis) => Range[axis] > 100 * Noise[axis] ? 1 / Range[axis] : 0;
}
