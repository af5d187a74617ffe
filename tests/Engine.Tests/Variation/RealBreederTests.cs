using PMsMoea.Engine.Variation;

namespace PMsMoea.Engine.Tests.Variation;

public sealed class RealBreederTests
{
    private const int Genes = 11;

    [Theory]
    [InlineData(0, 0)]
    [InlineData(1, 1)]
    [InlineData(0, 1)]
    [InlineData(0.3, 0.3)]
    [InlineData(5e-324, 0)]
    [InlineData(0.9999999999999999, 1)]
    public void Parents_on_their_bounds_or_identical_give_children_within_bounds(double first, double second)
    {
        var (breeder, random) = (Breeder(RealOperators.For(Algorithm.Nsga2)), new RandomSource(1));
        var (mother, father) = (Filled(first), Filled(second));
        var (child, sibling, shifted) = (new double[Genes], new double[Genes], new double[Genes]);
        var step = new DifferentialStep { Guide = father, Plus = mother, Minus = father, Greediness = 0.7, Scale = 2, Rate = 1 };
        for (var trial = 0; trial < 2_000; trial++)
        {
            breeder.Mate(mother, father, child, sibling, random);
            breeder.Shift(mother, step, shifted, random);
            Assert.DoesNotContain([.. child, .. sibling, .. shifted], gene => gene is not (>= 0 and <= 1));
        }
    }

    [Fact]
    public void Crossover_spreads_children_as_SBX_does()
    {
        var (breeder, random) = (Breeder(Unmutated with { Crossover = new(index: 2) }), new RandomSource(2));
        var (child, sibling, spreads) = (new double[Genes], new double[Genes], new List<double>());
        for (var trial = 0; trial < 4_000; trial++)
        {
            breeder.Mate(Filled(0.49), Filled(0.51), child, sibling, random);
            Assert.Equal(1, child[0] + sibling[0], 1e-12);
            spreads.AddRange(child.Where(gene => gene != 0.49).Select(gene => Math.Abs(gene - 0.5) / 0.01));
        }

        // Half of the genes cross. With an index of 2, P(beta < b) is b^3 / 2 up to 1, and 1 - 1 / (2 b^3) beyond.
        Assert.Equal(0.5, spreads.Count / (4_000.0 * Genes), 0.01);
        Assert.Equal(1 / 16.0, spreads.Count(beta => beta < 0.5) / (double)spreads.Count, 0.01);
        Assert.Equal(15 / 16.0, spreads.Count(beta => beta < 2) / (double)spreads.Count, 0.01);
    }

    [Fact]
    public void Mutation_moves_as_many_genes_as_asked_and_as_far_as_its_index_says()
    {
        var (mutation, random, steps) = (new PolynomialMutation(20, 0.5, Filled(-10), Filled(10)), new RandomSource(3), new List<double>());
        for (var trial = 0; trial < 20_000; trial++)
        {
            var genes = Filled(0);
            mutation.Apply(genes, random);
            steps.AddRange(genes.Where(gene => gene != 0));
        }

        // The mean step is the range over (index + 2).
        Assert.Equal(0.5, steps.Count / 20_000.0, 0.03);
        Assert.Equal(20 / 22.0, steps.Average(Math.Abs), 0.04);
        Assert.Equal(0, steps.Average(), 0.04);
    }

    [Theory]
    [InlineData(0, 1)]
    [InlineData(0.5, 6)]
    [InlineData(1, Genes)]
    public void A_shift_moves_one_gene_and_the_others_at_its_rate(double rate, double expected)
    {
        var (breeder, random, child, moved) = (Breeder(Unmutated), new RandomSource(4), new double[Genes], new List<double>());
        var step = new DifferentialStep { Guide = Filled(0.4), Plus = Filled(0.9), Minus = Filled(0.7), Greediness = 0.5, Scale = 2, Rate = rate };
        for (var trial = 0; trial < 2_000; trial++)
        {
            breeder.Shift(Filled(0.2), step, child, random);
            moved.AddRange(child.Where(gene => gene != 0.2));
        }

        Assert.Equal(expected, moved.Count / 2_000.0, 0.15);
        Assert.Equal(0.2 + (0.5 * 0.2) + (2 * 0.2), Assert.Single(moved.Distinct()), 1e-12);
    }

    private static RealOperators Unmutated => RealOperators.For(Algorithm.Nsga2) with { MutatedGenes = 0 };

    private static RealBreeder Breeder(RealOperators operators) => new(MadeUpProblem.Identity(Genes), operators);

    private static double[] Filled(double value) => [.. Enumerable.Repeat(value, Genes)];
}
