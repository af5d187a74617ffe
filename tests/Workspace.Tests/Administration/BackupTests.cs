using System.Text;
using Microsoft.AspNetCore.DataProtection;
using PMsMoea.Files.Json;
using PMsMoea.Portfolios;
using PMsMoea.Workspace.Administration;
using PMsMoea.Workspace.Runs;
using PMsMoea.Workspace.Storage;
using PMsMoea.Workspace.Tests.Support;

namespace PMsMoea.Workspace.Tests.Administration;

public sealed class BackupTests
{
    private static readonly Actor Me = Actor.Personal;

    [Fact]
    public async Task A_backup_of_a_busy_workspace_restores_its_fronts_its_keys_and_its_unfinished_runs()
    {
        var script = new ScriptedRuns();
        await using var workspace = await TestWorkspace.StartAsync(services: script.AddTo);
        var run = await workspace.AddFrontAsync();
        var front = FrontJson.Write((await workspace.Fronts.GetAsync(Me, run.Id)).Front);
        var cookie = workspace.Get<IDataProtectionProvider>().CreateProtector("test").Protect("signed in");
        var unfinished = await workspace.Runs.StartAsync(Me, ScriptedRuns.Run(ScriptedRuns.Hold));
        var file = Path.Combine(workspace.Options.DataFolder, "it's a backup.db");

        var backup = Task.Run(() => Backups.WriteAsync(workspace.Options, file));
        while (!backup.IsCompleted)
        {
            await workspace.AddPricesAsync();
        }

        await backup;
        var later = await workspace.AddPricesAsync();
        await Assert.ThrowsAsync<InputException>(() => Backups.RestoreAsync(workspace.Options, file));
        await workspace.StopAsync();
        var replaced = await Backups.RestoreAsync(workspace.Options, file);
        script.Release();
        await workspace.RestartAsync();

        Assert.Equal(front, FrontJson.Write((await workspace.Fronts.GetAsync(Me, run.Id)).Front));
        Assert.Equal("signed in", workspace.Get<IDataProtectionProvider>().CreateProtector("test").Unprotect(cookie));
        Assert.Equal(RunStatus.Done, (await workspace.FinishedAsync(unfinished.Id)).Status);
        await Assert.ThrowsAsync<NotFoundException>(() => workspace.Histories.GetAsync(Me, later.Id));

        await workspace.StopAsync();
        await Backups.RestoreAsync(workspace.Options, replaced!);
        await workspace.RestartAsync();
        Assert.Equal(later, (await workspace.Histories.GetAsync(Me, later.Id)).Summary);
    }

    [Fact]
    public async Task Neither_command_destroys_anything_when_it_is_given_the_wrong_file()
    {
        await using var workspace = await TestWorkspace.StartAsync();
        var (options, folder) = (workspace.Options, workspace.Options.DataFolder);
        await workspace.AddPricesAsync();
        await workspace.StopAsync();
        var database = await File.ReadAllBytesAsync(options.DatabaseFile);
        var (notes, cut) = (Path.Combine(folder, "notes.txt"), Path.Combine(folder, "cut.db"));
        await File.WriteAllTextAsync(notes, "Not a database");
        await File.WriteAllBytesAsync(cut, database[..(database.Length / 2)]);

        Func<Task>[] mistakes =
        [
            () => Backups.WriteAsync(options, notes),
            () => Backups.WriteAsync(options, options.DatabaseFile, replace: true),
            () => Backups.WriteAsync(options, folder),
            () => Backups.WriteAsync(options, Path.Combine(folder, "missing", "backup.db")),
            () => Backups.WriteAsync(options with { DataFolder = Path.Combine(folder, "missing") }, Path.Combine(folder, "backup.db")),
            () => Backups.RestoreAsync(options, notes),
            () => Backups.RestoreAsync(options, cut),
            () => Backups.RestoreAsync(options, Path.Combine(folder, "queue.db")),
            () => Backups.RestoreAsync(options, Path.Combine(folder, "missing.db")),
        ];

        await Assert.AllAsync(mistakes, mistake => Assert.ThrowsAsync<InputException>(mistake));
        Assert.Equal(database, await File.ReadAllBytesAsync(options.DatabaseFile));
        Assert.Equal("Not a database", await File.ReadAllTextAsync(notes, Encoding.UTF8));
        await Backups.WriteAsync(options, notes, replace: true);
        Assert.Null(await SqliteFile.FindDamageAsync(notes, default));
    }

    [Fact]
    public async Task A_PostgreSQL_backup_restores_with_pg_restore()
    {
        await using var workspace = await TestWorkspace.StartAsync(Provider.Postgres);
        await using var empty = await TestPostgres.CreateAsync();
        var run = await workspace.AddFrontAsync();
        var file = Path.Combine(workspace.Options.DataFolder, "backup.dump");

        await Backups.WriteAsync(workspace.Options, file);
        await empty.RestoreAsync(file);
        await using var restored = await workspace.JoinAsync(options => options with { Postgres = empty.ConnectionString });

        Assert.Equal(run, (await restored.Fronts.GetAsync(Me, run.Id)).Run);
    }
}
