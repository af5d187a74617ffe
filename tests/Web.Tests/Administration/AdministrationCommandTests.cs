using PMsMoea.Web.Commands;
using PMsMoea.Workspace.Tests.Support;

namespace PMsMoea.Web.Tests.Administration;

public sealed class AdministrationCommandTests : IDisposable
{
    private readonly string _folder = Directory.CreateTempSubdirectory("pmsmoea-admin-").FullName;

    public void Dispose() => Directory.Delete(_folder, recursive: true);

    [Fact]
    public async Task A_live_backup_restores_into_a_new_folder_and_moves_on_to_PostgreSQL()
    {
        var (backup, restored) = (Path.Combine(_folder, "backup.db"), Path.Combine(_folder, "restored"));
        await using var app = await TestApp.StartAsync();
        using var client = new RunsClient(app.Url);
        var run = await client.StartAsync(await client.UploadAsync(), RunsClient.Model(seed: 1, evaluations: 2000));
        await client.EndAsync(run);
        var portfolios = await client.PortfoliosAsync(run);

        await SucceedsAsync(["backup", backup, "--data", app.DataFolder]);
        await SucceedsAsync(["restore", backup, "--data", restored]);
        using (var server = AppProcess.Serve(restored))
        {
            using var reader = await server.ClientAsync();
            Assert.Equal(portfolios, await reader.PortfoliosAsync(run));
        }

        await using var postgres = await TestPostgres.CreateAsync();
        await SucceedsAsync(["move-to-postgres", "--data", restored], $"Postgres={postgres.ConnectionString}");
        await using var moved = await TestApp.StartAsync(settings: new Dictionary<string, string?> { ["Postgres"] = postgres.ConnectionString });
        using var movedClient = new RunsClient(moved.Url);
        Assert.Equal(portfolios, await movedClient.PortfoliosAsync(run));
    }

    [Theory]
    [InlineData("worker", "set PMSMOEA_Postgres")]
    [InlineData("move-to-postgres", "set PMSMOEA_Postgres")]
    [InlineData("backup never-written.db", "There is no database in")]
    [InlineData("restore no-such-backup.db", "There is no file")]
    public async Task A_mistake_exits_with_2_and_its_remedy(string command, string expected)
    {
        await using var error = new StringWriter();

        var status = await Cli.RunAsync([.. command.Split(' '), "--data", _folder], TextWriter.Null, error, TestContext.Current.CancellationToken);

        Assert.Equal(2, status);
        Assert.Contains(expected, error.ToString());
    }

    private static async Task SucceedsAsync(string[] arguments, params string[] settings)
    {
        using var command = new AppProcess(arguments, settings);
        Assert.True(await command.ExitCodeAsync() == 0, command.Output);
    }
}
