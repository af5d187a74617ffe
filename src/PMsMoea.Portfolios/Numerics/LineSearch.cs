using System.Runtime.CompilerServices;

namespace PMsMoea.Portfolios.Numerics;

/// <summary>A function of one variable at a point: its value and its first two derivatives.</summary>
internal readonly record struct Bend(double Value, double Slope, double Curvature)
{
    /// <summary>The parabola with this value, slope and curvature at 0, at another point.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Bend AsParabolaAt(double distance) => new(Value + (distance * (Slope + (distance * Curvature / 2))), Slope + (distance * Curvature), Curvature);
}

/// <summary>A convex function of the distance along a line.</summary>
internal interface ILine
{
    Bend At(double distance);
}

/// <summary>Finds the least of a convex function that may be curved, flat or all but kinked.</summary>
internal static class LineSearch
{
    /// <summary>
    /// The distance, up to <paramref name="limit"/>, at which the slope has shrunk to <paramref name="flatEnough"/>.
    /// <paramref name="start"/> is the function at 0, where it falls, and <paramref name="distance"/> the first guess.
    /// </summary>
    [MethodImpl(Hot.Path)]
    public static double Minimise(ILine line, Bend start, double distance, double limit, double flatEnough, out double value)
    {
        double near = 0, far = double.PositiveInfinity;
        Bend falling = start, rising = default;
        distance = Math.Min(distance, limit);
        for (var step = 0; step < 60; step++)
        {
            var here = line.At(distance);
            var noHigher = here.Slope <= 0 || here.Value <= falling.Value + (1e-15 * (1 + Math.Abs(here.Value)));
            if ((Math.Abs(here.Slope) <= flatEnough && noHigher) || (here.Slope < 0 && distance == limit))
            {
                value = here.Value;
                return distance;
            }

            if (here.Slope < 0)
            {
                (near, falling) = (distance, here);
            }
            else
            {
                (far, rising) = (distance, here);
            }

            var next = distance - (here.Slope / here.Curvature);
            if (double.IsPositiveInfinity(far))
            {
                distance = Math.Min(next < 8 * distance ? next : 8 * distance, limit);
                continue;
            }

            if (!(next > near && next < far) || step % 4 == 3)
            {
                // Where the two tangents cross: exactly the kink, if only one lies between them.
                next = near + ((falling.Value - rising.Value + (rising.Slope * (far - near))) / (rising.Slope - falling.Slope));
            }

            distance = next > near && next < far ? next : (near + far) / 2;
            if (far - near <= 1e-15 * far)
            {
                break;
            }
        }

        value = falling.Value;
        return near;
    }
}
