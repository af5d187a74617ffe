using System.Collections.Concurrent;

namespace PMsMoea.Engine.Tests;

public sealed class CrewTests
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(1);

    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    public void Every_job_of_every_batch_runs_once(int threads)
    {
        using var crew = new Crew(threads);
        for (var jobs = 0; jobs < 60; jobs++)
        {
            var runs = new int[jobs];
            crew.Run(jobs, (job, _) => Interlocked.Increment(ref runs[job]));
            Assert.All(runs, count => Assert.Equal(1, count));
        }
    }

    [Fact]
    public void Jobs_run_side_by_side_on_threads_that_end_with_the_crew()
    {
        var threads = new ConcurrentDictionary<int, Thread>();
        using var meeting = new Barrier(3);
        using (var crew = new Crew(3))
        {
            crew.Run(3, (_, worker) =>
            {
                threads[worker] = Thread.CurrentThread;
                Assert.True(meeting.SignalAndWait(Patience));
                Assert.False(worker > 0 && Thread.CurrentThread.IsThreadPoolThread);
            });
        }

        Assert.Same(Thread.CurrentThread, threads[0]);
        Assert.True(threads[1].Join(Patience) && threads[2].Join(Patience));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(4)]
    public void The_first_failure_reaches_the_caller_and_the_crew_works_on(int threads)
    {
        using var crew = new Crew(threads);

        var failure = Assert.Throws<InvalidOperationException>(() => crew.Run(50, (job, _) => _ = job < 7 ? 0 : throw new InvalidOperationException($"job {job}")));
        var total = 0;
        crew.Run(5, (job, _) => Interlocked.Add(ref total, job));

        Assert.Equal(("job 7", 10), (failure.Message, total));
    }
}
