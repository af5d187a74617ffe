using Microsoft.EntityFrameworkCore;
using PMsMoea.Workspace.Audit;

namespace PMsMoea.Workspace.Storage;

/// <summary>The stores' way into the database, which first checks who is asking.</summary>
internal sealed class Gate(IDbContextFactory<WorkspaceDb> databases, TimeProvider clock)
{
    public DateTime Now => clock.GetUtcNow().UtcDateTime;

    public async Task<WorkspaceDb> OpenAsync(Actor actor, CancellationToken cancellation, Role least = Role.Viewer)
    {
        var db = await databases.CreateDbContextAsync(cancellation);
        try
        {
            // EF would go back to SQLite's pool, and its one lock, for each query. PostgreSQL's connections are too few to hold.
            if (db is SqliteDb)
            {
                await db.Database.OpenConnectionAsync(cancellation);
            }

            await AdmitAsync(db, actor, least, cancellation);
            return db;
        }
        catch
        {
            await db.DisposeAsync();
            throw;
        }
    }

    /// <summary>Makes a change in one transaction. <paramref name="change"/> is given the caller as they stand now.</summary>
    public async Task<T> WriteAsync<T>(Actor actor, Func<WorkspaceDb, Actor, Task<T>> change, CancellationToken cancellation)
    {
        await using var db = await databases.CreateDbContextAsync(cancellation);
        var caller = await AdmitAsync(db, actor, Role.Analyst, cancellation);
        return await db.InTransactionAsync(() => change(db, caller), cancellation);
    }

    /// <summary>Changes one item, if the caller is its author or an administrator.</summary>
    public Task<T> ChangeAsync<T>(Actor actor, Guid id, string noun, Action<T> change, CancellationToken cancellation)
        where T : Item => WriteAsync(
            actor,
            async (db, caller) =>
            {
                var item = await db.Set<T>().ToChangeAsync(caller, id, noun, cancellation);
                change(item);
                return item;
            },
            cancellation);

    /// <summary>Moves one item to the trash, if the caller is its author or an administrator.</summary>
    public Task<T> DeleteAsync<T>(Actor actor, Guid id, string noun, CancellationToken cancellation)
        where T : Item => WriteAsync(
            actor,
            async (db, caller) =>
            {
                var item = await db.Set<T>().ToChangeAsync(caller, id, noun, cancellation);
                item.DeletedAt = Now;
                db.Record(caller, AuditAction.Deleted, item, Now);
                return item;
            },
            cancellation);

    /// <summary>An open page keeps its <see cref="Actor"/> for hours, so the account is looked up on every call.</summary>
    public static async Task<Actor> AdmitAsync(WorkspaceDb db, Actor actor, Role least, CancellationToken cancellation)
    {
        var member = actor.UserId is null
            ? null
            : await db.Users.Where(user => user.Id == actor.UserId).Select(user => new { user.Role, user.Disabled }).SingleOrDefaultAsync(cancellation);
        if (member is null && await db.Users.AnyAsync(cancellation))
        {
            throw new ForbiddenException("This workspace has accounts. Sign in to continue.");
        }

        if (member is { Disabled: true })
        {
            throw new ForbiddenException("Your account is disabled. Ask an administrator to enable it.");
        }

        var caller = member is null ? actor : actor with { Role = member.Role };
        if (caller.Role < least)
        {
            throw new ForbiddenException(least == Role.Administrator
                ? "Only an administrator can do this."
                : "Viewers can look at the team's work but not change it. Ask an administrator for the analyst role.");
        }

        return caller;
    }
}
