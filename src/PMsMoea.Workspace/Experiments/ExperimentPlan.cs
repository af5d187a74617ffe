using System.Text.Json.Serialization;
using PMsMoea.Engine;
using PMsMoea.Engine.TestProblems;
using PMsMoea.Portfolios;
using PMsMoea.Portfolios.Models;

namespace PMsMoea.Workspace.Experiments;

/// <summary>Which algorithms to compare on what. Each runs with its default settings, the same budget and the same seeds.</summary>
public sealed record ExperimentPlan
{
    public const int MaxRuns = 30;
    public const long MaxTotalEvaluations = 1_000_000_000;

    /// <summary>The names of test problems.</summary>
    public IReadOnlyList<string> Problems { get; init; } = [];

    /// <summary>A portfolio model, solved on the experiment's history without refinement.</summary>
    public NamedModel? Portfolio { get; init; }

    public IReadOnlyList<Contender> Contenders { get; init; } = [];

    public int Evaluations { get; init; } = SearchSettings.PaperEvaluations;

    public int Runs { get; init; } = 10;

    /// <summary>The seed of the first run; the others follow it.</summary>
    public long Seed { get; init; } = 1;

    [JsonIgnore]
    public int ProblemCount => Problems.Count + (Portfolio is null ? 0 : 1);

    [JsonIgnore]
    public long Searches => (long)ProblemCount * Contenders.Count * Runs;

    /// <summary>Why the plan cannot be run, or null.</summary>
    public string? Fault()
    {
        if (Problems.FirstOrDefault(name => TestProblem.Find(name) is null) is { } unknown)
        {
            return $"There is no test problem '{unknown}'. Choose from {string.Join(", ", TestProblem.All.Select(problem => problem.Name))}.";
        }

        return this switch
        {
            { ProblemCount: 0 } => "Choose a test problem or a portfolio model.",
            { Contenders.Count: 0 } => "Choose at least one algorithm.",
            { Runs: < 1 or > MaxRuns } => $"The number of runs is {Runs:N0}, but must be from 1 to {MaxRuns}.",
            _ when Contenders.Select(contender => contender.Settings(Evaluations, Seed).Fault()).FirstOrDefault(fault => fault is not null) is { } fault => fault.Message,
            _ when Searches * Evaluations > MaxTotalEvaluations =>
                $"That is {Searches * Evaluations:N0} evaluations in all, over the limit of {MaxTotalEvaluations:N0}. Choose fewer problems, algorithms or runs, or a smaller budget.",
            _ => null,
        };
    }

    internal void Check()
    {
        if (Fault() is { } fault)
        {
            throw new InputException(fault);
        }
    }
}

public sealed record NamedModel(string Name, PortfolioModel Model);

/// <summary>An algorithm, perhaps with one of the paper's two ideas switched off to see what it contributes.</summary>
public sealed record Contender(Algorithm Algorithm, bool WithoutPOptimality = false, bool WithoutRing = false)
{
    [JsonIgnore]
    public string Title => Algorithm.Title() + (WithoutPOptimality ? ", no p-optimality" : "") + (WithoutRing ? ", no ring" : "");

    internal SearchSettings Settings(int evaluations, long seed)
    {
        var settings = new SearchSettings { Algorithm = Algorithm, Evaluations = evaluations, Seed = seed, POptimality = !WithoutPOptimality };
        return WithoutRing ? settings with { Swarms = 1 } : settings;
    }
}
