using Microsoft.EntityFrameworkCore;
using PMsMoea.Portfolios;
using PMsMoea.Workspace.Audit;
using PMsMoea.Workspace.Storage;

namespace PMsMoea.Workspace.Accounts;

public sealed record TokenSummary(Guid Id, string Name, DateTime CreatedAt, DateTime? ExpiresAt, DateTime? LastUsedAt);

/// <summary>What members do to their own account: its password, and its tokens for scripts.</summary>
public sealed class Profiles
{
    public const int MostTokens = 50;

    // Lets a scanner of leaked secrets recognise one.
    private const string TokenPrefix = "pms_";

    private readonly Gate _gate;
    private readonly SignIns _signIns;

    internal Profiles(Gate gate, SignIns signIns) => (_gate, _signIns) = (gate, signIns);

    public async Task<MemberSummary> GetAsync(Actor actor, CancellationToken cancellation = default)
    {
        await using var db = await _gate.OpenAsync(actor, cancellation);
        return MemberSummary.Of(await db.Users.SingleOrDefaultAsync(user => user.Id == actor.UserId, cancellation) ?? throw AccountGate.NoAccounts());
    }

    /// <summary>Ends the member's other sessions, and gives the one to go on with. A wrong password counts towards a lock-out.</summary>
    public async Task<Session> ChangePasswordAsync(Actor actor, string current, string replacement, CancellationToken cancellation = default)
    {
        Passwords.Check(replacement);
        if (await _signIns.WithPasswordAsync((await GetAsync(actor, cancellation)).Email, current, cancellation) is null)
        {
            throw new InputException("That is not your current password, or there have been too many wrong tries. An administrator can send you a reset link.", "current");
        }

        var hash = Identity.HashPassword(replacement);
        return await _gate.ChangeAccountsAsync(
            actor,
            Role.Viewer,
            async db =>
            {
                var member = await db.Users.SingleAsync(user => user.Id == actor.UserId, cancellation);
                member.PasswordHash = hash;
                member.EndSessions();
                db.Record(actor, AuditAction.PasswordSet, null, member.Email!, _gate.Now);
                return Session.Of(member);
            },
            cancellation);
    }

    /// <summary>Gives the token, which cannot be had again. It may do what its member may; null days is for ever.</summary>
    public Task<string> AddTokenAsync(Actor actor, string name, int? days, CancellationToken cancellation = default) => _gate.ChangeAccountsAsync(
        actor,
        Role.Viewer,
        async db =>
        {
            if (await TokensOf(db, actor).CountAsync(cancellation) >= MostTokens)
            {
                throw new InputException($"You have {MostTokens} tokens, which is the limit. Revoke one first.");
            }

            var (secret, now) = (TokenPrefix + Secrets.New(), _gate.Now);
            var token = new PersonalToken
            {
                TokenHash = Secrets.Hash(secret),
                MemberId = actor.UserId!,
                Name = Identity.CheckName(name),
                CreatedAt = now,
                ExpiresAt = Secrets.Expiry(now, days),
            };
            db.Add(token);
            db.Record(actor, AuditAction.TokenMade, token.Id, $"token \"{token.Name}\"", now);
            return secret;
        },
        cancellation);

    public async Task<IReadOnlyList<TokenSummary>> ListTokensAsync(Actor actor, CancellationToken cancellation = default)
    {
        await using var db = await _gate.OpenAsync(actor, cancellation);
        return await TokensOf(db, actor).OrderByDescending(token => token.CreatedAt)
            .Select(token => new TokenSummary(token.Id, token.Name, token.CreatedAt, token.ExpiresAt, token.LastUsedAt)).ToListAsync(cancellation);
    }

    public Task RevokeTokenAsync(Actor actor, Guid id, CancellationToken cancellation = default) => _gate.ChangeAccountsAsync(
        actor,
        Role.Viewer,
        async db =>
        {
            var token = await TokensOf(db, actor).SingleOrDefaultAsync(token => token.Id == id, cancellation) ?? throw new NotFoundException("You have no such token.");
            db.Record(actor, AuditAction.TokenRevoked, token.Id, $"token \"{token.Name}\"", _gate.Now);
            return db.Remove(token);
        },
        cancellation);

    private static IQueryable<PersonalToken> TokensOf(WorkspaceDb db, Actor actor) => db.Set<PersonalToken>().Where(token => token.MemberId == actor.UserId);
}
