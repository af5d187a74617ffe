using System.Diagnostics;
using System.Runtime.CompilerServices;
using PMsMoea.Workspace.Storage;

namespace PMsMoea.Workspace.Runs;

/// <summary>
/// Turns the feed into streams for pages and the hub. Updates are pushed; the database is read again every few
/// seconds only so that a disabled member's stream ends, and so that a lost message cannot leave one open for ever.
/// </summary>
internal sealed class RunWatcher(Gate gate, RunFeed feed)
{
    private static readonly TimeSpan RecheckEvery = TimeSpan.FromSeconds(3);

    public async IAsyncEnumerable<RunUpdate> WatchAsync(Actor actor, Guid id, [EnumeratorCancellation] CancellationToken cancellation)
    {
        // Subscribing before reading leaves no moment in which a change could be missed.
        using var subscription = feed.Subscribe(id);
        var shown = await ReadAsync(actor, id, cancellation);
        var sinceCheck = Stopwatch.StartNew();
        yield return shown;
        while (!shown.IsFinished)
        {
            var next = await subscription.NextAsync(RecheckEvery, cancellation);
            if (next is null || sinceCheck.Elapsed >= RecheckEvery)
            {
                var stored = await ReadAsync(actor, id, cancellation);
                next = stored.Status == shown.Status ? next : stored;
                sinceCheck.Restart();
            }

            if (next is not null && next != shown)
            {
                yield return shown = next;
            }
        }
    }

    public async IAsyncEnumerable<RunUpdate> WatchAllAsync(Actor actor, [EnumeratorCancellation] CancellationToken cancellation)
    {
        using var subscription = feed.Subscribe(runId: null);
        RunUpdate? next = null;
        while (true)
        {
            await (await gate.OpenAsync(actor, cancellation)).DisposeAsync();
            if (next is not null)
            {
                yield return next;
            }

            next = await subscription.NextAsync(RecheckEvery, cancellation);
        }
    }

    private async Task<RunUpdate> ReadAsync(Actor actor, Guid id, CancellationToken cancellation)
    {
        await using var db = await gate.OpenAsync(actor, cancellation);
        var stored = await db.Runs.Live(id).StoredUpdateAsync(cancellation) ?? throw ItemQueries.NotFound("run");
        return stored.Status == RunStatus.Running ? feed.LatestReport(id) ?? stored : stored;
    }
}
