using Microsoft.AspNetCore.SignalR;
using PMsMoea.Portfolios.Fronts;
using PMsMoea.Web.Hosting;
using PMsMoea.Workspace;
using PMsMoea.Workspace.Runs;

namespace PMsMoea.Web.Api;

/// <summary>What the hub sends. <paramref name="Fraction"/> is how much of the run is done; the last three are for a front in the making.</summary>
internal sealed record ProgressMessage(Guid RunId, RunStatus Status, double Fraction, RunPhase? Phase, int? Evaluations, IReadOnlyList<LivePoint>? Points);

/// <summary>The runs that one connection follows. Each ends with its run, or with the connection.</summary>
internal sealed class RunSubscriptions(RunStore runs, IClientProxy client, HubCallerContext connection)
{
    public const int Most = 200;

    private readonly Dictionary<Guid, CancellationTokenSource> _following = [];

    public void Add(Actor actor, Guid runId)
    {
        lock (_following)
        {
            Remove(runId);
            if (_following.Count >= Most)
            {
                throw new HubException($"One connection can follow {Most} unfinished runs. Unsubscribe from one first.");
            }

            var stop = _following[runId] = CancellationTokenSource.CreateLinkedTokenSource(connection.ConnectionAborted);
            _ = Task.Run(() => ForwardAsync(actor, runId, stop), CancellationToken.None);
        }
    }

    public void Remove(Guid runId)
    {
        lock (_following)
        {
            if (_following.Remove(runId, out var stop))
            {
                stop.Cancel();
            }
        }
    }

    private async Task ForwardAsync(Actor actor, Guid runId, CancellationTokenSource stop)
    {
        try
        {
            await foreach (var update in runs.WatchAsync(actor, runId, stop.Token))
            {
                var front = update.Front;
                await client.SendAsync("Progress", new ProgressMessage(runId, update.Status, update.Fraction, front?.Phase, front?.Evaluations, front?.Points), stop.Token);
            }
        }
        catch (NotFoundException)
        {
            // Deleting a run cancels it, and a script is waiting to hear of an end.
            await client.SendAsync("Progress", new ProgressMessage(runId, RunStatus.Cancelled, 0, null, null, null), CancellationToken.None);
        }
        catch (Exception ended) when (ended is OperationCanceledException or ForbiddenException)
        {
            // The caller left, or may no longer look.
        }
        catch (Exception outage) when (Outage.Is(outage))
        {
            // Left open, the connection would look like a run that never ends. Closed, it is made again.
            connection.Abort();
        }
        finally
        {
            lock (_following)
            {
                if (_following.GetValueOrDefault(runId) == stop)
                {
                    _following.Remove(runId);
                }

                stop.Dispose();
            }
        }
    }
}
