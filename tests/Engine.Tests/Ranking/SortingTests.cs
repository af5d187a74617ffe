using PMsMoea.Engine.Ranking;

namespace PMsMoea.Engine.Tests.Ranking;

public sealed class SortingTests
{
    [Fact]
    public void Orders_are_lexicographic_and_ties_share_a_rank()
    {
        foreach (var points in RandomPoints.Sets(3, count: 150, largest: 300))
        {
            var orders = new ObjectiveOrders(points.Length + 5, 3);
            orders.Sort(points.Flat());

            var expected = Enumerable.Range(0, points.Length).OrderBy(i => points[i][0]).ThenBy(i => points[i][1]).ThenBy(i => points[i][2]);
            Assert.Equal(expected, orders.By(0).ToArray());
            Assert.Equal(points.Select(point => points.Count(other => other[1] < point[1])), orders.Better(1).ToArray());
        }
    }

    [Fact]
    public void Negative_zero_ties_with_zero()
    {
        var orders = new ObjectiveOrders(4, 1);
        orders.Sort([0.0, -0.0, double.NegativeInfinity, -1e-300]);

        Assert.Equal([2, 2, 0, 1], orders.Better(0).ToArray());
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    [InlineData(5)]
    public void Fronts_are_those_found_by_comparing_every_pair(int objectives)
    {
        foreach (var points in RandomPoints.Sets(objectives, count: 120, largest: objectives == 1 ? 30 : 150))
        {
            var ranker = new Ranker(points.Length, objectives);
            ranker.Select(points.Flat(), points.Length, new int[points.Length]);

            var expected = PeelFronts(points);
            Assert.Equal(expected, Enumerable.Range(0, points.Length).Select(ranker.FrontOf));
            Assert.Equal(Enumerable.Range(0, points.Length).Where(i => expected[i] == 0), NonDominated.Indices(points.Flat(), objectives).Order());
        }
    }

    [Theory]
    [InlineData(2)]
    [InlineData(3)]
    [InlineData(4)]
    public void No_survivor_is_from_a_later_front_than_a_point_that_was_dropped(int objectives)
    {
        foreach (var points in RandomPoints.Sets(objectives, count: 60, largest: 120).Where(set => set.Length > 1))
        {
            var kept = NonDominated.Best(points.Flat(), objectives, points.Length / 2);

            var fronts = PeelFronts(points);
            Assert.Equal(fronts.Order().Take(points.Length / 2), kept.Distinct().Select(i => fronts[i]).Order());
        }
    }

    [Theory]
    [InlineData(2)]
    [InlineData(3)]
    public void A_long_chain_has_a_front_for_each_point(int objectives)
    {
        var chain = Enumerable.Range(0, 200).Select(point => Enumerable.Repeat(199.0 - point, objectives).ToArray()).Flat();
        var ranker = new Ranker(200, objectives);

        ranker.Select(chain, 200, new int[200]);

        Assert.Equal(Enumerable.Range(0, 200).Reverse(), Enumerable.Range(0, 200).Select(ranker.FrontOf));
    }

    [Fact]
    public void No_points_have_no_front()
    {
        Assert.Empty(NonDominated.Indices([], 3));
        Assert.Empty(NonDominated.Best([], 2, 10));
    }

    /// <summary>The definition, with repeats behind everything else.</summary>
    private static int[] PeelFronts(double[][] points)
    {
        var left = Enumerable.Range(0, points.Length).Where(i => !points.Take(i).Any(points[i].SequenceEqual)).ToList();
        var (fronts, count) = (new Dictionary<int, int>(), 0);
        for (; left.Count > 0; count++)
        {
            left.FindAll(i => !left.Any(j => j != i && NoWorse(points[j], points[i]))).ForEach(i => fronts[i] = count);
            left.RemoveAll(fronts.ContainsKey);
        }

        return [.. Enumerable.Range(0, points.Length).Select(i => fronts.GetValueOrDefault(i, count))];
    }

    private static bool NoWorse(double[] point, double[] other) => point.Zip(other).All(pair => pair.First <= pair.Second);
}
