using Microsoft.EntityFrameworkCore;
using PMsMoea.Portfolios.Histories;
using PMsMoea.Workspace.Storage;

namespace PMsMoea.Workspace.Histories;

/// <summary>Histories' values, deleted or not. It checks no one's rights: its callers do.</summary>
internal sealed class HistoryCache(IDbContextFactory<WorkspaceDb> databases)
{
    private readonly RecentCache<History> _recent = new(budget: 128 << 20);

    public Task<History> GetAsync(Guid id, CancellationToken cancellation) => _recent.GetAsync(id, () => LoadAsync(id), cancellation);

    private async Task<(History, long)> LoadAsync(Guid id)
    {
        await using var db = await databases.CreateDbContextAsync();
        var bytes = await db.Set<HistoryContent>().Where(content => content.HistoryId == id).Select(content => content.Values)
            .OrNotFoundAsync("history", CancellationToken.None);
        return (HistoryCodec.Read(bytes), bytes.Length);
    }
}
