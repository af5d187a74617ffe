using System.Security.Cryptography;
using PMsMoea.Files;
using PMsMoea.Files.Histories;
using PMsMoea.Workspace.Runs;
using PMsMoea.Workspace.Storage;
using PMsMoea.Workspace.Tests.Support;

namespace PMsMoea.Workspace.Tests.Storage;

/// <summary>A cap on the file's pages makes SQLite fail with the error, and by the path, of a disk that has filled.</summary>
public sealed class FullDiskTests
{
    private const int OneMegabyteOfPages = 256;

    private static readonly Actor Me = Actor.Personal;

    [Fact]
    public async Task A_full_disk_is_named_damages_nothing_and_is_forgotten_once_there_is_room()
    {
        await using var workspace = await TestWorkspace.StartAsync(options: options => options with { MaxPages = OneMegabyteOfPages }, services: new ScriptedRuns().AddTo);
        var earlier = await workspace.AddFrontAsync();
        var reading = HistoryReader.Read([Samples.Prices]);
        SourceFile[] large = [new("large.csv", RandomNumberGenerator.GetBytes(2_000_000))];

        var upload = await Assert.ThrowsAsync<StorageException>(() => workspace.Histories.AddAsync(Me, null, large, null, reading));
        var run = await workspace.FinishedAsync((await workspace.Runs.StartAsync(Me, ScriptedRuns.Run(ScriptedRuns.Bulky))).Id);

        Assert.Contains("disk that holds the database is full", upload.Message);
        Assert.Equal((RunStatus.Failed, false, upload.Message), (run.Status, run.HasResult, run.Error));
        Assert.Equal(1, (await workspace.Histories.ListAsync(Me, new ListQuery())).Total);
        Assert.Null(await SqliteFile.FindDamageAsync(workspace.Options.DatabaseFile, default));

        await workspace.RestartAsync(options => options with { MaxPages = null });
        Assert.Equal(earlier, (await workspace.Fronts.GetAsync(Me, earlier.Id)).Run);
        Assert.Equal("large", (await workspace.Histories.AddAsync(Me, null, large, null, reading)).Name);
    }
}
