using PMsMoea.Engine.Indicators;

namespace PMsMoea.Engine.Tests.Indicators;

public sealed class HypervolumeTests
{
    [Fact]
    public void A_staircase_has_the_area_of_its_steps() => Assert.Equal(3 + 2 + 1, Hypervolume.Of([1, 3, 3, 1, 2, 2], [4, 4]));

    [Fact]
    public void Two_boxes_count_their_overlap_once() => Assert.Equal(4 + 2 - 1, Hypervolume.Of([0, 0, 1, 1, 1, 0], [2, 2, 2]));

    [Fact]
    public void Nothing_inside_the_corner_is_no_volume()
    {
        Assert.Equal(0, Hypervolume.Of([], [1, 1, 1]));
        Assert.Equal(0, Hypervolume.Of([0, 2, 1, 0], [1, 1]));
    }

    [Fact]
    public void Four_objectives_are_refused() => Assert.Throws<ArgumentException>(() => Hypervolume.Of([0, 0, 0, 0], [1, 1, 1, 1]));

    [Theory]
    [InlineData(2, 100)]
    [InlineData(3, 24)]
    public void The_sweep_equals_the_sum_of_dominated_grid_cells(int objectives, int largest)
    {
        var corner = Enumerable.Repeat(0.8, objectives).ToArray();
        foreach (var points in RandomPoints.Sets(objectives, count: 120, largest))
        {
            Assert.Equal(Cells(points, corner, 0), Hypervolume.Of(points.Flat(), corner), 1e-9);
        }
    }

    private static double Cells(double[][] points, double[] corner, int objective)
    {
        if (objective == corner.Length)
        {
            return 1;
        }

        var cuts = points.Select(point => point[objective]).Where(cut => cut < corner[objective]).Append(corner[objective]).Distinct().Order().ToList();
        return cuts.Zip(cuts.Skip(1), (from, to) => (to - from) * Cells([.. points.Where(point => point[objective] <= from)], corner, objective + 1)).Sum();
    }
}
