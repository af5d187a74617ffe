namespace PMsMoea.Portfolios;

/// <summary>How a run with refinement spends its time. Users get the defaults; a rehearsal and the benchmarks vary them.</summary>
internal sealed record Schedule
{
    /// <summary>Without the swarms, refinement starts from one feasible portfolio and nothing is recombined.</summary>
    public bool UsesSwarms { get; init; } = true;

    /// <summary>On a hard mandate: how often a usual place of the front is restarted in one round of deepening.</summary>
    public int Restarts { get; init; } = 5;

    public int MostDeepRounds { get; init; } = 5;

    /// <summary>How long the mixed-integer solver may take over each end of the front.</summary>
    public TimeSpan ForExactEnd { get; init; } = TimeSpan.FromSeconds(20);
}
