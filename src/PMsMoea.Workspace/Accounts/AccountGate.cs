using PMsMoea.Workspace.Storage;

namespace PMsMoea.Workspace.Accounts;

internal static class AccountGate
{
    /// <summary>Changes other people's accounts, for an administrator.</summary>
    public static Task<T> AdministerAsync<T>(this Gate gate, Actor actor, Func<WorkspaceDb, Task<T>> change, CancellationToken cancellation) =>
        gate.ChangeAccountsAsync(actor, Role.Administrator, change, cancellation);

    /// <summary>The caller is looked up again under the lock, so that two administrators cannot demote each other at once.</summary>
    public static async Task<T> ChangeAccountsAsync<T>(this Gate gate, Actor actor, Role least, Func<WorkspaceDb, Task<T>> change, CancellationToken cancellation)
    {
        await using var db = await gate.OpenAsync(actor, cancellation, least);
        if (actor.UserId is null)
        {
            throw NoAccounts();
        }

        return await db.ChangeAccountsAsync(
            async () =>
            {
                await Gate.AdmitAsync(db, actor, least, cancellation);
                return await change(db);
            },
            cancellation);
    }

    public static ForbiddenException NoAccounts() => new("A personal workspace has no accounts. Start the app with --team to have them.");
}
