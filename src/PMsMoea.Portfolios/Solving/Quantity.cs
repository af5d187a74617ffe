using System.Runtime.CompilerServices;
using PMsMoea.Portfolios.Numerics;

namespace PMsMoea.Portfolios.Solving;

/// <summary>
/// A weight, a limit's level or a hinge's excess. The active-set method treats them alike: each lies between two bounds,
/// and adds to the objectives a convex term with at most one kink.
/// </summary>
internal struct Quantity
{
    public double Value;
    public double Low;
    public double High;

    /// <summary>Infinite if there is none.</summary>
    public double Kink;

    /// <summary>Its own slope in each objective, on the side of the kink that it is on.</summary>
    public Triple Slope;

    /// <summary>How much more that slope is above the kink than below it.</summary>
    public Triple Jump;

    public bool IsAboveKink;

    /// <summary>For a nonbasic quantity: true while it may move, and false while it is pinned on a bound or its kink.</summary>
    public bool IsFree;

    /// <summary>How far down it can go before its slope changes.</summary>
    public readonly double Floor => IsAboveKink ? double.MaxNative(Low, Kink) : Low;

    public readonly double Ceiling => IsAboveKink ? High : double.MinNative(High, Kink);

    public readonly double Room => double.MinNative(Value - Floor, Ceiling - Value);

    /// <summary>A value within <paramref name="snap"/> of a bound or the kink is put on it. <paramref name="below"/> is the slope under the kink.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Quantity Of(double value, double low, double high, Triple below, double kink, Triple jump, double snap)
    {
        value = value <= low + snap ? low : value >= high - snap ? high : Math.Abs(value - kink) <= snap ? kink : value;
        var isAbove = value > kink || kink <= low;
        var quantity = new Quantity
        {
            Value = value,
            Low = low,
            High = high,
            Kink = kink > low && kink < high ? kink : double.PositiveInfinity,
            Slope = isAbove ? below + jump : below,
            Jump = jump,
            IsAboveKink = isAbove && kink > low,
        };
        quantity.IsFree = quantity.Room > 0;
        return quantity;
    }

    /// <summary>What a rise adds to its priced slope: the jump from on the kink, and infinity from the upper bound.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly double RiseSurcharge(Triple prices) => Value >= High ? double.PositiveInfinity : Value >= Ceiling ? prices.Dot(Jump) : 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly double FallSurcharge(Triple prices) => Value <= Low ? double.PositiveInfinity : Value <= Floor ? prices.Dot(Jump) : 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void CrossKink() => (Slope, IsAboveKink) = (IsAboveKink ? Slope - Jump : Slope + Jump, !IsAboveKink);
}
