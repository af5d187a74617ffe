using PMsMoea.Engine.Swarms;

namespace PMsMoea.Engine.Algorithms;

/// <summary>An algorithm is a base, alone or in a ring of sub-swarms, with or without p-optimality selection.</summary>
internal sealed record Recipe(Algorithm Algorithm, string Name, string Title, Func<SwarmPlan, Swarm> CreateSwarm, bool Ring = false, bool POptimality = false)
{
    public static Recipe[] All { get; } =
    [
        new(Algorithm.PMsNsga2, "p-msnsga2", "p-MSNSGA-II", plan => new Nsga2(plan), Ring: true, POptimality: true),
        new(Algorithm.PMsMode, "p-msmode", "p-MSMODE", plan => new Mode(plan), Ring: true, POptimality: true),
        new(Algorithm.PMsMoead, "p-msmoead", "p-MSMOEA/D", plan => new Moead(plan), Ring: true, POptimality: true),
        new(Algorithm.Nsga2, "nsga2", "NSGA-II", plan => new Nsga2(plan)),
        new(Algorithm.Mode, "mode", "MODE", plan => new Mode(plan)),
        new(Algorithm.Moead, "moead", "MOEA/D", plan => new Moead(plan)),
        new(Algorithm.M2oabc, "m2oabc", "M2OABC (reconstruction)", plan => new BeeColony(plan), Ring: true),
    ];

    public static Recipe? Find(Algorithm algorithm)
    {
        foreach (var recipe in All)
        {
            if (recipe.Algorithm == algorithm)
            {
                return recipe;
            }
        }

        return null;
    }

    public static Recipe Of(Algorithm algorithm) => Find(algorithm) ?? throw new ArgumentOutOfRangeException(nameof(algorithm));
}
