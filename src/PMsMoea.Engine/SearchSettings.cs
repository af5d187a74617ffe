namespace PMsMoea.Engine;

public enum Algorithm
{
    PMsNsga2,
    PMsMode,
    PMsMoead,
    Nsga2,
    Mode,
    Moead,
    M2oabc,
}

/// <summary>How a search runs. The defaults are the paper's where it gives them.</summary>
public sealed record SearchSettings
{
    public const int PaperEvaluations = 40_000;
    public const int MaxEvaluations = 50_000_000;
    public const int MinPopulation = 4;
    public const int MaxPopulation = 5_000;

    public Algorithm Algorithm { get; init; } = Algorithm.PMsNsga2;

    public int Population { get; init; } = 200;

    /// <summary>The budget; null leaves it to the caller, and means <see cref="PaperEvaluations"/> to the engine.</summary>
    public int? Evaluations { get; init; }

    public long Seed { get; init; } = 1;

    /// <summary>The paper's m. One switches the ring off.</summary>
    public int Swarms { get; init; } = 4;

    /// <summary>False selects parents as the base algorithm does.</summary>
    public bool POptimality { get; init; } = true;

    /// <summary>The p of the first sub-swarm.</summary>
    public double PLower { get; init; } = 0.5;

    /// <summary>The p of the last sub-swarm.</summary>
    public double PUpper { get; init; } = 2;

    /// <summary>The paper's q. Without p-optimality a tournament is between two.</summary>
    public int TournamentSize { get; init; } = 4;

    /// <summary>The length of the distribution and replacement lists; null is a tenth of a sub-swarm.</summary>
    public int? Exchanged { get; init; }

    /// <summary>The paper's SMCN.</summary>
    public int GenerationsPerExchange { get; init; } = 20;

    /// <summary>The paper's EN.</summary>
    public int ExchangesPerCycle { get; init; } = 10;

    /// <summary>The paper's MCN.</summary>
    public int Cycles { get; init; } = 5;

    /// <summary>The last share of the budget, which the sub-swarms spend merged even if cycles remain.</summary>
    public double MergedShare { get; init; } = 0.3;

    /// <summary>MODE: how far a changed gene moves toward a better member's.</summary>
    public double Greediness { get; init; } = 0.9;

    /// <summary>MODE: F, the weight of the difference between two members.</summary>
    public double DifferenceScale { get; init; } = 0.5;

    /// <summary>MODE: the paper's p_m, the chance that a gene changes.</summary>
    public double DifferenceRate { get; init; } = 0.08;

    /// <summary>MODE: the paper's sigma_crowd. A member this close to another, as a share of each objective's range, ranks last.</summary>
    public double CrowdingRadius { get; init; }

    /// <summary>MOEA/D: T, the size of a neighbourhood.</summary>
    public int Neighbours { get; init; } = 10;

    /// <summary>The first setting that cannot be used, or null.</summary>
    public SettingFault? Fault() => SettingRules.FirstFault(this);
}

/// <param name="Key">The setting's name in camel case, such as <c>tournamentSize</c>.</param>
/// <param name="Message">What is wrong, and what would be right.</param>
public sealed record SettingFault(string Key, string Message);
