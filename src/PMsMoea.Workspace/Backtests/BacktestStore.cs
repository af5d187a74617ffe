using Microsoft.Extensions.DependencyInjection;
using PMsMoea.Files.Json;
using PMsMoea.Portfolios.Backtests;
using PMsMoea.Portfolios.Histories;
using PMsMoea.Portfolios.Models;
using PMsMoea.Workspace.Runs;

namespace PMsMoea.Workspace.Backtests;

/// <summary>The history and model of a front or a backtest, to test. <paramref name="Settings"/> is null for a front.</summary>
public sealed record BacktestSource(RunSummary Run, History History, PortfolioModel Model, BacktestSettings? Settings);

/// <summary>Runs that walk a model forward. <see cref="RunStore"/> lists, watches and deletes them.</summary>
public sealed class BacktestStore(RunStore runs)
{
    /// <summary>Checks the backtest and queues it. Naming a <paramref name="sourceRun"/> allows that run's history even if it has been deleted.</summary>
    public async Task<RunSummary> StartAsync(
        Actor actor, Guid historyId, string? name, PortfolioModel model, BacktestSettings settings, Guid? sourceRun = null, CancellationToken cancellation = default)
    {
        var (historyName, history) = await runs.GetHistoryForNewRunAsync(actor, historyId, sourceRun, cancellation);
        await Task.Run(() => new BacktestPlan(history, model, settings), cancellation);
        var run = new NewRun(RunKind.Backtest, string.IsNullOrWhiteSpace(name) ? historyName : name, BacktestJson.WriteRequest(model, settings), historyId, sourceRun);
        return await runs.StartAsync(actor, run, cancellation);
    }

    public async Task<Backtest> GetAsync(Actor actor, Guid runId, CancellationToken cancellation = default) =>
        BacktestJson.Read(await runs.GetResultAsync(actor, runId, RunKind.Backtest, cancellation));

    public async Task<BacktestSource> GetSourceAsync(Actor actor, Guid runId, CancellationToken cancellation = default)
    {
        var run = await runs.GetAsync(actor, runId, cancellation);
        var kind = run.Kind == RunKind.Backtest ? RunKind.Backtest : RunKind.Front;
        var request = await runs.GetRequestAsync(actor, runId, kind, cancellation);
        var history = await runs.GetHistoryAsync(actor, runId, cancellation);
        if (kind == RunKind.Front)
        {
            return new BacktestSource(run, history, ModelJson.Read(request), Settings: null);
        }

        var (model, settings) = BacktestJson.ReadRequest(request);
        return new BacktestSource(run, history, model, settings);
    }
}

internal static class BacktestServices
{
    public static void AddBacktests(this IServiceCollection services) => services.AddSingleton<IRunKind, BacktestRun>().AddSingleton<BacktestStore>();
}
