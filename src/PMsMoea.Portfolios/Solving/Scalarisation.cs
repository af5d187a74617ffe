using System.Runtime.CompilerServices;
using PMsMoea.Portfolios.Numerics;

namespace PMsMoea.Portfolios.Solving;

/// <summary>
/// One score for the three objectives, convex and rising in each, so that its least is on the front. With offsets
/// u = scale x (objectives - reference) it is either their sum, or their smooth maximum: log(sum of lean x exp(hardness x u)) / hardness.
/// The second is a smoothed Tchebycheff function, which also reaches into the dents of a front that is not convex.
/// </summary>
internal sealed class Scalarisation
{
    private readonly Triple _reference;
    private readonly Triple _bias;

    private Scalarisation(Triple reference, Triple scale, Triple bias, double hardness) =>
        (_reference, Scale, _bias, Hardness) = (reference, scale, bias, hardness);

    /// <summary>Every portfolio scores 0, so a solve only meets the limits.</summary>
    public static Scalarisation AnyFeasible { get; } = WeightedSum(default);

    public Triple Scale { get; }

    /// <summary>0 for a weighted sum.</summary>
    public double Hardness { get; }

    public static Scalarisation WeightedSum(Triple prices, Triple reference = default) => new(reference, prices, default, 0);

    /// <summary>At the reference point it trades the scaled objectives off in the proportions of <paramref name="lean"/>.</summary>
    public static Scalarisation SmoothMaximum(Triple reference, Triple scale, Triple lean, double softness) =>
        new(reference, scale, softness * new Triple(Math.Log(lean.Forgone), Math.Log(lean.Risk), Math.Log(lean.Cost)), 1 / softness);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Triple Offsets(Triple point) => (Scale * (point - _reference)) + _bias;

    public double Score(Triple point) => Score(Offsets(point), out _);

    /// <summary>The score at some offsets, and its slope in each of them.</summary>
    [MethodImpl(Hot.Path)]
    public double Score(Triple offsets, out Triple shares)
    {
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
    private double Share(double offset) => offset == 0 ? 1 : Math.Exp(offset * Hardness);
}
