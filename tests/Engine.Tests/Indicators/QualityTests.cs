using PMsMoea.Engine.Indicators;
using PMsMoea.Engine.TestProblems;

namespace PMsMoea.Engine.Tests.Indicators;

public sealed class QualityTests
{
    private static readonly CurveFront Line = new(t => (t, 1 - t), [(0, 1)]);

    [Fact]
    public void Gamma_is_the_mean_distance_to_the_front_itself()
    {
        // On the line, between its samples; 0.1 above it, which is 0.1 / sqrt 2 away; and 0.5 beyond its end.
        var quality = Quality.Of([0.12345, 0.87655, 0.5, 0.6, 1.5, 0], Line);

        Assert.Equal((0 + (0.1 / Math.Sqrt(2)) + 0.5) / 3, quality.Gamma, 1e-12);
    }

    [Fact]
    public void Gamma_follows_the_normal_of_a_curved_front()
    {
        // ZDT6's front is 1 - x^2, whose normal at x = 0.5 points along (1, 1).
        var step = 0.01 / Math.Sqrt(2);

        Assert.Equal(0.01, Quality.Of([0.5 + step, 0.75 + step], new Zdt6().Front).Gamma, 1e-12);
    }

    [Fact]
    public void Gamma_on_the_sphere_is_the_excess_radius() => Assert.Equal((0 + 2) / 2.0, Quality.Of([0, 0.6, 0.8, 1, 2, 2], new SphereFront()).Gamma, 1e-12);

    [Fact]
    public void Delta_is_zero_for_even_gaps_from_end_to_end() => Assert.Equal(0, Quality.Of([0, 1, 0.25, 0.75, 0.5, 0.5, 0.75, 0.25, 1, 0], Line).Delta, 1e-9);

    [Fact]
    public void Delta_counts_uneven_gaps_and_missed_ends()
    {
        // In units of sqrt 2: the ends are missed by 0.1 and 0.3, and the gaps are 0.2 and 0.4 about a mean of 0.3.
        Assert.Equal((0.1 + 0.3 + 0.1 + 0.1) / (0.1 + 0.3 + 0.6), Quality.Of([0.1, 0.9, 0.3, 0.7, 0.7, 0.3], Line).Delta, 1e-9);
    }

    [Fact]
    public void The_generalised_spread_uses_nearest_neighbours_and_corners()
    {
        Assert.Equal(0, Quality.Of([0, 0, 1, 0, 1, 0, 1, 0, 0], new SphereFront()).Delta, 1e-12);

        // Nearest neighbours lie 1, 1 and 4 away, about a mean of 2; one corner is missed by 2.
        Assert.Equal((2 + 1 + 1 + 2) / (2 + 6.0), Quality.GeneralisedSpread([0, 0, 0, 1, 0, 0, 5, 0, 0], [0, 0, 0, 7, 0, 0], 3), 1e-12);
    }

    [Fact]
    public void One_point_has_the_worst_spread()
    {
        Assert.Equal(1, Quality.Of([0, 1], Line).Delta);
        Assert.Equal(1, Quality.Of([0, 0, 1], new SphereFront()).Delta);
    }

    [Fact]
    public void Igd_is_the_mean_distance_from_the_front_to_what_was_found()
    {
        Assert.Equal(Math.Sqrt(2) / 2, Quality.Of([0, 1], Line).Igd, 1e-9);
        Assert.Equal(Math.Sqrt(2) / 4, Quality.Of([0, 1, 1, 0], Line).Igd, 1e-3);
    }

    [Fact]
    public void A_dense_front_nears_the_exact_hypervolume()
    {
        var (curve, sphere) = (new Zdt4().Front, new SphereFront());

        Assert.Equal(1.21 - (1 / 3.0), Quality.Of(curve.Samples, curve).Hypervolume, 1e-3);
        Assert.InRange(Quality.Of(sphere.Samples, sphere).Hypervolume, 1.331 - (Math.PI / 6) - 0.025, 1.331 - (Math.PI / 6));
    }
}
