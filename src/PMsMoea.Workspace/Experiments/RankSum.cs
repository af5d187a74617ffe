using System.Numerics.Tensors;

namespace PMsMoea.Workspace.Experiments;

/// <summary>Wilcoxon's rank-sum test: exact, two-sided, and with tied values sharing their mean rank.</summary>
/// <param name="P">The chance of so uneven a split of the ranks if the two samples came from one distribution.</param>
/// <param name="FirstIsLess">Whether the first sample has the lower mean rank.</param>
public sealed record RankSum(double P, bool FirstIsLess)
{
    public const double Level = 0.05;

    public bool IsSignificant => P < Level;

    public static RankSum Of(IReadOnlyList<double> first, IReadOnlyList<double> second)
    {
        // Twice a mean rank is a whole number.
        double[] all = [.. first, .. second];
        var ranks = Array.ConvertAll(all, value => all.Count(other => other < value) + all.Count(other => other <= value) + 1);
        var expected = first.Count * (all.Length + 1);
        var observed = ranks.Take(first.Count).Sum();

        var ways = WaysToTotal(ranks, first.Count);
        var asUneven = ways.Where((_, total) => Math.Abs(total - expected) >= Math.Abs(observed - expected)).Sum();
        return new(asUneven / ways.Sum(), observed < expected);
    }

    /// <summary>For each total, in how many ways so many of the ranks add up to it.</summary>
    private static double[] WaysToTotal(int[] ranks, int count)
    {
        var totals = ranks.OrderDescending().Take(count).Sum() + 1;
        var ways = Enumerable.Range(0, count + 1).Select(_ => new double[totals]).ToArray();
        ways[0][0] = 1;
        foreach (var rank in ranks)
        {
            for (var taken = count; taken > 0; taken--)
            {
                var withRank = ways[taken].AsSpan(rank);
                TensorPrimitives.Add(withRank, ways[taken - 1].AsSpan(0, withRank.Length), withRank);
            }
        }

        return ways[count];
    }
}
