using Microsoft.EntityFrameworkCore;
using PMsMoea.Portfolios;
using PMsMoea.Workspace.Audit;
using PMsMoea.Workspace.Storage;

namespace PMsMoea.Workspace.Accounts;

public sealed record MemberSummary(string Id, string Name, string Email, Role Role, bool Disabled, bool LockedOut, bool HasPassword)
{
    internal static MemberSummary Of(Member member) => new(
        member.Id, member.DisplayName, member.Email!, member.Role, member.Disabled, member.LockoutEnd > DateTimeOffset.UtcNow, member.PasswordHash is not null);
}

/// <summary>The members, for administrators. Nobody can demote or disable themselves, so a team always keeps one.</summary>
public sealed class Team
{
    private readonly Gate _gate;

    internal Team(Gate gate) => _gate = gate;

    public async Task<IReadOnlyList<MemberSummary>> ListAsync(Actor actor, CancellationToken cancellation = default)
    {
        await using var db = await _gate.OpenAsync(actor, cancellation, Role.Administrator);
        var members = await db.Users.AsNoTracking().ToListAsync(cancellation);
        return [.. members.OrderBy(member => member.Disabled).ThenBy(member => member.DisplayName, StringComparer.OrdinalIgnoreCase).Select(MemberSummary.Of)];
    }

    public Task SetRoleAsync(Actor actor, string memberId, Role role, CancellationToken cancellation = default) => _gate.AdministerAsync(
        actor,
        async db =>
        {
            var member = await FindOtherAsync(db, actor, memberId, cancellation);
            db.Record(actor, AuditAction.RoleChanged, null, $"{member.Email} from {NameOf(member.Role)} to {NameOf(role)}", _gate.Now);
            member.Role = role;
            return role == Role.Administrator ? 0 : await WithdrawLinksByAsync(db, member, cancellation);
        },
        cancellation);

    /// <summary>Ends the member's sessions and deletes their tokens, for good. Their work stays.</summary>
    public Task DisableAsync(Actor actor, string memberId, CancellationToken cancellation = default) => _gate.AdministerAsync(
        actor,
        async db =>
        {
            var member = await FindOtherAsync(db, actor, memberId, cancellation);
            member.Disabled = true;
            member.EndSessions();
            db.Record(actor, AuditAction.Disabled, null, member.Email!, _gate.Now);
            await db.Set<PersonalToken>().Where(token => token.MemberId == member.Id).ExecuteDeleteAsync(cancellation);
            await db.Set<AccountLink>().Where(link => link.Email == member.Email).ExecuteDeleteAsync(cancellation);
            return await WithdrawLinksByAsync(db, member, cancellation);
        },
        cancellation);

    /// <summary>Lets a disabled or locked-out member sign in again.</summary>
    public Task EnableAsync(Actor actor, string memberId, CancellationToken cancellation = default) => _gate.AdministerAsync(
        actor,
        async db =>
        {
            var member = await FindOtherAsync(db, actor, memberId, cancellation);
            member.Disabled = false;
            member.Unlock();
            db.Record(actor, AuditAction.Enabled, null, member.Email!, _gate.Now);
            return member;
        },
        cancellation);

    internal static string NameOf(Role role) =>
        Enum.IsDefined(role) ? role.ToString().ToLowerInvariant() : throw new InputException("Choose the role of viewer, analyst or administrator.", "role");

    private static async Task<Member> FindOtherAsync(WorkspaceDb db, Actor actor, string memberId, CancellationToken cancellation) =>
        memberId == actor.UserId
            ? throw new InputException("You cannot change your own role or disable yourself. Ask another administrator.")
            : await db.Users.SingleOrDefaultAsync(user => user.Id == memberId, cancellation) ?? throw new NotFoundException("There is no such member.");

    /// <summary>A former administrator could otherwise come back in through a link that they had made.</summary>
    private static Task<int> WithdrawLinksByAsync(WorkspaceDb db, Member member, CancellationToken cancellation) =>
        db.Set<AccountLink>().Where(link => link.CreatedById == member.Id).ExecuteDeleteAsync(cancellation);
}
