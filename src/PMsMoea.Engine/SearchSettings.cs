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

    /// <summary>The paper's q.</summary>
    public int TournamentSize { get; init; } = 2;

    /// <summary>The length of the distribution and replacement lists; null is a tenth of a sub-swarm.</summary>
    public int? Exchanged { get; init; }

    /// <summary>The paper's SMCN.</summary>
    public int GenerationsPerExchange { get; init; } = 20;

    /// <summary>The paper's EN.</summary>
    public int ExchangesPerCycle { get; init; } = 10;

    /// <summary>The paper's MCN.</summary>
    public int Cycles { get; init; } = 5;
}
