using System.Runtime.CompilerServices;

namespace PMsMoea.Engine.Algorithms;

/// <summary>The directions that MOEA/D's sub-problems search along, as a flat array in rising order of their first part.</summary>
internal static class WeightVectors
{
    /// <summary>The smallest simplex lattice with enough points, less evenly spaced ones that are not corners.</summary>
    public static double[] Spread(int count, int objectives)
    {
        var divisions = 1;
        while (objectives > 1 && LatticeSize(divisions, objectives) < count)
        {
            divisions++;
        }

        var size = Math.Max(count, LatticeSize(divisions, objectives));
        var (weights, parts) = (new double[count * objectives], new int[objectives]);
        parts[^1] = divisions;
        for (int seen = 0, kept = 0; kept < count; seen++, Advance(parts))
        {
            var (corner, last) = (parts.AsSpan().Contains(divisions), kept == count - 1);
            var due = (long)kept * (size - 1) <= ((long)seen * (count - 1)) + ((size - 1) / 2);
            if (last ? seen == size - 1 : corner || due)
            {
                for (var objective = 0; objective < objectives; objective++)
                {
                    weights[(kept * objectives) + objective] = (double)parts[objective] / divisions;
                }

                kept++;
            }
        }

        return weights;
    }

    /// <summary>For each vector, the <paramref name="size"/> nearest, itself first.</summary>
    [MethodImpl(Hot.Loop)]
    public static int[] Neighbourhoods(ReadOnlySpan<double> weights, int objectives, int size)
    {
        var count = weights.Length / objectives;
        var (all, distances) = (new int[count * size], new double[size]);
        for (var centre = 0; centre < count; centre++)
        {
            var nearest = all.AsSpan(centre * size, size);
            distances.AsSpan().Fill(double.MaxValue);
            (nearest[0], distances[0]) = (centre, -1);

            // Look outward both ways, until the first part alone puts a vector out of reach.
            for (var (reach, open) = (1, true); open; reach++)
            {
                open = centre >= reach && Offer(weights, objectives, centre, centre - reach, nearest, distances);
                open |= centre + reach < count && Offer(weights, objectives, centre, centre + reach, nearest, distances);
            }
        }

        return all;
    }

    [MethodImpl(Hot.Inline)]
    private static bool Offer(ReadOnlySpan<double> weights, int objectives, int centre, int other, Span<int> nearest, double[] distances)
    {
        var gap = weights[centre * objectives] - weights[other * objectives];
        var distance = gap * gap;
        if (distance >= distances[^1])
        {
            return false;
        }

        for (var objective = 1; objective < objectives; objective++)
        {
            gap = weights[(centre * objectives) + objective] - weights[(other * objectives) + objective];
            distance += gap * gap;
        }

        if (distance < distances[^1])
        {
            var place = nearest.Length - 1;
            for (; distances[place - 1] > distance; place--)
            {
                (nearest[place], distances[place]) = (nearest[place - 1], distances[place - 1]);
            }

            (nearest[place], distances[place]) = (other, distance);
        }

        return true;
    }

    private static int LatticeSize(int divisions, int objectives)
    {
        var size = 1L;
        for (var i = 1; i < objectives; i++)
        {
            size = size * (divisions + i) / i;
        }

        return (int)size;
    }

    /// <summary>The next way, in lexicographic order, of splitting the same total into parts.</summary>
    private static void Advance(int[] parts)
    {
        var last = parts.AsSpan().LastIndexOfAnyExcept(0);
        if (last > 0)
        {
            var rest = parts[last] - 1;
            parts[last] = 0;
            parts[last - 1]++;
            parts[^1] = rest;
        }
    }
}
