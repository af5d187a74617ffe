using System.Security.Claims;
using PMsMoea.Workspace;
using PMsMoea.Workspace.Accounts;

namespace PMsMoea.Web.Accounts;

/// <summary>Between the workspace's sessions and the framework's claims.</summary>
internal static class Principals
{
    private const string StampClaim = "stamp";
    private const string TokenClaim = "token";

    public static ClaimsPrincipal Personal() =>
        new(new ClaimsIdentity([new(ClaimTypes.Name, Actor.Personal.Name), new(ClaimTypes.Role, Actor.Personal.Role.ToString())], Schemes.Personal));

    public static ClaimsPrincipal ToPrincipal(this Session session)
    {
        var (actor, credential) = session;
        Claim[] claims =
        [
            new(ClaimTypes.NameIdentifier, credential.MemberId),
            new(ClaimTypes.Name, actor.Name),
            new(ClaimTypes.Role, actor.Role.ToString()),
            credential.TokenId is { } token ? new(TokenClaim, token.ToString()) : new(StampClaim, credential.Stamp ?? ""),
        ];
        return new ClaimsPrincipal(new ClaimsIdentity(claims, credential.TokenId is null ? Schemes.Cookie : Schemes.Token));
    }

    /// <summary>Null for a stranger, and in personal mode.</summary>
    public static Session? ToSession(this ClaimsPrincipal principal)
    {
        if (principal.FindFirstValue(ClaimTypes.NameIdentifier) is not { } id || !Enum.TryParse<Role>(principal.FindFirstValue(ClaimTypes.Role), out var role))
        {
            return null;
        }

        Guid? token = Guid.TryParse(principal.FindFirstValue(TokenClaim), out var parsed) ? parsed : null;
        return new Session(new Actor(id, principal.Identity?.Name ?? "", role), new Credential(id, principal.FindFirstValue(StampClaim), token));
    }

    /// <summary>A stranger has no actor, so nothing in the workspace can be called on their behalf.</summary>
    public static Actor ToActor(this ClaimsPrincipal principal) =>
        principal.Identity?.AuthenticationType == Schemes.Personal
            ? Actor.Personal
            : principal.ToSession()?.Actor ?? throw new ForbiddenException("Sign in first.");
}
