using Microsoft.AspNetCore.DataProtection;
using PMsMoea.Files.Json;
using PMsMoea.Portfolios;
using PMsMoea.Workspace.Administration;
using PMsMoea.Workspace.Audit;
using PMsMoea.Workspace.Fronts;
using PMsMoea.Workspace.Runs;
using PMsMoea.Workspace.Tests.Support;
using PMsMoea.Workspace.Trash;

namespace PMsMoea.Workspace.Tests.Administration;

public sealed class PostgresMoveTests
{
    [Fact]
    public async Task A_workspace_moves_whole_and_carries_on_and_is_not_moved_over_twice()
    {
        await using var postgres = await TestPostgres.CreateAsync();
        var script = new ScriptedRuns();
        await using var workspace = await TestWorkspace.StartAsync(services: script.AddTo);
        var ann = await workspace.AddMemberAsync("Ann", Role.Administrator);
        var run = await workspace.AddFrontAsync(ann);
        var front = FrontJson.Write((await workspace.Fronts.GetAsync(ann, run.Id)).Front);
        var pin = await workspace.Get<PinStore>().AddAsync(ann, run.Id, 0, "Pin", "Note");
        var unfinished = await workspace.Runs.StartAsync(ann, ScriptedRuns.Run(ScriptedRuns.Hold));
        var cookie = workspace.Get<IDataProtectionProvider>().CreateProtector("test").Protect("signed in");
        await workspace.Histories.DeleteAsync(ann, run.HistoryId!.Value);
        var moved = workspace.Options with { Postgres = postgres.ConnectionString };

        await Assert.ThrowsAsync<InputException>(() => PostgresMove.CopyAsync(moved));
        await workspace.StopAsync();
        await PostgresMove.CopyAsync(moved);
        var again = await Assert.ThrowsAsync<InputException>(() => PostgresMove.CopyAsync(moved));
        script.Release();
        await workspace.RestartAsync(_ => moved);
        await workspace.Get<TrashStore>().RestoreAsync(ann, run.HistoryId.Value);

        Assert.Contains("holds a workspace already", again.Message);
        Assert.Equal(front, FrontJson.Write((await workspace.Fronts.GetAsync(ann, run.Id)).Front));
        Assert.Equal(Samples.Prices.Bytes, (await workspace.Histories.GetFilesAsync(ann, run.HistoryId.Value))[0].Bytes);
        Assert.Equal([pin], await workspace.Get<PinStore>().ListAsync(ann, run.Id));
        Assert.Equal(RunStatus.Done, (await workspace.FinishedAsync(unfinished.Id, ann)).Status);
        Assert.Equal("signed in", workspace.Get<IDataProtectionProvider>().CreateProtector("test").Unprotect(cookie));
        Assert.Equal(
            [AuditAction.Restored, AuditAction.Deleted, AuditAction.Started, AuditAction.Started],
            (await workspace.Get<AuditLog>().ListAsync(ann, new ListQuery())).Items.Select(line => line.Action));
    }
}
