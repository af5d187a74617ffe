using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using PMsMoea.Engine;
using PMsMoea.Portfolios.Numerics;

namespace PMsMoea.Portfolios.Fronts;

/// <summary>Chooses the portfolios of a front from all that were found.</summary>
internal static class FrontChoice
{
    // Closer than this share of the front's extent, two portfolios are the same to anyone who trades them.
    private const double Resolution = 1e-7;

    /// <summary>
    /// At most <paramref name="count"/>, none dominated or repeated: the three ends, and those that add most hypervolume.
    /// Members of <paramref name="earlier"/> stay unless something clearly better has been found.
    /// </summary>
    public static List<Found> Choose(List<Found> found, int count, List<Found>? earlier = null, int exchanges = 1)
    {
        var front = Undominated(found);
        var frame = Frame.Of(front);
        return WithoutNearRepeats(Thin(front, count, earlier, exchanges), frame.Noise + (Resolution * frame.Range));
    }

    /// <summary>The same from portfolios that are not dominated, and with near repeats left in: enough for a front that is still forming.</summary>
    public static List<Found> Thin(List<Found> front, int count, List<Found>? earlier, int exchanges)
    {
        var frame = Frame.Of(front);
        var subset = new HypervolumeSubset(frame.Place(Found.Objectives(front)), count);

        // Least risk first: it is the one to keep if only one is asked for.
        foreach (var axis in (ReadOnlySpan<int>)[1, 0, 2])
        {
            subset.Keep(End(front, frame, axis), forGood: true);
        }

        var kept = new HashSet<Found>(earlier ?? []);
        for (var i = 0; i < front.Count; i++)
        {
            if (kept.Contains(front[i]))
            {
                subset.Keep(i, forGood: false);
            }
        }

        return subset.Complete(exchanges).ConvertAll(i => front[i]);
    }

    public static List<Found> Undominated(List<Found> found) =>
        [.. Array.ConvertAll(NonDominated.Indices(MemoryMarshal.Cast<Triple, double>(Found.Objectives(found)), Triple.Axes), i => found[i])];

    /// <summary>The best on one objective; among those that only rounding tells apart, the best on the others.</summary>
    [MethodImpl(Hot.Path)]
    public static int End(List<Found> front, Frame frame, int axis)
    {
        var (end, least) = (0, double.PositiveInfinity);
        for (var i = 0; i < front.Count; i++)
        {
            var others = frame.Place(front[i].Point).Sum;
            if (front[i].Point[axis] <= frame.Best[axis] + frame.Noise[axis] && others < least)
            {
                (end, least) = (i, others);
            }
        }

        return end;
    }

    /// <summary>Drops what another portfolio dominates or repeats once the tolerance is allowed for. Of two repeats the first stays.</summary>
    [MethodImpl(Hot.Path)]
    private static List<Found> WithoutNearRepeats(List<Found> chosen, Triple tolerance)
    {
        var kept = new List<Found>(chosen.Count);
        foreach (var candidate in chosen)
        {
            var beaten = false;
            for (var i = 0; i < kept.Count && !beaten; i++)
            {
                beaten = (kept[i].Point - candidate.Point - tolerance).Largest <= 0;
            }

            for (var i = kept.Count - 1; i >= 0 && !beaten; i--)
            {
                if ((candidate.Point - kept[i].Point - tolerance).Largest <= 0)
                {
                    kept.RemoveAt(i);
                }
            }

            if (!beaten)
            {
                kept.Add(candidate);
            }
        }

        return kept;
    }
}
