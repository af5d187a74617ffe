using System.Runtime.CompilerServices;

namespace PMsMoea.Portfolios.Numerics;

/// <summary>A function of one variable at a point: its value and its first two derivatives.</summary>
internal readonly record struct Derivatives(double Value, double Slope, double Curvature)
{
    /// <summary>The parabola with this value, slope and curvature at 0, at another point.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Derivatives AsParabolaAt(double distance) =>
        new(Value + (distance * (Slope + (distance * Curvature / 2))), Slope + (distance * Curvature), Curvature);
}

/// <summary>A smooth convex function of the distance along a line.</summary>
internal interface ILine
{
    Derivatives At(double distance);
}

/// <summary>Finds the least of a convex function that may be curved, flat or all but kinked: Newton's method, kept inside a bracket.</summary>
internal static class LineSearch
{
    private const int MostSteps = 60;
    private const double Growth = 8;
    private const double LastDigits = 1e-15;

    /// <summary>
    /// The distance from <paramref name="near"/> to <paramref name="limit"/> at which the slope has shrunk to <paramref name="flatEnough"/>,
    /// or else the limit. <paramref name="here"/> is the function at the start, where it falls, and afterwards at the result.
    /// </summary>
    [MethodImpl(Hot.Path)]
    public static double Minimise(ILine line, ref Derivatives here, double near, double guess, double limit, double flatEnough)
    {
        var (far, distance) = (double.PositiveInfinity, Math.Min(guess, limit));
        Derivatives falling = here, rising = default;
        for (var step = 0; step < MostSteps; step++)
        {
            here = line.At(distance);
            var noHigher = here.Slope <= 0 || here.Value <= falling.Value + (LastDigits * (1 + Math.Abs(here.Value)));
            if ((Math.Abs(here.Slope) <= flatEnough && noHigher) || (here.Slope < 0 && distance == limit))
            {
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
                distance = Math.Min(here.Curvature > 0 ? Math.Min(next, Growth * distance) : limit, limit);
                continue;
            }

            if (!(next > near && next < far) || step % 4 == 3)
            {
                // Where the two tangents cross: exactly the kink, if only one lies between them.
                next = near + ((falling.Value - rising.Value + (rising.Slope * (far - near))) / (rising.Slope - falling.Slope));
            }

            distance = next > near && next < far ? next : (near + far) / 2;
            if (far - near <= LastDigits * far)
            {
                break;
            }
        }

        here = falling;
        return near;
    }
}
