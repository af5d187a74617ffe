namespace PMsMoea.Workspace.Runs;

/// <summary>Passes runs' updates to whoever is watching in this process. A publisher never waits for a watcher.</summary>
internal sealed class RunFeed
{
    private readonly Lock _lock = new();
    private readonly List<Subscription> _subscriptions = [];
    private readonly Dictionary<Guid, RunUpdate> _runningHere = [];

    /// <summary>Tells the workspace's other processes, if it has any, that a run has changed. The flag is true for a change of status.</summary>
    public Func<Guid, bool, Task>? Broadcast { get; set; }

    /// <summary>How many are following the progress of some run.</summary>
    public int Audience
    {
        get
        {
            lock (_lock)
            {
                return _subscriptions.Count(subscription => subscription.FollowsProgress);
            }
        }
    }

    /// <summary>With no <paramref name="runId"/>, hears every run's changes of status and none of their progress.</summary>
    public Subscription Subscribe(Guid? runId)
    {
        var subscription = new Subscription(this, runId);
        lock (_lock)
        {
            _subscriptions.Add(subscription);
        }

        return subscription;
    }

    /// <summary>Publishes a change of status that has been committed.</summary>
    public Task AnnounceAsync(RunUpdate update)
    {
        Deliver(update, statusChanged: true);
        return Broadcast?.Invoke(update.RunId, true) ?? Task.CompletedTask;
    }

    /// <summary>Publishes the progress of a run of this process, and keeps it for those who start watching later.</summary>
    public Task ReportAsync(RunUpdate update)
    {
        lock (_lock)
        {
            _runningHere[update.RunId] = update;
        }

        Deliver(update, statusChanged: false);
        return Broadcast?.Invoke(update.RunId, false) ?? Task.CompletedTask;
    }

    public RunUpdate? LatestReport(Guid runId)
    {
        lock (_lock)
        {
            return _runningHere.GetValueOrDefault(runId);
        }
    }

    public void Forget(Guid runId)
    {
        lock (_lock)
        {
            _runningHere.Remove(runId);
        }
    }

    public bool IsAwaited(Guid runId, bool statusChanged)
    {
        lock (_lock)
        {
            return _subscriptions.Exists(subscription => subscription.Wants(runId, statusChanged));
        }
    }

    public void Deliver(RunUpdate update, bool statusChanged)
    {
        lock (_lock)
        {
            foreach (var subscription in _subscriptions.Where(subscription => subscription.Wants(update.RunId, statusChanged)))
            {
                subscription.Post(update);
            }
        }
    }

    /// <summary>Holds the newest update that its watcher has not read.</summary>
    internal sealed class Subscription(RunFeed feed, Guid? runId) : IDisposable
    {
        private readonly SemaphoreSlim _posted = new(0);
        private RunUpdate? _newest;

        public bool FollowsProgress => runId is not null;

        public bool Wants(Guid id, bool statusChanged) => runId is null ? statusChanged : runId == id;

        public void Post(RunUpdate update)
        {
            if (Interlocked.Exchange(ref _newest, update) is null)
            {
                _posted.Release();
            }
        }

        /// <summary>The next update; null if there is none within <paramref name="patience"/>.</summary>
        public async Task<RunUpdate?> NextAsync(TimeSpan patience, CancellationToken cancellation) =>
            await _posted.WaitAsync((int)Math.Ceiling(patience.TotalMilliseconds), cancellation) ? Interlocked.Exchange(ref _newest, null) : null;

        public void Dispose()
        {
            lock (feed._lock)
            {
                feed._subscriptions.Remove(this);
            }

            _posted.Dispose();
        }
    }
}
