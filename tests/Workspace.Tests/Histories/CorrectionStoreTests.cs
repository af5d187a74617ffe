using PMsMoea.Files.Histories;
using PMsMoea.Workspace.Administration;
using PMsMoea.Workspace.Histories;
using PMsMoea.Workspace.Tests.Support;

namespace PMsMoea.Workspace.Tests.Histories;

public sealed class CorrectionStoreTests
{
    private static readonly Actor Me = Actor.Personal;

    [Theory]
    [InlineData(Provider.Sqlite)]
    [InlineData(Provider.Postgres)]
    public async Task A_layout_is_replaced_or_forgotten_and_names_from_many_at_once_are_all_kept(Provider provider)
    {
        await using var workspace = await TestWorkspace.StartAsync(provider);
        var store = workspace.Get<CorrectionStore>();
        await store.RememberAsync(Me, "layout", new() { Table = 2 });
        await RememberAsync(workspace);
        await AssertRemembersAsync(workspace);

        await store.RememberAsync(Me, "layout", new());
        await Task.WhenAll(Enumerable.Range(0, 6).Select(name => store.MapNamesAsync(Me, new Dictionary<string, string?> { [$"{name}"] = "Elm", ["OAK.O"] = null })));

        Assert.Null(await store.FindAsync(Me, "layout"));
        Assert.Equal(["0", "1", "2", "3", "4", "5"], (await store.GetNamesAsync(Me)).Keys.Order());
    }

    [Fact]
    public async Task A_backup_carries_the_corrections()
    {
        await using var workspace = await TestWorkspace.StartAsync();
        var file = Path.Combine(workspace.Options.DataFolder, "copy.db");
        await RememberAsync(workspace);
        await Backups.WriteAsync(workspace.Options, file);
        await workspace.Get<CorrectionStore>().RememberAsync(Me, "layout", new());

        await workspace.StopAsync();
        await Backups.RestoreAsync(workspace.Options, file);
        await workspace.RestartAsync();

        await AssertRemembersAsync(workspace);
    }

    [Fact]
    public async Task The_move_to_PostgreSQL_carries_the_corrections()
    {
        await using var postgres = await TestPostgres.CreateAsync();
        await using var workspace = await TestWorkspace.StartAsync();
        var moved = workspace.Options with { Postgres = postgres.ConnectionString };
        await RememberAsync(workspace);

        await workspace.StopAsync();
        await PostgresMove.CopyAsync(moved);
        await workspace.RestartAsync(_ => moved);

        await AssertRemembersAsync(workspace);
    }

    private static async Task RememberAsync(TestWorkspace workspace)
    {
        await workspace.Get<CorrectionStore>().RememberAsync(Me, "layout", new ReadOptions { Separator = '\t' }.With("Érték\0", ColumnRole.Value));
        await workspace.Get<CorrectionStore>().MapNamesAsync(Me, new Dictionary<string, string?> { ["OAK.O"] = "Oak" });
    }

    private static async Task AssertRemembersAsync(TestWorkspace workspace)
    {
        var options = (await workspace.Get<CorrectionStore>().FindAsync(Me, "layout"))!;

        Assert.Equal(('\t', null, ColumnRole.Value), (options.Separator, options.Table, options.Columns!["Érték\0"]));
        Assert.Equal("Oak", (await workspace.Get<CorrectionStore>().GetNamesAsync(Me))["OAK.O"]);
    }
}
