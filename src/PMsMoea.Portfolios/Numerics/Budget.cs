using System.Runtime.CompilerServices;

namespace PMsMoea.Portfolios.Numerics;

/// <summary>The constraint that weights within their bounds add up to a total.</summary>
internal static class Budget
{
    /// <summary>Moves the weights to the nearest point within the bounds that has the total, which the bounds must allow.</summary>
    [MethodImpl(Hot.Path)]
    public static void Project(Span<double> weights, ReadOnlySpan<double> low, ReadOnlySpan<double> high, double total)
    {
        // The clamped sum is piecewise linear in one shift: Newton's method, kept inside a bracket.
        double below = double.PositiveInfinity, above = double.NegativeInfinity, shift = 0;
        for (var i = 0; i < weights.Length; i++)
        {
            below = double.MinNative(below, low[i] - weights[i]);
            above = double.MaxNative(above, high[i] - weights[i]);
        }

        for (var step = 0; step < 100; step++)
        {
            double excess = -total, moving = 0;
            for (var i = 0; i < weights.Length; i++)
            {
                var shifted = weights[i] + shift;
                var clamped = Vectors.Clamp(shifted, low[i], high[i]);
                excess += clamped;
                moving += clamped == shifted ? 1 : 0;
            }

            if (Math.Abs(excess) < Tolerance.Rounding / 10 || above - below < Tolerance.Rounding * Tolerance.Dust)
            {
                break;
            }

            (below, above) = excess > 0 ? (below, double.MinNative(above, shift)) : (double.MaxNative(below, shift), above);
            var next = shift - (excess / moving);
            shift = next >= below && next <= above && next != shift && step % 8 != 7 ? next : (below + above) / 2;
        }

        for (var i = 0; i < weights.Length; i++)
        {
            weights[i] = Vectors.Clamp(weights[i] + shift, low[i], high[i]);
        }
    }
}
