using PMsMoea.Engine.Ranking;

namespace PMsMoea.Engine.Tests.Ranking;

public sealed class CrowdingTests
{
    [Fact]
    public void An_inner_point_scores_the_gaps_between_its_neighbours_over_the_ranges()
    {
        var distances = Distances([0, 100, 1, 60, 3, 10, 4, 0], 2);

        Assert.Equal((3 / 4.0) + (90 / 100.0), distances[1], 12);
        Assert.Equal((3 / 4.0) + (60 / 100.0), distances[2], 12);
        Assert.True(Math.Min(distances[0], distances[3]) > 2);
    }

    [Fact]
    public void An_objective_with_one_value_adds_nothing()
    {
        Assert.Equal(1.65, Distances([0, 7, 100, 1, 7, 60, 3, 7, 10, 4, 7, 0], 3)[1], 12);
    }

    [Theory]
    [InlineData(new double[] { 1, 1, 1, 1, 1, 1, 1, 1 })]
    [InlineData(new double[] { 0, 1, 0, 1, 1, 0, 1, 0 })]
    [InlineData(new double[] { 0, 5, 1, 5, 2, 5 })]
    [InlineData(new double[] { 0, 1e-320, 5e-324, 5e-324, 1e-320, 0 })]
    public void Distances_are_finite_for_repeats_and_flat_objectives(double[] points) =>
        Assert.All(Distances(points, 2), distance => Assert.True(double.IsFinite(distance) && distance >= 0));

    [Fact]
    public void Of_two_close_points_one_stays()
    {
        double[] along = [0, 2.1, 5, 5.1, 8, 10];

        var kept = NonDominated.Best(along.Select(x => new[] { x, 10 - x }).Flat(), 2, keep: 4);

        Assert.Single(kept, i => i is 2 or 3);
    }

    [Fact]
    public void Thinning_equals_working_out_every_distance_again_after_each_drop()
    {
        var random = new Random(7);
        for (var trial = 0; trial < 30; trial++)
        {
            var points = Enumerable.Range(0, 60).Select(_ => (X: random.NextDouble(), Y: random.NextDouble())).Select(p => new[] { p.X, p.Y, -p.X - p.Y }).ToList();
            var kept = NonDominated.Best(points.Flat(), 3, keep: 25).Select(i => points[i]).ToList();

            while (points.Count > 25)
            {
                points.Remove(points.MinBy(point => Enumerable.Range(0, 3).Sum(objective => Gap(points, point, objective)))!);
            }

            Assert.Equal(points, kept);
        }
    }

    [Fact]
    public void A_point_within_the_radius_of_another_ranks_behind_dominated_ones()
    {
        var order = new int[4];

        new Ranker(4, 2) { RepeatWithin = 0.01 }.Select([0, 10, 0.05, 9.95, 10, 0, 10, 10], keep: 3, order);

        Assert.Equal([0, 2, 3, 1], order);
    }

    private static double Gap(List<double[]> points, double[] point, int objective)
    {
        var values = points.Select(other => other[objective]).Order().ToList();
        var place = values.IndexOf(point[objective]);
        return place == 0 || place == values.Count - 1 ? double.PositiveInfinity : (values[place + 1] - values[place - 1]) / (values[^1] - values[0]);
    }

    private static double[] Distances(double[] points, int objectives)
    {
        var count = points.Length / objectives;
        var ranker = new Ranker(count, objectives);
        ranker.Select(points, count, new int[count]);
        return [.. Enumerable.Range(0, count).Select(point => ranker.CrowdingOf(points, point))];
    }
}
