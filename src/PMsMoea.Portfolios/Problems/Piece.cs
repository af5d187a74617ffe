using System.Runtime.CompilerServices;

namespace PMsMoea.Portfolios.Problems;

/// <summary>What a limit may ask of a piece. Solvers give the members no meaning.</summary>
[Flags]
internal enum Tags
{
    None = 0,
    Held = 1,
    Traded = 2,
    Short = 4,
    Large = 8,
}

/// <summary>An interval that an asset's weight may lie in, with what it costs to be there at all and how it is counted.</summary>
internal readonly record struct Piece(double Low, double High, Tags Tags = Tags.None, double FixedCost = 0)
{
    public bool IsPoint => Low == High;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Contains(double weight) => weight >= Low && weight <= High;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Has(Tags tags) => (Tags & tags) == tags;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Nearest(double weight) => double.MinNative(double.MaxNative(weight, Low), High);
}
