namespace PMsMoea.Engine.Variation;

/// <summary>The settings of variation on real numbers: one set for each base algorithm, the same on every problem.</summary>
/// <param name="Crossover">It never changes, so all swarms share its table.</param>
/// <param name="MutationIndex">The higher, the shorter a mutation's step.</param>
/// <param name="MutatedGenes">How many genes of a child mutate, on average.</param>
internal sealed record RealOperators(SimulatedBinaryCrossover Crossover, double MutationIndex, double MutatedGenes)
{
    private static readonly RealOperators ForNsga2 = new(new(index: 20), MutationIndex: 10, MutatedGenes: 0.5);

    /// <summary>Long mutations win back the stretches of a front that its sub-problems give up early on.</summary>
    private static readonly RealOperators ForMoead = new(new(index: 15), MutationIndex: 4, MutatedGenes: 0.8);

    private static readonly RealOperators ForDifferences = ForNsga2 with { MutationIndex = 20, MutatedGenes = 1 };

    /// <summary>Mutation blurs a front, but differences alone could never restore a value that every member has lost.</summary>
    public double MutatedGenesWhenPolishing { get; init; } = 0.01;

    public static RealOperators For(Algorithm algorithm) => algorithm switch
    {
        Algorithm.Moead or Algorithm.PMsMoead => ForMoead,
        Algorithm.Mode or Algorithm.PMsMode or Algorithm.M2oabc => ForDifferences,
        _ => ForNsga2,
    };
}
