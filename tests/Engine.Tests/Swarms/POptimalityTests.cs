using PMsMoea.Engine.Ranking;
using PMsMoea.Engine.Swarms;

namespace PMsMoea.Engine.Tests.Swarms;

public sealed class POptimalityTests
{
    private static readonly double[] ThreeOnAFront = [1, 30, 2, 20, 3, 10];

    [Fact]
    public void The_p_function_is_the_norm_of_the_shares_ranked_at_or_ahead()
    {
        // (S + 1) / 3 is (1/3, 1), (2/3, 2/3) and (1, 1/3).
        Assert.Equal([Math.Sqrt(10) / 3, Math.Sqrt(8) / 3, Math.Sqrt(10) / 3], PFunction(2, ThreeOnAFront, [0, 1, 2]), Close);
        Assert.Equal([4 / 3.0, 4 / 3.0, 4 / 3.0], PFunction(1, ThreeOnAFront, [0, 1, 2]), Close);
        Assert.Equal([(4 + (2 * Math.Sqrt(3))) / 3, 8 / 3.0, (4 + (2 * Math.Sqrt(3))) / 3], PFunction(0.5, ThreeOnAFront, [0, 1, 2]), Close);
    }

    [Fact]
    public void Ties_share_a_rank()
    {
        // S is 0, 0, 2, 2 on the first objective and 3, 0, 0, 0 on the second.
        Assert.Equal([5 / 4.0, 2 / 4.0, 4 / 4.0, 4 / 4.0], PFunction(1, [1, 9, 1, 5, 2, 5, 2, 5], [0, 1, 2, 3]), Close);
    }

    [Fact]
    public void Points_that_did_not_survive_are_not_counted() =>
        Assert.Equal(PFunction(2, ThreeOnAFront, [0, 1, 2]), PFunction(2, [0, 0, 1, 30, 2, 20, 2, 15, 3, 10], [1, 2, 4]), Close);

    [Fact]
    public void Sub_swarms_have_evenly_spaced_exponents()
    {
        Assert.Equal([0.5, 1, 1.5, 2], Enumerable.Range(0, 4).Select(swarm => POptimality.Exponent(0.5, 2, swarm, 4)));
        Assert.Equal(1, POptimality.Exponent(0.5, 2, 0, 1));
    }

    private static bool Close(double a, double b) => Math.Abs(a - b) < 1e-12;

    private static double[] PFunction(double p, double[] points, int[] members)
    {
        var orders = new ObjectiveOrders(points.Length / 2, 2);
        orders.Sort(points);
        var scores = new double[members.Length];
        new POptimality(p, members.Length).Score(orders, members, scores);
        return Array.ConvertAll(scores, score => Math.Pow(score, 1 / p));
    }
}
