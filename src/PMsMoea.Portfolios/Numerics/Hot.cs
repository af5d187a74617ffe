using System.Runtime.CompilerServices;

namespace PMsMoea.Portfolios.Numerics;

internal static class Hot
{
    /// <summary>Optimised at the first call: a run is over before the runtime would think the method worth it.</summary>
    public const MethodImplOptions Path = MethodImplOptions.AggressiveOptimization;
}
