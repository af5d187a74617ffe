using PMsMoea.Portfolios.Fronts;
using PMsMoea.Portfolios.Numerics;

namespace PMsMoea.Portfolios.Tests.Fronts;

public class HypervolumeSubsetTests
{
    // Points on a lattice of tenths, so that volume can be had by counting cells and ties are many.
    private static readonly Triple[] Cells = [.. Enumerable.Range(0, 11 * 11 * 11).Select(i => new Triple(i % 11 / 10.0, i / 11 % 11 / 10.0, i / 121 / 10.0))];

    [Fact]
    public void Each_point_chosen_adds_as_many_cells_as_any_could()
    {
        for (var seed = 0; seed < 8; seed++)
        {
            var random = new Random(seed);
            Triple[] points = [.. Cells.Where(cell => Math.Abs(cell.Sum - 1.3) < 0.15 && random.Next(8) == 0)];

            var chosen = new HypervolumeSubset(points, 8).Complete(exchanges: 0).ConvertAll(i => points[i]);

            for (var taken = 0; taken < chosen.Count; taken++)
            {
                Assert.Equal(points.Max(point => Covered([.. chosen[..taken], point])), Covered(chosen[..(taken + 1)]));
            }
        }
    }

    [Fact]
    public void An_exchange_undoes_a_greedy_first_choice()
    {
        // Greed takes the middle point and one beside it, 0.44 in all; the outer two cover 0.48.
        Triple[] points = [new(0.3, 0.7, 0), new(0.5, 0.5, 0), new(0.7, 0.3, 0)];

        Assert.Contains(1, new HypervolumeSubset(points, 2).Complete(exchanges: 0));
        Assert.Equal([0, 2], new HypervolumeSubset(points, 2).Complete(exchanges: 1).Order());
    }

    private static int Covered(List<Triple> points) => Cells.Count(cell => points.Exists(point => (point - cell).Largest <= 0));
}
