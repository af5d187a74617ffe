using System.Runtime.CompilerServices;
using PMsMoea.Portfolios.Numerics;

namespace PMsMoea.Portfolios.Refinement;

/// <summary>
/// One score for the three objectives, convex and rising in each, so that its least is on the front:
/// softness x log of the sum of lean x exp(offset / softness), where an offset is an objective's scaled distance from the centre.
/// When very soft it is a weighted sum. When hard it is the worst offset, which reaches into the front's dents.
/// </summary>
internal sealed class Aim
{
    private readonly Triple _centre;
    private readonly Triple _bias;

    private Aim(Triple centre, Triple scale, Triple bias, double hardness) => (_centre, Scale, _bias, Hardness) = (centre, scale, bias, hardness);

    /// <summary>Every portfolio scores 0, which leaves only the penalties for broken limits.</summary>
    public static Aim AnyFeasible { get; } = Toward(default);

    public Triple Scale { get; }

    /// <summary>One over the softness.</summary>
    public double Hardness { get; }

    /// <summary>A weighted sum.</summary>
    public static Aim Toward(Triple prices) => new(default, prices, default, 0);

    /// <summary>An aim at a place. There it trades the scaled objectives off in the proportions of <paramref name="lean"/>.</summary>
    public static Aim At(Triple centre, Triple scale, Triple lean, double softness) =>
        new(centre, scale, softness * new Triple(Math.Log(lean.Forgone), Math.Log(lean.Risk), Math.Log(lean.Cost)), 1 / softness);

    /// <summary>The score, and its slope in each scaled objective.</summary>
    [MethodImpl(Hot.Path)]
    public double Score(Triple point, out Triple shares)
    {
        var offsets = Offsets(point);
        if (Hardness == 0)
        {
            shares = Triple.All(1);
            return offsets.Sum;
        }

        var worst = offsets.Largest;
        shares = new Triple(Share(offsets.Forgone - worst), Share(offsets.Risk - worst), Share(offsets.Cost - worst));
        var total = shares.Sum;
        shares = 1 / total * shares;
        return worst + (Math.Log(total) / Hardness);
    }

    /// <summary>No more than the score, and far quicker.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double AtLeast(Triple point) => Hardness == 0 ? Offsets(point).Sum : Offsets(point).Largest;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Triple Offsets(Triple point) => (Scale * (point - _centre)) + _bias;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Share(double offset) => offset == 0 ? 1 : Math.Exp(offset * Hardness);
}
