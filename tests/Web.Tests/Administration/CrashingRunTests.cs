namespace PMsMoea.Web.Tests.Administration;

public sealed class CrashingRunTests : IDisposable
{
    private readonly string _data = Directory.CreateTempSubdirectory("pmsmoea-crash-").FullName;

    public void Dispose() => Directory.Delete(_data, recursive: true);

    [Fact]
    public async Task A_run_during_which_the_process_keeps_dying_is_marked_failed_and_an_orderly_stop_does_not_count()
    {
        Guid history, doomed;
        using (var first = Serve())
        {
            using var client = await first.ClientAsync();
            history = await client.UploadAsync();
            doomed = await client.StartAsync(history, RunsClient.Model(seed: 1, evaluations: 50_000_000));
            await first.SaysAsync("started, attempt 1");
            await first.SignalAsync("TERM");
            Assert.Equal(0, await first.ExitCodeAsync());
        }

        for (var attempt = 1; attempt <= 2; attempt++)
        {
            using var dying = Serve();
            await dying.SaysAsync($"started, attempt {attempt}");
        }

        using var server = Serve();
        using var last = await server.ClientAsync();
        var (status, error) = await last.EndAsync(doomed);

        Assert.Equal("failed", status);
        Assert.Contains("stopped 2 times", error);
        Assert.Equal(("done", null), await last.EndAsync(await last.StartAsync(history, RunsClient.Model(seed: 1, evaluations: 2000))));
    }

    private AppProcess Serve() => AppProcess.Serve(_data, "MaxAttempts=2");
}
