namespace PMsMoea.Engine.Variation;

/// <summary>The settings of variation on real numbers: one set for each base algorithm, the same on every problem.</summary>
/// <param name="CrossoverIndex">The higher, the closer a crossed gene stays to a parent's.</param>
/// <param name="MutationIndex">The higher, the shorter a mutation's step.</param>
/// <param name="MutatedGenes">How many genes of a child mutate, on average.</param>
internal sealed record RealOperators(double CrossoverIndex, double MutationIndex, double MutatedGenes)
{
    public static RealOperators For(Algorithm algorithm) => algorithm switch
    {
        Algorithm.Moead or Algorithm.PMsMoead => new(CrossoverIndex: 20, MutationIndex: 6, MutatedGenes: 0.7),

        // Differences alone could never restore a value that every member has lost.
        Algorithm.Mode or Algorithm.PMsMode or Algorithm.M2oabc => new(CrossoverIndex: 20, MutationIndex: 20, MutatedGenes: 0.06),
        _ => new(CrossoverIndex: 20, MutationIndex: 10, MutatedGenes: 0.5),
    };
}
