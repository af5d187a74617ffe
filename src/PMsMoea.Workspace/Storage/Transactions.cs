namespace PMsMoea.Workspace.Storage;

internal static class Transactions
{
    /// <summary>Runs <paramref name="change"/> and saves what it changed: all of it, or none.</summary>
    public static async Task<T> InTransactionAsync<T>(this WorkspaceDb db, Func<Task<T>> change, CancellationToken cancellation)
    {
        try
        {
            // SQLite answers a full disk by ending the transaction, and with it any savepoint to roll back to.
            db.Database.AutoSavepointsEnabled = false;
            await using var transaction = await db.Database.BeginTransactionAsync(cancellation);
            var result = await change();
            await db.SaveChangesAsync(cancellation);

            // Once a commit is sent, a caller who gave up could not tell whether it happened.
            await transaction.CommitAsync(CancellationToken.None);
            return result;
        }
        catch (Exception failure) when (StorageFaults.Explain(failure) is { } explained)
        {
            throw explained;
        }
    }
}
