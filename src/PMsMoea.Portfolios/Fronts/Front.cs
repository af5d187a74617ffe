using PMsMoea.Portfolios.Models;

namespace PMsMoea.Portfolios.Fronts;

/// <summary>A portfolio and its objectives, per period. <paramref name="Weights"/> lists held assets only.</summary>
public sealed record Portfolio(double Return, double Risk, double Cost, IReadOnlyDictionary<string, double> Weights);

/// <summary>The trade-off that a run found, with the model that made it.</summary>
public sealed record Front
{
    public required PortfolioModel Model { get; init; }

    /// <summary>In order of rising risk; none is dominated or repeated.</summary>
    public required IReadOnlyList<Portfolio> Portfolios { get; init; }

    /// <summary>
    /// The holdings that cost is measured from, under the universe's spelling of their names. Its weights include
    /// holdings outside the universe, which are sold; its return and risk count those, and any cash, as earning nothing.
    /// </summary>
    public required Portfolio Current { get; init; }

    public required int Periods { get; init; }

    public int? PeriodsPerYear { get; init; }

    public int Evaluations { get; init; }

    public double Seconds { get; init; }

    public Optimality Optimality { get; init; }

    /// <summary>The share by which refinement raised the hypervolume of the search's front; null without refinement.</summary>
    public double? RefinementGain { get; init; }

    /// <summary>True when the run was cancelled and this is the front so far.</summary>
    public bool IsPartial { get; init; }

    public IReadOnlyList<ConvergencePoint> Convergence { get; init; } = [];

    public IReadOnlyList<string> Warnings { get; init; } = [];
}

/// <summary>What may be claimed for a front's portfolios.</summary>
public enum Optimality
{
    /// <summary>The swarms' portfolios, as they left them.</summary>
    Searched,

    /// <summary>Weights are exact for the assets held, but another choice of assets may do better.</summary>
    BestFound,

    /// <summary>The model is convex, or every set of assets was tried.</summary>
    Proven,
}
