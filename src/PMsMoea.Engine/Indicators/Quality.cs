using System.Runtime.CompilerServices;

namespace PMsMoea.Engine.Indicators;

/// <summary>How good a found front is. For all but the hypervolume, less is better.</summary>
/// <param name="Gamma">The mean distance from a found point to the true front: convergence.</param>
/// <param name="Delta">Deb's spread, or with three objectives the generalised spread: 0 for even gaps from end to end.</param>
/// <param name="Igd">The mean distance from the true front to the nearest found point: convergence and cover together.</param>
/// <param name="Hypervolume">The area or volume dominated, up to a tenth of the true front's range beyond its worst values.</param>
public sealed record Quality(double Gamma, double Delta, double Igd, double Hypervolume)
{
    /// <param name="found">At least one point; none dominated or repeated, in rising order of the first objective.</param>
    public static Quality Of(ReadOnlySpan<double> found, TrueFront truth) => new(
        MeanDistance(found, truth),
        truth.ObjectiveCount == 2 ? Spread(found, truth.Extremes) : GeneralisedSpread(found, truth.Extremes, truth.ObjectiveCount),
        InvertedDistance(found, truth.Samples, truth.ObjectiveCount),
        Indicators.Hypervolume.Of(found, truth.Corner));

    public static double InvertedDistance(ReadOnlySpan<double> found, ReadOnlySpan<double> samples, int width)
    {
        var sum = 0.0;
        for (var at = 0; at < samples.Length; at += width)
        {
            sum += Nearest(found, samples.Slice(at, width)).Distance;
        }

        return sum * width / samples.Length;
    }

    internal static double MeanDistance(ReadOnlySpan<double> found, TrueFront truth)
    {
        var (sum, width) = (0.0, truth.ObjectiveCount);
        for (var at = 0; at < found.Length; at += width)
        {
            sum += truth.DistanceTo(found.Slice(at, width));
        }

        return sum * width / found.Length;
    }

    /// <summary>Deb's Delta, from the gaps between successive points.</summary>
    internal static double Spread(ReadOnlySpan<double> found, ReadOnlySpan<double> ends)
    {
        var gaps = new double[(found.Length / 2) - 1];
        for (var i = 0; i < gaps.Length; i++)
        {
            gaps[i] = Distance(found.Slice(2 * i, 2), found.Slice(2 * (i + 1), 2));
        }

        return Unevenness(gaps, Distance(found[..2], ends[..2]) + Distance(found[^2..], ends[2..]));
    }

    /// <summary>The same from each point's distance to its nearest neighbour, since a surface has no order.</summary>
    internal static double GeneralisedSpread(ReadOnlySpan<double> found, ReadOnlySpan<double> corners, int width)
    {
        var gaps = new double[found.Length > width ? found.Length / width : 0];
        for (var i = 0; i < gaps.Length; i++)
        {
            var point = found.Slice(i * width, width);
            gaps[i] = Math.Min(Nearest(found[..(i * width)], point).Distance, Nearest(found[((i + 1) * width)..], point).Distance);
        }

        return Unevenness(gaps, InvertedDistance(found, corners, width) * corners.Length / width);
    }

    internal static double[] CornerOf(ReadOnlySpan<double> points, int width)
    {
        var corner = new double[width];
        for (var objective = 0; objective < width; objective++)
        {
            var (least, most) = (double.MaxValue, double.MinValue);
            for (var at = objective; at < points.Length; at += width)
            {
                (least, most) = (Math.Min(least, points[at]), Math.Max(most, points[at]));
            }

            corner[objective] = most + ((most - least) / 10);
        }

        return corner;
    }

    [MethodImpl(Hot.Loop)]
    internal static (int Index, double Distance) Nearest(ReadOnlySpan<double> points, ReadOnlySpan<double> to)
    {
        var (nearest, least) = (0, double.PositiveInfinity);
        for (var at = 0; at < points.Length; at += to.Length)
        {
            var square = SquaredDistance(to, points.Slice(at, to.Length));
            if (square < least)
            {
                (nearest, least) = (at, square);
            }
        }

        return (nearest / to.Length, Math.Sqrt(least));
    }

    private static double Unevenness(double[] gaps, double shortOfEnds)
    {
        var mean = gaps.Length == 0 ? 0 : gaps.Average();
        return (shortOfEnds + gaps.Sum(gap => Math.Abs(gap - mean))) / (shortOfEnds + gaps.Sum());
    }

    private static double Distance(ReadOnlySpan<double> a, ReadOnlySpan<double> b) => Math.Sqrt(SquaredDistance(a, b));

    [MethodImpl(Hot.Inline)]
    private static double SquaredDistance(ReadOnlySpan<double> a, ReadOnlySpan<double> b)
    {
        var sum = 0.0;
        for (var i = 0; i < a.Length; i++)
        {
            sum += (a[i] - b[i]) * (a[i] - b[i]);
        }

        return sum;
    }
}
