using Npgsql;
using PMsMoea.Workspace.Tests.Support;

namespace PMsMoea.Web.Tests.Administration;

public sealed class WorkerTests
{
    /// <summary>A second or more of work: time enough to catch a worker in the middle of it.</summary>
    private const int Evaluations = 2_000_000;

    [Theory]
    [InlineData("KILL")]
    [InlineData("STOP")]
    public async Task When_one_of_two_workers_is_killed_or_paused_the_other_ends_its_run_once(string signal)
    {
        await using var postgres = await TestPostgres.CreateAsync();
        await using var app = await TestApp.StartAsync(settings: new Dictionary<string, string?> { ["Postgres"] = postgres.ConnectionString, ["ConcurrentRuns"] = "0" });
        await using var database = NpgsqlDataSource.Create(postgres.ConnectionString);
        await database.CreateCommand("""
            CREATE TABLE endings (run uuid);
            CREATE FUNCTION note_ending() RETURNS trigger LANGUAGE plpgsql AS 'BEGIN INSERT INTO endings VALUES (new."Id"); RETURN NULL; END';
            CREATE TRIGGER note_ending AFTER UPDATE OF "Status" ON "Runs" FOR EACH ROW WHEN (new."Status" > 1) EXECUTE FUNCTION note_ending()
            """).ExecuteNonQueryAsync();
        using var client = new RunsClient(app.Url);
        using AppProcess first = Worker(), second = Worker();
        await Task.WhenAll(first.SaysAsync("Taking runs"), second.SaysAsync("Taking runs"));
        var model = RunsClient.Model(seed: 1, Evaluations);
        var history = await client.UploadAsync();

        var run = await client.StartAsync(history, model);
        await Eventually.TrueAsync(() => Task.FromResult((first.Output + second.Output).Contains("started, attempt 1")));
        var (victim, survivor) = first.Output.Contains("started, attempt 1") ? (first, second) : (second, first);
        await victim.SignalAsync(signal);
        var undisturbed = RunsClient.Undisturbed(model);
        await survivor.SaysAsync("started, attempt 2");
        if (signal == "STOP")
        {
            // It wakes while its successor is at work, and believes that the run is still its own.
            await victim.SignalAsync("CONT");
            await victim.SaysAsync("was taken over");
        }

        Assert.Equal(("done", null), await client.EndAsync(run));
        Assert.Equal(undisturbed, await client.PortfoliosAsync(run));
        if (signal == "STOP")
        {
            survivor.Kill();
        }

        Assert.Equal(("done", null), await client.EndAsync(await client.StartAsync(history, RunsClient.Model(seed: 2, evaluations: 2000))));
        Assert.Equal(1L, await database.CreateCommand($"SELECT count(*) FROM endings WHERE run = '{run}'").ExecuteScalarAsync());

        AppProcess Worker() => new(["worker", "--data", app.DataFolder], $"Postgres={postgres.ConnectionString}");
    }
}
