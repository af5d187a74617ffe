using System.Net.Sockets;
using Microsoft.Data.Sqlite;
using PMsMoea.Workspace.Tests.Support;

namespace PMsMoea.Web.Tests.Administration;

public sealed class KilledServerTests : IDisposable
{
    private const int Seeds = 3;

    /// <summary>Several times the work that fits between the start of a search and the kill that is aimed at it.</summary>
    private const int Evaluations = 600_000;

    private readonly string _data = Directory.CreateTempSubdirectory("pmsmoea-kill-").FullName;
    private readonly Random _random = new(6);
    private readonly List<(Guid Id, int Seed)> _accepted = [];

    private enum Moment
    {
        StartingUp,
        AcceptingRuns,
        Searching,
        SavingAResult,
    }

    private string Database => Path.Combine(_data, "pmsmoea.db");

    public void Dispose() => Directory.Delete(_data, recursive: true);

    [Fact]
    public async Task Killed_twenty_times_the_server_still_ends_every_accepted_run_once_with_the_undisturbed_front()
    {
        await KillWhileCreatingTheDatabaseAsync();
        var history = await KillAfterAnUploadAsync();

        // The database itself notes every time that a run is given a final status.
        Query("""
            CREATE TABLE Endings (RunId);
            CREATE TRIGGER NoteEnding AFTER UPDATE OF Status ON Runs WHEN new.Status > 1 BEGIN INSERT INTO Endings VALUES (new.Id); END
            """);
        for (var kill = 2; kill < 20; kill++)
        {
            await KillAsync((Moment)(kill % 4), history);
        }

        using var server = AppProcess.Serve(_data);
        using var client = await server.ClientAsync();
        var undisturbed = Enumerable.Range(0, Seeds).Select(seed => RunsClient.Undisturbed(RunsClient.Model(seed, Evaluations))).ToArray();
        foreach (var (id, seed) in _accepted)
        {
            Assert.Equal(("done", null), await client.EndAsync(id));
            Assert.Equal(undisturbed[seed], await client.PortfoliosAsync(id));
        }

        // A run whose acceptance was lost on its way to the client must end too.
        await Eventually.TrueAsync(() => Task.FromResult(Query("SELECT 1 FROM Runs WHERE Status <> 2") is null));
        server.Kill();
        Assert.True(Query("SELECT 1 FROM Runs WHERE Attempts > 1") is not null, "No kill interrupted a search, so the searches must be made longer.");
        Assert.Null(Query("SELECT Id FROM Runs WHERE (SELECT count(*) FROM Endings WHERE RunId = Runs.Id) <> 1"));
        Assert.Equal("ok", Query("PRAGMA integrity_check"));
        Assert.Null(Query("PRAGMA foreign_key_check"));
    }

    private async Task KillWhileCreatingTheDatabaseAsync()
    {
        using var server = AppProcess.Serve(_data);
        await Eventually.TrueAsync(() => Task.FromResult(File.Exists(Database)));
    }

    private async Task<Guid> KillAfterAnUploadAsync()
    {
        using var server = AppProcess.Serve(_data);
        using var client = await server.ClientAsync();
        return await client.UploadAsync();
    }

    private async Task KillAsync(Moment moment, Guid history)
    {
        using var server = AppProcess.Serve(_data);
        if (moment == Moment.StartingUp)
        {
            await Task.Delay(_random.Next(100, 1500));
            return;
        }

        using var client = await server.ClientAsync();
        await SubmitAsync(client, history);
        if (moment == Moment.AcceptingRuns)
        {
            var racing = Record.ExceptionAsync(() => SubmitAsync(client, history));
            await Task.Delay(_random.Next(30));
            server.Kill();
            Assert.True(await racing is null or HttpRequestException or IOException or SocketException);
            return;
        }

        await server.SaysAsync(moment == Moment.Searching ? "started, attempt" : "ended: Done");
        await Task.Delay(moment == Moment.Searching ? _random.Next(100) : 0);
    }

    private async Task SubmitAsync(RunsClient client, Guid history)
    {
        var seed = _accepted.Count % Seeds;
        _accepted.Add((await client.StartAsync(history, RunsClient.Model(seed, Evaluations)), seed));
    }

    private object? Query(string sql)
    {
        using var connection = new SqliteConnection($"Data Source={Database};Pooling=false");
        connection.Open();
        using var command = new SqliteCommand(sql, connection);
        return command.ExecuteScalar();
    }
}
