using System.Threading.Channels;
using Microsoft.Data.Sqlite;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using PMsMoea.Workspace.Runs;
using PMsMoea.Workspace.Storage;
using Quartz;

namespace PMsMoea.Workspace.Queue;

/// <summary>
/// Keeps one Quartz job for each unfinished run. A run and its job cannot be written in one transaction, so the
/// run is written first, and a sweep gives a job to any that a crash or a restored backup has left without one.
/// </summary>
internal sealed partial class RunQueue(WorkspaceOptions options, IDbContextFactory<WorkspaceDb> databases, ISchedulerFactory schedulers, ILogger<RunQueue> log)
    : BackgroundService
{
    private static readonly TimeSpan SweepEvery = TimeSpan.FromSeconds(10);
    private static readonly TimeSpan RetryAfter = TimeSpan.FromSeconds(2);

    private readonly Channel<Guid> _offered = Channel.CreateUnbounded<Guid>();
    private IScheduler? _scheduler;

    /// <summary>Schedules a committed run without waiting for the next sweep.</summary>
    public void Offer(Guid runId) => _offered.Writer.TryWrite(runId);

    public override async Task StopAsync(CancellationToken cancellationToken)
    {
        await base.StopAsync(cancellationToken);
        if (Interlocked.Exchange(ref _scheduler, null) is { } scheduler)
        {
            await scheduler.Shutdown(waitForJobsToComplete: true, cancellationToken);
            using var connection = new SqliteConnection(QuartzSetup.SqliteConnectionString(options));
            SqliteConnection.ClearPool(connection);
        }
    }

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        while (!stoppingToken.IsCancellationRequested)
        {
            try
            {
                var scheduler = await StartedSchedulerAsync(stoppingToken);
                await SweepAsync(scheduler, stoppingToken);
                await TakeOffersAsync(scheduler, stoppingToken);
            }
            catch (Exception failure) when (!stoppingToken.IsCancellationRequested)
            {
                LogStalled(failure);
                await Task.Delay(RetryAfter, stoppingToken);
            }
        }
    }

    private async Task<IScheduler> StartedSchedulerAsync(CancellationToken stopping)
    {
        if (_scheduler is null)
        {
            await QuartzSetup.PrepareAsync(options, stopping);
            _scheduler = await schedulers.GetScheduler(CancellationToken.None);
        }

        if (options.ConcurrentRuns > 0 && _scheduler.Status != SchedulerStatus.Running)
        {
            await _scheduler.Start(CancellationToken.None);
        }

        return _scheduler;
    }

    private async Task SweepAsync(IScheduler scheduler, CancellationToken stopping)
    {
        await using var db = await databases.CreateDbContextAsync(stopping);
        foreach (var id in await db.Runs.Unfinished().OrderBy(run => run.CreatedAt).Select(run => run.Id).ToListAsync(stopping))
        {
            await ScheduleAsync(scheduler, id, stopping);
            if (await scheduler.GetTriggerState(new TriggerKey(id.ToString()), stopping) == TriggerState.Error)
            {
                await scheduler.ResetTriggerFromErrorState(new TriggerKey(id.ToString()), stopping);
            }
        }
    }

    /// <summary>Returns when the next sweep is due.</summary>
    private async Task TakeOffersAsync(IScheduler scheduler, CancellationToken stopping)
    {
        using var due = CancellationTokenSource.CreateLinkedTokenSource(stopping);
        due.CancelAfter(SweepEvery);
        try
        {
            await foreach (var id in _offered.Reader.ReadAllAsync(due.Token))
            {
                await ScheduleAsync(scheduler, id, stopping);
            }
        }
        catch (OperationCanceledException) when (!stopping.IsCancellationRequested)
        {
        }
    }

    private static async Task ScheduleAsync(IScheduler scheduler, Guid runId, CancellationToken stopping)
    {
        var name = runId.ToString();
        if (await scheduler.Exists(new JobKey(name), stopping))
        {
            return;
        }

        var job = JobBuilder.Create<RunJob>().WithIdentity(name).RequestRecovery().Build();

        // A run that waits its turn has not misfired, and must keep its place.
        var trigger = TriggerBuilder.Create().WithIdentity(name).StartNow()
            .WithSchedule(SimpleScheduleBuilder.Create().WithMisfireInstruction(SimpleTriggerMisfireInstruction.IgnoreMisfires))
            .Build();
        try
        {
            await scheduler.ScheduleJob(job, trigger, default, stopping);
        }
        catch (ObjectAlreadyExistsException)
        {
            // Another process's sweep came first.
        }
    }

    [LoggerMessage(LogLevel.Error, "The queue cannot take runs for now, and will try again")]
    private partial void LogStalled(Exception failure);
}

/// <summary>The job's name is its run's id. Quartz stores this type's name, so moving it strands the jobs in a queue.</summary>
internal sealed class RunJob(RunWorker worker) : IJob
{
    public async ValueTask Execute(IJobExecutionContext context, CancellationToken cancellationToken = default) =>
        await worker.TakeAsync(Guid.Parse(context.JobDetail.Key.Name), cancellationToken);
}
