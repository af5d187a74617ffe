using System.Runtime.CompilerServices;

namespace PMsMoea.Engine;

internal static class Hot
{
    /// <summary>A search ends before tiered compilation would reach its loops, so they are optimised at their first call.</summary>
    public const MethodImplOptions Loop = MethodImplOptions.AggressiveOptimization;

    public const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;
}
