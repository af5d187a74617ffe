using System.Runtime.CompilerServices;
using PMsMoea.Portfolios.Numerics;

namespace PMsMoea.Portfolios.References;

/// <summary>Clusters assets by joining, again and again, the two clusters with the most correlated pair between them.</summary>
internal static class SingleLinkage
{
    /// <summary>The leaves of the tree from left to right. As in SciPy, the older of two clusters that join is on the left.</summary>
    public static int[] Order(RiskyAssets assets)
    {
        var count = assets.Count;
        var (partners, levels) = (new int[count], new double[count]);
        var rows = new CorrelationRows(assets);
        for (var asset = 0; asset < count; asset++)
        {
            Add(rows.Next(asset), partners, levels);
        }

        // Clusters are numbered as they form, after the single assets. Each is a chain of leaves from its first to its last.
        int[] joinedInto = new int[2 * count], firsts = new int[2 * count], lasts = new int[2 * count];
        int[] next = new int[count], joins = new int[count];
        for (var asset = 0; asset < count; asset++)
        {
            firsts[asset] = lasts[asset] = joins[asset] = asset;
        }

        Array.Sort(joins, (a, b) => levels[a] == levels[b] ? a - b : levels[b].CompareTo(levels[a]));
        for (var join = 0; join < count - 1; join++)
        {
            var (one, other) = (Root(joinedInto, joins[join]), Root(joinedInto, partners[joins[join]]));
            var (left, right, cluster) = (Math.Min(one, other), Math.Max(one, other), count + join);
            joinedInto[left] = joinedInto[right] = cluster;
            (next[lasts[left]], firsts[cluster], lasts[cluster]) = (firsts[right], firsts[left], lasts[right]);
        }

        var order = new int[count];
        for (var place = 0; place < count; place++)
        {
            order[place] = place == 0 ? firsts[(2 * count) - 2] : next[order[place - 1]];
        }

        return order;
    }

    /// <summary>
    /// One step of Sibson's SLINK, which takes the assets one at a time. An asset's level is the correlation at which it stops
    /// being the last of its cluster, and its partner is the last of the cluster that it then belongs to.
    /// </summary>
    [MethodImpl(Hot.Path)]
    private static void Add(Span<double> correlations, int[] partners, double[] levels)
    {
        var added = correlations.Length;
        (partners[added], levels[added]) = (added, double.NegativeInfinity);
        for (var i = 0; i < added; i++)
        {
            var (partner, level, correlation) = (partners[i], levels[i], correlations[i]);
            if (correlation >= level)
            {
                (partners[i], levels[i]) = (added, correlation);
            }

            if (partner != i)
            {
                correlations[partner] = double.MaxNative(correlations[partner], double.MinNative(level, correlation));
            }
        }

        for (var i = 0; i < added; i++)
        {
            if (levels[i] <= levels[partners[i]])
            {
                partners[i] = added;
            }
        }
    }

    private static int Root(int[] joinedInto, int cluster)
    {
        var root = cluster;
        while (joinedInto[root] != 0)
        {
            root = joinedInto[root];
        }

        while (cluster != root)
        {
            (joinedInto[cluster], cluster) = (root, joinedInto[cluster]);
        }

        return root;
    }
}
