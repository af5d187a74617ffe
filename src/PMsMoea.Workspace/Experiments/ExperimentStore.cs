using PMsMoea.Engine.TestProblems;
using PMsMoea.Portfolios;
using PMsMoea.Workspace.Runs;

namespace PMsMoea.Workspace.Experiments;

/// <summary>Runs that compare algorithms. An experiment has the id of its run; <see cref="RunStore"/> lists, watches and deletes them.</summary>
public sealed class ExperimentStore(RunStore runs)
{
    private const int MostNamed = 3;

    /// <summary>Checks the plan and queues it. Only a plan with a portfolio model uses the history.</summary>
    public async Task<RunSummary> StartAsync(Actor actor, ExperimentPlan plan, Guid? historyId = null, CancellationToken cancellation = default)
    {
        plan.Check();
        if (plan.Portfolio is { } portfolio)
        {
            var id = historyId ?? throw new InputException("A portfolio model needs a history. Choose one.");
            var (_, history) = await runs.GetHistoryForNewRunAsync(actor, id, sourceRun: null, cancellation);
            await Optimizer.CheckAsync(history, portfolio.Model, cancellation);
        }

        var run = new NewRun(RunKind.Experiment, NameOf(plan), ExperimentJson.Write(plan), plan.Portfolio is null ? null : historyId);
        return await runs.StartAsync(actor, run, cancellation);
    }

    public async Task<ExperimentPlan> GetPlanAsync(Actor actor, Guid runId, CancellationToken cancellation = default) =>
        ExperimentJson.Read<ExperimentPlan>(await runs.GetRequestAsync(actor, runId, RunKind.Experiment, cancellation));

    public async Task<ExperimentResult> GetAsync(Actor actor, Guid runId, CancellationToken cancellation = default) =>
        ExperimentJson.Read<ExperimentResult>(await runs.GetResultAsync(actor, runId, RunKind.Experiment, cancellation));

    private static string NameOf(ExperimentPlan plan)
    {
        var who = plan.Contenders is [var only] ? only.Title : $"{plan.Contenders.Count} algorithms";
        var titles = plan.Problems.Select(name => TestProblem.Find(name)!.Title).Concat(plan.Portfolio is null ? [] : ["a portfolio model"]);
        var what = plan.ProblemCount > MostNamed ? $"{plan.ProblemCount} problems" : string.Join(", ", titles);
        return $"{who} on {what}";
    }
}
