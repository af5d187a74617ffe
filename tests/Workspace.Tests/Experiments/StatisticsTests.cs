using PMsMoea.Workspace.Experiments;

namespace PMsMoea.Workspace.Tests.Experiments;

public sealed class StatisticsTests
{
    [Fact]
    public void A_summary_has_the_sample_deviation()
    {
        Assert.Equal(new Summary(Max: 7, Min: 1, Mean: 4, Deviation: 3), Summary.Of([4, 1, 7]));
        Assert.Null(Summary.Of([4]).Deviation);
        Assert.Equal((4, 3), (Summary.Median([9, 1, 4]), Summary.Median([9, 1, 4, 2])));
    }

    [Fact]
    public void Samples_that_do_not_overlap_are_two_of_all_the_ways_to_split_the_ranks()
    {
        double[] low = [.. Enumerable.Range(0, 10)], high = [.. Enumerable.Range(10, 10)];

        Assert.Equal(new RankSum(2 / 184_756.0, FirstIsLess: true), RankSum.Of(low, high));
        Assert.Equal(new RankSum(2 / 184_756.0, FirstIsLess: false), RankSum.Of(high, low));
        Assert.Equal(0.1, RankSum.Of([1, 2, 3], [4, 5, 6]).P);
    }

    [Fact]
    public void Equal_samples_cannot_be_told_apart()
    {
        Assert.Equal(1, RankSum.Of([0, 0, 0, 0], [0, 0, 0, 0]).P);
        Assert.Equal(1, RankSum.Of([1], [2]).P);
    }

    [Fact]
    public void With_ties_the_p_value_is_that_of_trying_every_split()
    {
        var random = new Random(5);
        for (var trial = 0; trial < 30; trial++)
        {
            double[] all = [.. Enumerable.Range(0, 9).Select(_ => random.Next(6))];

            // Mann and Whitney's count of pairs won, a tie counting a half, about its mean of 4 x 5 / 2.
            double Unevenness(int split) => Math.Abs(10 - (
                from first in Enumerable.Range(0, 9)
                from second in Enumerable.Range(0, 9)
                where ((split >> first) & 1) > ((split >> second) & 1)
                select (1 + all[first].CompareTo(all[second])) / 2.0).Sum());
            var splits = Enumerable.Range(0, 1 << 9).Where(split => int.PopCount(split) == 4).ToList();

            Assert.Equal(splits.Count(split => Unevenness(split) >= Unevenness(0b1111)) / 126.0, RankSum.Of(all[..4], all[4..]).P, 1e-12);
        }
    }

    [Fact]
    public void The_shortfall_is_the_share_of_the_pooled_hypervolume_that_a_front_lacks()
    {
        // Scaled, the pool is (0, 1), (0.5, 0.5) and (1, 0): 0.46 up to the corner at 1.1. Its ends alone hold 0.21.
        double[] ends = [10, 0.3, 30, 0.1], middle = [20, 0.2, 25, 0.25];
        var judge = new PooledFrontJudge([ends, middle], objectiveCount: 2);

        Assert.Equal(1 - (0.21 / 0.46), judge.Distance(ends), 1e-12);
        Assert.Equal(1 - (0.36 / 0.46), judge.Distance(middle), 1e-12);
        Assert.Equal(0, new PooledFrontJudge([[1, 2, 3]], objectiveCount: 3).Distance([1, 2, 3]));
    }
}
