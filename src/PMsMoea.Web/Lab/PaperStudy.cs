using PMsMoea.Engine;
using PMsMoea.Engine.TestProblems;
using PMsMoea.Portfolios;
using PMsMoea.Portfolios.Histories;
using PMsMoea.Portfolios.Models;
using PMsMoea.Workspace.Experiments;

namespace PMsMoea.Web.Lab;

/// <param name="Budgets">Every algorithm on every test problem, at each budget.</param>
/// <param name="ShortDtlz2">DTLZ2 at the smaller budget that the paper's text gives for it.</param>
/// <param name="Parts">The p-MS algorithms with p-optimality or the ring switched off.</param>
/// <param name="Portfolios">Tables 7 and 8.</param>
/// <param name="Seconds">Figure 10: each algorithm's mean processor time on each of the paper's problems.</param>
internal sealed record StudyResults(
    IReadOnlyList<ExperimentResult> Budgets,
    ExperimentResult ShortDtlz2,
    ExperimentResult Parts,
    IReadOnlyList<ExperimentResult> Portfolios,
    IReadOnlyDictionary<Algorithm, double[]> Seconds);

/// <summary>The paper's experiments. What is not about the budget runs at the first of the <paramref name="budgets"/>.</summary>
internal sealed class PaperStudy(ExperimentPlan template, int[] budgets, History history, PortfolioModel model)
{
    private const int Dtlz2Evaluations = 10_000;

    private ExperimentPlan Everyone => template with { Contenders = Contenders.Of(AlgorithmNames.All), Evaluations = budgets[0] };

    private ExperimentPlan[] TestProblemPlans => [.. budgets.Select(budget => Everyone with { Problems = [.. TestProblem.All.Select(problem => problem.Name)], Evaluations = budget })];

    private ExperimentPlan PartsPlan => Everyone with
    {
        Problems = [.. TestProblem.OfPaper.Select(problem => problem.Name)],
        Contenders = [.. Contenders.Of(AlgorithmNames.All, withoutPOptimality: true, withoutRing: true).Except(Everyone.Contenders)],
    };

    /// <summary>A model that has a cost is Table 8 as it stands. Otherwise, and for Table 7, it gives all but the measures.</summary>
    private NamedModel[] Models =>
    [
        new("Mean-variance", model with { Risk = RiskMeasure.Variance, Cost = CostMeasure.None, MaxCost = null }),
        new("Return, risk and cost", model.Cost != CostMeasure.None
            ? model
            : model with { Risk = RiskMeasure.Semicovariance, Cost = CostMeasure.Distance, Shrinkage = model.Shrinkage with { Covariance = false } }),
    ];

    /// <summary>Refuses bad input before any of the work, and returns the models' warnings.</summary>
    public IReadOnlyList<string> Check() =>
        TestProblemPlans.Select(plan => plan.Fault()).FirstOrDefault(fault => fault is not null) is { } fault
            ? throw new InputException(fault)
            : [.. Models.SelectMany(named => Optimizer.Check(history, named.Model))];

    public StudyResults Run(int threads, Action<string> announce, CancellationToken cancellation)
    {
        return new(
            [.. TestProblemPlans.Select(plan => Run("The test problems", plan))],
            Run("DTLZ2", Everyone with { Problems = ["dtlz2"], Evaluations = Dtlz2Evaluations }),
            Run("Each part switched off", PartsPlan),
            [.. Models.Select(named => Run(named.Name, Everyone with { Portfolio = named }))],
            Time(cancellation));

        ExperimentResult Run(string what, ExperimentPlan plan)
        {
            announce($"{what}: {plan.Searches:N0} searches of {plan.Evaluations:N0} evaluations");
            var result = new Experiment(plan, history) { Threads = threads, Checkpoints = 1 }.Run(cancellation);
            cancellation.ThrowIfCancellationRequested();
            return result;
        }
    }

    /// <summary>The algorithms take turns, so that a slow spell of the machine falls on all alike.</summary>
    private Dictionary<Algorithm, double[]> Time(CancellationToken cancellation)
    {
        var means = AlgorithmNames.All.ToDictionary(algorithm => algorithm, _ => new double[TestProblem.OfPaper.Count]);
        foreach (var (index, problem) in TestProblem.OfPaper.Index())
        {
            for (var run = 0; run < template.Runs; run++)
            {
                foreach (var (algorithm, seconds) in means)
                {
                    var settings = new SearchSettings { Algorithm = algorithm, Evaluations = budgets[0], Seed = template.Seed + run };
                    seconds[index] += ProcessorTime.Of(problem, settings, cancellation) / template.Runs;
                }
            }
        }

        return means;
    }
}
