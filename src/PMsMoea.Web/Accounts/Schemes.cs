using System.Text.Encodings.Web;
using Microsoft.AspNetCore.Authentication;
using Microsoft.Extensions.Options;
using PMsMoea.Web.Api;
using PMsMoea.Web.Hosting;
using PMsMoea.Workspace.Accounts;

namespace PMsMoea.Web.Accounts;

/// <summary>The ways in which a request says who sent it.</summary>
internal static class Schemes
{
    public const string Any = "Any";
    public const string Personal = "Personal";
    public const string Cookie = "Cookie";
    public const string Token = "Token";
    public const string Provider = "Provider";

    public static string Choose(HttpContext context)
    {
        if (!context.RequestServices.GetRequiredService<AccessMode>().IsTeam)
        {
            return Personal;
        }

        // A token opens the API and nothing else: with one, nobody can make another, or change a password.
        return context.Request.IsForApi() && TokenHandler.Find(context.Request) is not null ? Token : Cookie;
    }
}

internal sealed class PersonalHandler(IOptionsMonitor<AuthenticationSchemeOptions> options, ILoggerFactory logger, UrlEncoder encoder)
    : AuthenticationHandler<AuthenticationSchemeOptions>(options, logger, encoder)
{
    protected override Task<AuthenticateResult> HandleAuthenticateAsync() =>
        Task.FromResult(AuthenticateResult.Success(new AuthenticationTicket(Principals.Personal(), Scheme.Name)));
}

internal sealed class TokenHandler(IOptionsMonitor<AuthenticationSchemeOptions> options, ILoggerFactory logger, UrlEncoder encoder, SignIns signIns)
    : AuthenticationHandler<AuthenticationSchemeOptions>(options, logger, encoder)
{
    private const string Bearer = "Bearer ";

    public static string? Find(HttpRequest request)
    {
        if (request.Headers.Authorization is [{ } header] && header.StartsWith(Bearer, StringComparison.OrdinalIgnoreCase))
        {
            return header[Bearer.Length..].Trim();
        }

        // A browser cannot put a header on a WebSocket, so SignalR's client sends the token in the query.
        return request.Path.StartsWithSegments("/hubs") && request.Query["access_token"] is [{ } token] ? token : null;
    }

    public static Task AnswerUnauthorizedAsync(HttpContext context, string detail)
    {
        context.Response.Headers.WWWAuthenticate = "Bearer";
        return Results.Problem(detail, statusCode: StatusCodes.Status401Unauthorized).ExecuteAsync(context);
    }

    protected override async Task<AuthenticateResult> HandleAuthenticateAsync() =>
        Find(Request) is { } token && await signIns.WithTokenAsync(token, Context.RequestAborted) is { } session
            ? AuthenticateResult.Success(new AuthenticationTicket(session.ToPrincipal(), Scheme.Name))
            : AuthenticateResult.NoResult();

    protected override Task HandleChallengeAsync(AuthenticationProperties properties) =>
        AnswerUnauthorizedAsync(Context, "This token is unknown, expired or revoked. Make a new one on your account page.");
}
