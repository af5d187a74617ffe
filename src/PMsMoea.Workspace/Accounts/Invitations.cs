using Microsoft.EntityFrameworkCore;
using PMsMoea.Portfolios;
using PMsMoea.Workspace.Audit;
using PMsMoea.Workspace.Storage;

namespace PMsMoea.Workspace.Accounts;

/// <summary>What a one-time link offers. <paramref name="Email"/> is null for the first administrator, who chooses it.</summary>
public sealed record LinkOffer(Guid Id, AccountLinkKind Kind, string? Email, Role Role, DateTime ExpiresAt);

/// <summary>The only ways to an account: one-time links, which an administrator passes on by any means they like.</summary>
public sealed class Invitations
{
    private readonly IDbContextFactory<WorkspaceDb> _databases;
    private readonly Gate _gate;

    internal Invitations(IDbContextFactory<WorkspaceDb> databases, Gate gate) => (_databases, _gate) = (databases, gate);

    public static TimeSpan Lifetime(AccountLinkKind kind) => TimeSpan.FromDays(kind == AccountLinkKind.Invitation ? 7 : 1);

    /// <summary>For whoever starts the server. The token replaces any earlier one; null once there are accounts.</summary>
    public async Task<string?> IssueFirstAsync(CancellationToken cancellation = default)
    {
        await using var db = await _databases.CreateDbContextAsync(cancellation);
        return await db.ChangeAccountsAsync(
            async () => await db.Users.AnyAsync(cancellation)
                ? null
                : await IssueAsync(db, AccountLinkKind.FirstAdministrator, email: null, Role.Administrator, issuer: null, cancellation),
            cancellation);
    }

    /// <summary>For whoever starts the server. Does nothing once there are accounts.</summary>
    public async Task AddFirstAsync(string email, string name, string password, CancellationToken cancellation = default)
    {
        await using var db = await _databases.CreateDbContextAsync(cancellation);
        Passwords.Check(password);
        var hash = Identity.HashPassword(password);
        await db.ChangeAccountsAsync(async () => (await db.AddFirstAdministratorAsync(email, name, _gate.Now, cancellation))?.PasswordHash = hash, cancellation);
    }

    /// <summary>Gives the token of an invitation, which replaces any earlier one for that address.</summary>
    public Task<string> InviteAsync(Actor actor, string email, Role role, CancellationToken cancellation = default) => _gate.AdministerAsync(
        actor,
        async db =>
        {
            var address = Identity.CheckEmail(email);
            if (await db.Users.AnyAsync(user => user.Email == address, cancellation))
            {
                throw new InputException($"{address} has an account already. Change its role, or make a reset link for it.", "email");
            }

            db.Record(actor, AuditAction.Invited, null, $"{address} as {Team.NameOf(role)}", _gate.Now);
            return await IssueAsync(db, AccountLinkKind.Invitation, address, role, actor.UserId, cancellation);
        },
        cancellation);

    /// <summary>Gives the token of a reset link. The old password works until the link is used.</summary>
    public Task<string> ResetAsync(Actor actor, string email, CancellationToken cancellation = default) =>
        _gate.AdministerAsync(actor, db => IssueResetAsync(db, actor, email, cancellation), cancellation);

    /// <summary>A reset link for whoever can run commands on the server, and so could read the database anyway.</summary>
    public static async Task<string> ResetAsOperatorAsync(WorkspaceOptions options, string email, CancellationToken cancellation = default)
    {
        if (options.Postgres is null && !File.Exists(options.DatabaseFile))
        {
            throw new InputException($"There is no database in {options.DataFolder}. Name the server's folder with --data.");
        }

        using var databases = new DbFactory(options);
        await using var db = databases.CreateDbContext();
        Schema.RefuseNewer(db, await db.Database.GetAppliedMigrationsAsync(cancellation));
        var invitations = new Invitations(databases, new Gate(databases, TimeProvider.System));
        return await db.ChangeAccountsAsync(() => invitations.IssueResetAsync(db, new Actor(null, "The command line", Role.Administrator), email, cancellation), cancellation);
    }

    public async Task<IReadOnlyList<LinkOffer>> ListAsync(Actor actor, CancellationToken cancellation = default)
    {
        await using var db = await _gate.OpenAsync(actor, cancellation, Role.Administrator);
        var links = await db.OpenLinks(_gate.Now).OrderByDescending(link => link.CreatedAt).ToListAsync(cancellation);
        return [.. links.Select(Describe)];
    }

    public Task RevokeAsync(Actor actor, Guid id, CancellationToken cancellation = default) => _gate.AdministerAsync(
        actor,
        async db =>
        {
            var link = await db.Set<AccountLink>().SingleOrDefaultAsync(link => link.Id == id, cancellation) ?? throw LinkUse.Gone();
            db.Record(actor, AuditAction.InvitationRevoked, null, link.Email ?? "", _gate.Now);
            return db.Remove(link);
        },
        cancellation);

    /// <summary>Looks at a link without spending it, as a mail scanner that follows it would.</summary>
    public async Task<LinkOffer> OpenAsync(string token, CancellationToken cancellation = default)
    {
        await using var db = await _databases.CreateDbContextAsync(cancellation);
        return Describe(await FindAsync(db, token, cancellation));
    }

    /// <summary>Only the first administrator's <paramref name="email"/> counts, and a reset ignores <paramref name="name"/>.</summary>
    public async Task<Session> AcceptAsync(string token, string email, string name, string password, CancellationToken cancellation = default)
    {
        Passwords.Check(password);
        var hash = Identity.HashPassword(password);
        await using var db = await _databases.CreateDbContextAsync(cancellation);
        return await db.ChangeAccountsAsync(
            async () =>
            {
                var member = await db.UseAsync(await FindAsync(db, token, cancellation), email, name, _gate.Now, cancellation);
                member.PasswordHash = hash;
                return Session.Of(member);
            },
            cancellation);
    }

    /// <summary>Holding the link is the proof, so the provider need not have verified an address.</summary>
    public async Task<Session> AcceptAsync(string token, ExternalIdentity identity, CancellationToken cancellation = default)
    {
        await using var db = await _databases.CreateDbContextAsync(cancellation);
        using var members = db.Members();
        return await db.ChangeAccountsAsync(
            async () =>
            {
                var link = await FindAsync(db, token, cancellation);
                var email = link.Email ?? identity.Email ?? throw new InputException("The provider gave no email address. Open the link again and choose a password.");
                var member = await db.UseAsync(link, email, identity.NameOr(email), _gate.Now, cancellation);
                if (await members.FindByLoginAsync(identity.Issuer, identity.Subject) is not null)
                {
                    throw new InputException("That sign-in belongs to another account here. Use it to sign in, or open the link again and choose a password.");
                }

                await members.AddLoginAsync(member, identity.ToLogin()).OrThrowAsync();
                return Session.Of(member);
            },
            cancellation);
    }

    private static LinkOffer Describe(AccountLink link) => new(link.Id, link.Kind, link.Email, link.Role, link.ExpiresAt);

    private async Task<AccountLink> FindAsync(WorkspaceDb db, string token, CancellationToken cancellation)
    {
        var hash = Secrets.Hash(token);
        return await db.OpenLinks(_gate.Now).AsNoTracking().SingleOrDefaultAsync(link => link.TokenHash == hash, cancellation) ?? throw LinkUse.Gone();
    }

    private async Task<string> IssueResetAsync(WorkspaceDb db, Actor issuer, string email, CancellationToken cancellation)
    {
        var address = Identity.FoldEmail(email);
        var member = await db.Users.SingleOrDefaultAsync(user => user.Email == address, cancellation)
            ?? throw new InputException($"Nobody here has the address {address}. Check its spelling.", "email");
        if (member.Disabled)
        {
            throw new InputException($"The account of {address} is disabled. Enable it first.");
        }

        db.Record(issuer, AuditAction.ResetIssued, null, address, _gate.Now);
        return await IssueAsync(db, AccountLinkKind.PasswordReset, address, member.Role, issuer.UserId, cancellation);
    }

    private async Task<string> IssueAsync(WorkspaceDb db, AccountLinkKind kind, string? email, Role role, string? issuer, CancellationToken cancellation)
    {
        var (token, now) = (Secrets.New(), _gate.Now);
        await db.Set<AccountLink>().Where(link => link.Email == email || link.ExpiresAt <= now).ExecuteDeleteAsync(cancellation);
        db.Add(new AccountLink { TokenHash = Secrets.Hash(token), Kind = kind, Email = email, Role = role, CreatedById = issuer, CreatedAt = now, ExpiresAt = now + Lifetime(kind) });
        return token;
    }
}
