using Microsoft.EntityFrameworkCore;
using PMsMoea.Workspace.Audit;
using PMsMoea.Workspace.Sharing;
using PMsMoea.Workspace.Storage;

namespace PMsMoea.Workspace.Accounts;

/// <summary>What a one-time link does to the accounts. The caller holds the transaction.</summary>
internal static class LinkUse
{
    public static IQueryable<AccountLink> OpenLinks(this WorkspaceDb db, DateTime now) => db.Set<AccountLink>().Where(link => link.ExpiresAt > now);

    public static NotFoundException Gone() => new("This link has been used, has expired or was withdrawn. Ask an administrator for a new one.");

    /// <summary>Spends the link, and gives the member whom it made or reset.</summary>
    public static async Task<Member> UseAsync(this WorkspaceDb db, AccountLink link, string email, string name, DateTime now, CancellationToken cancellation)
    {
        await db.Set<AccountLink>().Where(other => other.Id == link.Id).ExecuteDeleteAsync(cancellation);
        return link.Kind switch
        {
            AccountLinkKind.FirstAdministrator => await db.AddFirstAdministratorAsync(email, name, now, cancellation) ?? throw Gone(),
            AccountLinkKind.Invitation => await AddAsync(db, link.Email!, name, link.Role, now),
            _ => await ResetAsync(db, link.Email!, now, cancellation),
        };
    }

    /// <summary>Null if the workspace has accounts already.</summary>
    public static async Task<Member?> AddFirstAdministratorAsync(this WorkspaceDb db, string email, string name, DateTime now, CancellationToken cancellation)
    {
        if (await db.Users.AnyAsync(cancellation))
        {
            return null;
        }

        var member = await AddAsync(db, Identity.CheckEmail(email), name, Role.Administrator, now);
        await db.AdoptAsync(member.Id, member.DisplayName, cancellation);
        await db.Set<ShareLink>().ExecuteUpdateAsync(set => set.SetProperty(link => link.CreatedById, member.Id), cancellation);
        await db.Set<AccountLink>().ExecuteDeleteAsync(cancellation);
        return member;
    }

    private static async Task<Member> AddAsync(WorkspaceDb db, string email, string name, Role role, DateTime now)
    {
        var member = new Member { UserName = email, Email = email, DisplayName = Identity.CheckName(name), Role = role, CreatedAt = now };
        using var members = db.Members();
        await members.CreateAsync(member).OrThrowAsync();
        db.Record(member.ToActor(), AuditAction.Joined, null, $"{email} as {role.ToString().ToLowerInvariant()}", now);
        return member;
    }

    private static async Task<Member> ResetAsync(WorkspaceDb db, string email, DateTime now, CancellationToken cancellation)
    {
        var member = await db.Users.SingleOrDefaultAsync(user => user.Email == email && !user.Disabled, cancellation) ?? throw Gone();

        // Whatever let someone in before is withdrawn, as a reset may be the answer to a stolen account.
        await db.UserLogins.Where(login => login.UserId == member.Id).ExecuteDeleteAsync(cancellation);
        member.PasswordHash = null;
        member.EndSessions();
        member.Unlock();
        db.Record(member.ToActor(), AuditAction.PasswordSet, null, email, now);
        return member;
    }
}
