using System.Runtime.CompilerServices;

namespace PMsMoea.Portfolios.Numerics;

/// <summary>A figure for each objective. All three are minimised, so the first stands for the return with its sign turned.</summary>
internal readonly record struct Triple(double Forgone, double Risk, double Cost)
{
    public const int Axes = 3;

    public double Sum => Forgone + Risk + Cost;

    public double Largest => double.MaxNative(Forgone, double.MaxNative(Risk, Cost));

    public double this[int axis] => axis == 0 ? Forgone : axis == 1 ? Risk : Cost;

    public static Triple All(double value) => new(value, value, value);

    public static Triple Unit(int axis) => new(axis == 0 ? 1 : 0, axis == 1 ? 1 : 0, axis == 2 ? 1 : 0);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Triple Min(Triple a, Triple b) => new(double.MinNative(a.Forgone, b.Forgone), double.MinNative(a.Risk, b.Risk), double.MinNative(a.Cost, b.Cost));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Triple Max(Triple a, Triple b) => new(double.MaxNative(a.Forgone, b.Forgone), double.MaxNative(a.Risk, b.Risk), double.MaxNative(a.Cost, b.Cost));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Triple operator +(Triple a, Triple b) => new(a.Forgone + b.Forgone, a.Risk + b.Risk, a.Cost + b.Cost);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Triple operator -(Triple a, Triple b) => new(a.Forgone - b.Forgone, a.Risk - b.Risk, a.Cost - b.Cost);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Triple operator *(Triple a, Triple b) => new(a.Forgone * b.Forgone, a.Risk * b.Risk, a.Cost * b.Cost);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Triple operator *(double scale, Triple a) => new(scale * a.Forgone, scale * a.Risk, scale * a.Cost);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Dot(Triple other) => (this * other).Sum;
}
