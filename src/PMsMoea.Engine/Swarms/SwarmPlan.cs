namespace PMsMoea.Engine.Swarms;

/// <summary>What a base algorithm is given to run one swarm: number <paramref name="Index"/> of <paramref name="Count"/>.</summary>
internal sealed record SwarmPlan(IProblem Problem, SearchSettings Settings, int Index, int Count, bool UsesPOptimality)
{
    /// <summary>The population is dealt out like cards, so the first swarms may get one more.</summary>
    public int Size => (Settings.Population - Index + Count - 1) / Count;

    public RandomSource CreateRandom() => new(Settings.Seed, Count == 1 ? 0 : Index + 1);

    public POptimality? CreatePOptimality() =>
        UsesPOptimality ? new(POptimality.Exponent(Settings.PLower, Settings.PUpper, Index, Count), Size) : null;
}
