using Microsoft.AspNetCore.Identity;

namespace PMsMoea.Workspace.Accounts;

/// <summary>Why a caller was let in: the member's security stamp at the time, or one of their tokens.</summary>
public sealed record Credential(string MemberId, string? Stamp, Guid? TokenId = null);

/// <summary>A member who is let in, for as long as <paramref name="Credential"/> can be renewed.</summary>
public sealed record Session(Actor Actor, Credential Credential)
{
    internal static Session Of(Member member) => new(member.ToActor(), new Credential(member.Id, member.SecurityStamp));
}

/// <summary>What an OpenID Connect provider says of someone who has signed in there.</summary>
public sealed record ExternalIdentity(string Issuer, string Subject, string? Email, bool EmailIsVerified, string? Name)
{
    internal UserLoginInfo ToLogin() => new(Issuer, Subject, null);

    internal string NameOr(string fallback) => string.Concat((string.IsNullOrWhiteSpace(Name) ? fallback : Name).Take(Member.MaxNameLength));
}
