using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace PMsMoea.Portfolios.Numerics;

/// <summary>
/// The few vector operations of the hot loops. They stand in for <c>TensorPrimitives</c>, whose generic code takes
/// longer to compile at first use than a whole run takes.
/// </summary>
internal static class Vectors
{
    /// <summary>The least length of whole vectors that holds <paramref name="length"/> values.</summary>
    public static int Padded(int length) => (length + Vector<double>.Count - 1) / Vector<double>.Count * Vector<double>.Count;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Span<Vector<double>> Of(Span<double> values) => MemoryMarshal.Cast<double, Vector<double>>(values);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ReadOnlySpan<Vector<double>> Reading(ReadOnlySpan<double> values) => MemoryMarshal.Cast<double, Vector<double>>(values);

    [MethodImpl(Hot.Path)]
    public static double Dot(ReadOnlySpan<double> a, ReadOnlySpan<double> b)
    {
        var left = Reading(a);
        var right = Reading(b)[..left.Length];
        Vector<double> even = default, odd = default;
        var v = 0;
        for (; v + 1 < left.Length; v += 2)
        {
            even = Vector.MultiplyAddEstimate(left[v], right[v], even);
            odd = Vector.MultiplyAddEstimate(left[v + 1], right[v + 1], odd);
        }

        if (v < left.Length)
        {
            even = Vector.MultiplyAddEstimate(left[v], right[v], even);
        }

        var sum = Vector.Sum(even + odd);
        for (var i = left.Length * Vector<double>.Count; i < a.Length; i++)
        {
            sum += a[i] * b[i];
        }

        return sum;
    }

    /// <summary>The dot product with a sparse vector, given as its places and its values there.</summary>
    [MethodImpl(Hot.Path)]
    public static double Dot(ReadOnlySpan<double> dense, ReadOnlySpan<int> places, ReadOnlySpan<double> values)
    {
        var sum = 0.0;
        for (var i = 0; i < places.Length; i++)
        {
            sum += dense[places[i]] * values[i];
        }

        return sum;
    }

    /// <summary>The largest size of any value.</summary>
    [MethodImpl(Hot.Path)]
    public static double Largest(ReadOnlySpan<double> values)
    {
        var whole = Reading(values);
        Vector<double> sizes = default;
        foreach (var vector in whole)
        {
            sizes = Vector.MaxNative(sizes, Vector.Abs(vector));
        }

        var largest = Max(sizes);
        foreach (var value in values[(whole.Length * Vector<double>.Count)..])
        {
            largest = double.MaxNative(largest, Math.Abs(value));
        }

        return largest;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Max(Vector<double> lanes)
    {
        var most = lanes[0];
        for (var lane = 1; lane < Vector<double>.Count; lane++)
        {
            most = double.MaxNative(most, lanes[lane]);
        }

        return most;
    }

    /// <summary>Adds <paramref name="scale"/> times <paramref name="values"/> to <paramref name="sum"/>.</summary>
    [MethodImpl(Hot.Path)]
    public static void AddScaled(Span<double> sum, double scale, ReadOnlySpan<double> values)
    {
        var source = Reading(values);
        AddScaled(Of(sum), scale, source);
        for (var i = source.Length * Vector<double>.Count; i < values.Length; i++)
        {
            sum[i] += scale * values[i];
        }
    }

    /// <summary>The same on whole vectors, for loops in which a call would cost more than the work.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void AddScaled(Span<Vector<double>> sum, double scale, ReadOnlySpan<Vector<double>> values)
    {
        var target = sum[..values.Length];
        var factor = new Vector<double>(scale);
        for (var v = 0; v < values.Length; v++)
        {
            target[v] = Vector.MultiplyAddEstimate(factor, values[v], target[v]);
        }
    }

    [MethodImpl(Hot.Path)]
    public static void Scale(Span<double> values, double scale)
    {
        var whole = Of(values);
        foreach (ref var vector in whole)
        {
            vector *= scale;
        }

        foreach (ref var value in values[(whole.Length * Vector<double>.Count)..])
        {
            value *= scale;
        }
    }

    [MethodImpl(Hot.Path)]
    public static double Sum(ReadOnlySpan<double> values)
    {
        var sum = 0.0;
        foreach (var value in values)
        {
            sum += value;
        }

        return sum;
    }

    /// <summary>Unlike <see cref="Math.Clamp(double, double, double)"/>, two instructions and no check of the bounds' order.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Clamp(double value, double low, double high) => double.MinNative(double.MaxNative(value, low), high);
}
