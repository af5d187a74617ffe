using System.Diagnostics;
using Npgsql;

namespace PMsMoea.Workspace.Tests.Support;

/// <summary>An empty database on the server that PMSMOEA_TEST_POSTGRES names, dropped afterwards.</summary>
internal sealed class TestPostgres : IAsyncDisposable
{
    private readonly string _server;
    private readonly string _name = $"test_{Guid.NewGuid():N}";

    private TestPostgres(string server) => _server = server;

    public string ConnectionString => new NpgsqlConnectionStringBuilder(_server) { Database = _name }.ToString();

    public static async Task<TestPostgres> CreateAsync()
    {
        var server = Environment.GetEnvironmentVariable("PMSMOEA_TEST_POSTGRES");
        Prerequisite.Require(!string.IsNullOrEmpty(server), "Needs a PostgreSQL server: export PMSMOEA_TEST_POSTGRES=\"$(.ci/postgres start)\".");
        var database = new TestPostgres(server);
        await database.OnServerAsync($"CREATE DATABASE {database._name}");
        return database;
    }

    /// <summary>Restores a dump the way that the docs say to.</summary>
    public async Task RestoreAsync(string dump)
    {
        var server = new NpgsqlConnectionStringBuilder(_server);
        string[] arguments = ["--no-owner", "--single-transaction", $"--host={server.Host}", $"--port={server.Port}", $"--username={server.Username}", $"--dbname={_name}", dump];
        using var restore = Process.Start(new ProcessStartInfo("pg_restore", arguments) { Environment = { ["PGPASSWORD"] = server.Password } })!;
        await restore.WaitForExitAsync();
        Assert.Equal(0, restore.ExitCode);
    }

    public async ValueTask DisposeAsync() => await OnServerAsync($"DROP DATABASE {_name} WITH (FORCE)");

    private async Task OnServerAsync(string sql)
    {
        await using var connection = new NpgsqlConnection(_server);
        await connection.OpenAsync();
        await using var command = new NpgsqlCommand(sql, connection) { CommandTimeout = 120 };
        await command.ExecuteNonQueryAsync();
    }
}
