namespace PMsMoea.Engine;

/// <summary>A problem whose objectives are all minimised. It is immutable, so sub-swarms share it.</summary>
public interface IProblem
{
    int ObjectiveCount { get; }

    /// <summary>The length of a candidate. What its genes mean is known only to the problem's breeder.</summary>
    int GeneCount { get; }

    /// <summary>A breeder with scratch space of its own, for one thread at a time.</summary>
    IBreeder CreateBreeder(SearchSettings settings);
}
