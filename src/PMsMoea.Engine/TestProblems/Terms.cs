using System.Numerics;
using System.Runtime.CompilerServices;

namespace PMsMoea.Engine.TestProblems;

/// <summary>Sums that the test problems share.</summary>
internal static class Terms
{
    [MethodImpl(Hot.Inline)]
    public static double Sum(ReadOnlySpan<double> values)
    {
        var sum = 0.0;
        foreach (var value in values)
        {
            sum += value;
        }

        return sum;
    }

    /// <summary>The sum of d^2 + depth (1 - cos(frequency d)), where d is a value's distance from the centre.</summary>
    [MethodImpl(Hot.Loop)]
    public static double Rastrigin(ReadOnlySpan<double> values, double centre, double depth, double frequency)
    {
        var (sums, lanes) = (Vector<double>.Zero, Vector<double>.Count);
        for (var start = 0; start < values.Length; start += lanes)
        {
            // The last vector overlaps the one before it; lanes that were counted there are set to the centre.
            var overlap = Math.Max(0, start + lanes - values.Length);
            var distance = new Vector<double>(values[(start - overlap)..]) - new Vector<double>(centre);
            distance = Vector.ConditionalSelect(Vector.LessThan(Vector<long>.Indices, new Vector<long>(overlap)), Vector<double>.Zero, distance);
            sums += (distance * distance) + (depth * (Vector<double>.One - Vector.Cos(frequency * distance)));
        }

        return Vector.Sum(sums);
    }
}
