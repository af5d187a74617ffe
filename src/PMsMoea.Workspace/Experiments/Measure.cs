namespace PMsMoea.Workspace.Experiments;

/// <summary>A figure by which runs are compared.</summary>
public sealed class Measure
{
    /// <summary>Anything less is rounding, and counts as 0.</summary>
    public const double Resolution = 1e-12;

    private readonly Func<Trial, double?> _read;

    private Measure(string key, string title, string definition, Func<Trial, double?> read) => (Key, Title, Definition, _read) = (key, title, definition, read);

    public static Measure Gamma { get; } = new("gamma", "Gamma", "The mean distance from the points found to the true front.", trial => trial.Gamma);

    public static Measure Delta { get; } = new("delta", "Delta", "How unevenly the points are spread from end to end of the front.", trial => trial.Delta);

    public static Measure Igd { get; } = new("igd", "IGD", "The mean distance from the true front to the nearest point found: closeness and cover together.", trial => trial.Igd);

    public static Measure Shortfall { get; } =
        new("shortfall", "Hypervolume shortfall", "The share of the pooled front's hypervolume that a run's own front lacks.", trial => trial.Shortfall);

    public static Measure Hypervolume { get; } = new("hypervolume", "Hypervolume", "The area or volume that the points found dominate.", trial => trial.Hypervolume);

    public static Measure Seconds { get; } = new("seconds", "Seconds", "The time of one search on one thread, which varies with the machine's load.", trial => trial.Seconds);

    public static IReadOnlyList<Measure> All { get; } = [Gamma, Delta, Igd, Shortfall, Hypervolume, Seconds];

    public string Key { get; }

    public string Title { get; }

    public string Definition { get; }

    public bool MoreIsBetter => this == Hypervolume;

    /// <summary>The measure that says most about a whole front of this problem.</summary>
    public static Measure Leading(ProblemResult problem) => problem.Name == ProblemResult.PortfolioName ? Shortfall : Igd;

    public bool AppliesTo(ProblemResult problem) => Of(problem.Contenders[0].Trials[0]) is not null;

    public double? Of(Trial trial) => _read(trial) is { } value ? (value < Resolution ? 0 : value) : null;

    public double[] Of(ContenderResult result) => [.. result.Trials.Select(Of).OfType<double>()];
}
