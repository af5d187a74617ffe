using PMsMoea.Engine.Algorithms;
using PMsMoea.Engine.Swarms;

namespace PMsMoea.Engine.Tests.Swarms;

/// <summary>Member n sits at (n, n), so a lower number dominates a higher one.</summary>
public sealed class RingTests
{
    private static readonly SwarmPlan Whole = new(MadeUpProblem.Identity(2), new SearchSettings { Population = 12 }, Index: 0, Count: 1, UsesPOptimality: true);

    [Fact]
    public void Each_sub_swarm_sends_copies_of_its_best_over_the_worst_of_the_next()
    {
        var swarms = Seat([3, 1, 4, 2], [14, 13, 12, 11], [21, 24, 22, 23]);

        new Ring(swarms, exchanged: 2).Exchange();

        // 1 and 2 are the best in the second swarm now, but its list was drawn up before they came.
        Assert.Equal([1, 2, 21, 22], Numbers(swarms[0]));
        Assert.Equal([1, 2, 11, 12], Numbers(swarms[1]));
        Assert.Equal([11, 12, 21, 22], Numbers(swarms[2]));
    }

    [Fact]
    public void Within_a_front_the_most_crowded_is_replaced_and_an_end_is_sent()
    {
        var swarms = Seat([0, 1, 2, 10], [20, 21, 22, 23], [30, 31, 32, 33]);
        for (var seat = 0; seat < 4; seat++)
        {
            swarms[0].Members.Objectives(seat)[1] *= -1;
        }

        new Ring(swarms, exchanged: 1).Exchange();

        Assert.Equal([0, 2, 10, 30], Numbers(swarms[0]));
        Assert.Equal([0, 20, 21, 22], Numbers(swarms[1]));
    }

    [Fact]
    public void A_merge_keeps_every_member_and_the_deal_shares_out_the_best()
    {
        var swarms = Seat([3, 1, 4, 2], [8, 7, 6, 5], [9, 12, 10, 11]);
        var (ring, whole) = (new Ring(swarms, exchanged: 1), new Nsga2(Whole));

        ring.Merge(whole);
        ring.Deal(whole);

        Assert.Equal([1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12], Numbers(whole));
        Assert.All(Enumerable.Range(0, 12), seat => Assert.Equal(((int)whole.Members.Genes(seat)[0] - 1) / 4, whole.Members.Origin(seat)));
        Assert.Equal([[1, 4, 7, 10], [2, 5, 8, 11], [3, 6, 9, 12]], swarms.Select(Numbers));
    }

    private static Swarm[] Seat(params double[][] numbers) => [.. numbers.Select((members, index) =>
    {
        var swarm = new Nsga2(Whole with { Index = index, Count = numbers.Length });
        for (var seat = 0; seat < members.Length; seat++)
        {
            swarm.Members.Genes(seat).Fill(members[seat]);
            swarm.Members.Objectives(seat).Fill(members[seat]);
        }

        return swarm;
    })];

    private static double[] Numbers(Swarm swarm)
    {
        var seats = Enumerable.Range(0, swarm.Size).ToList();
        Assert.All(seats, seat => Assert.Equal(swarm.Members.Genes(seat)[0], swarm.Members.Objectives(seat)[0]));
        return [.. seats.Select(seat => swarm.Members.Genes(seat)[0]).Order()];
    }
}
