namespace PMsMoea.Engine;

/// <summary>The step Greediness (Guide - parent) + Scale (Plus - Minus).</summary>
public readonly ref struct DifferentialStep
{
    /// <summary>The member to move toward, which may be the parent itself.</summary>
    public ReadOnlySpan<double> Guide { get; init; }

    public ReadOnlySpan<double> Plus { get; init; }

    public ReadOnlySpan<double> Minus { get; init; }

    public double Greediness { get; init; }

    public double Scale { get; init; }

    /// <summary>The chance that a gene takes the step; at least one does.</summary>
    public double Rate { get; init; }

    /// <summary>No member of the swarm is dominated, so it is polishing a front rather than looking for one.</summary>
    public bool Polishing { get; init; }
}
