using System.Runtime.ExceptionServices;

namespace PMsMoea.Engine;

/// <summary>
/// Runs numbered jobs on threads of its own, so that a long search never starves the pool that serves pages.
/// The caller's thread works too, as worker 0. One caller at a time.
/// </summary>
public sealed class Crew : IDisposable
{
    private readonly object _gate = new();
    private int _hired;
    private volatile Batch? _batch;
    private volatile bool _dismissed;

    public Crew(int threads)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(threads, 1);
        Threads = threads;
    }

    public int Threads { get; }

    /// <summary>Calls <paramref name="work"/> with each job and the worker that took it. Rethrows the failure of the lowest job that failed.</summary>
    public void Run(int jobs, Action<int, int> work)
    {
        ObjectDisposedException.ThrowIf(_dismissed, this);
        if (Threads == 1 || jobs <= 1)
        {
            for (var job = 0; job < jobs; job++)
            {
                work(job, 0);
            }

            return;
        }

        var batch = new Batch(jobs, work);
        lock (_gate)
        {
            _batch = batch;
            Monitor.PulseAll(_gate);
        }

        while (_hired < Math.Min(Threads, jobs) - 1)
        {
            var worker = ++_hired;
            new Thread(() => Serve(worker)) { IsBackground = true, Name = "Search worker" }.Start();
        }

        batch.Work(0);
        batch.Finish();
    }

    public void Dispose()
    {
        lock (_gate)
        {
            _dismissed = true;
            Monitor.PulseAll(_gate);
        }
    }

    private void Serve(int worker)
    {
        for (var batch = _batch; !_dismissed; batch = BatchAfter(batch))
        {
            batch!.Work(worker);
        }
    }

    private Batch? BatchAfter(Batch? done)
    {
        // The next batch is often microseconds away: less than it takes to fall asleep and wake.
        for (var spinner = default(SpinWait); spinner.Count < 100 && _batch == done && !_dismissed;)
        {
            spinner.SpinOnce(sleep1Threshold: -1);
        }

        lock (_gate)
        {
            while (_batch == done && !_dismissed)
            {
                Monitor.Wait(_gate);
            }

            return _batch;
        }
    }

    /// <summary>Jobs go to whoever asks first, so a worker that wakes late holds nobody up.</summary>
    private sealed class Batch(int jobs, Action<int, int> work)
    {
        private readonly object _gate = new();
        private int _taken;
        private int _done;
        private int _failedJob = int.MaxValue;
        private volatile ExceptionDispatchInfo? _failure;

        public void Work(int worker)
        {
            while (_failure is null && Interlocked.Increment(ref _taken) - 1 is var job && job < jobs)
            {
                try
                {
                    work(job, worker);
                }
                catch (Exception failure)
                {
                    Record(job, failure);
                }

                lock (_gate)
                {
                    _done++;
                    Monitor.Pulse(_gate);
                }
            }
        }

        /// <summary>Lets no further job start, and waits for those that have.</summary>
        public void Finish()
        {
            var started = Math.Min(Interlocked.Exchange(ref _taken, jobs), jobs);
            for (var spinner = default(SpinWait); spinner.Count < 100 && Volatile.Read(ref _done) < started;)
            {
                spinner.SpinOnce(sleep1Threshold: -1);
            }

            lock (_gate)
            {
                while (_done < started)
                {
                    Monitor.Wait(_gate);
                }
            }

            _failure?.Throw();
        }

        private void Record(int job, Exception failure)
        {
            lock (_gate)
            {
                if (job < _failedJob)
                {
                    (_failedJob, _failure) = (job, ExceptionDispatchInfo.Capture(failure));
                }
            }
        }
    }
}
