namespace PMsMoea.Engine;

/// <summary>The step Greediness (Guide - parent) + Scale (Plus - Minus + SecondPlus - SecondMinus).</summary>
public readonly ref struct DifferentialStep
{
    /// <summary>The member to move toward; the parent itself when there is none.</summary>
    public ReadOnlySpan<double> Guide { get; init; }

    public ReadOnlySpan<double> Plus { get; init; }

    public ReadOnlySpan<double> Minus { get; init; }

    /// <summary>Empty, with <see cref="SecondMinus"/>, for a step of one difference.</summary>
    public ReadOnlySpan<double> SecondPlus { get; init; }

    public ReadOnlySpan<double> SecondMinus { get; init; }

    public double Greediness { get; init; }

    public double Scale { get; init; }

    /// <summary>The chance that a gene takes the step; at least one does.</summary>
    public double Rate { get; init; }

    /// <summary>No member of the swarm is dominated, so it is polishing a front rather than looking for one.</summary>
    public bool Polishing { get; init; }
}
