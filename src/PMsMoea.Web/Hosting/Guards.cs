using System.Net;
using Microsoft.Net.Http.Headers;

namespace PMsMoea.Web.Hosting;

/// <summary>Requests that are refused before anyone asks who sent them.</summary>
internal static class Guards
{
    private static readonly string[] ForwardingHeaders = ["Forwarded", "Via", "X-Real-IP"];

    /// <summary>With no sign-in, the only protection is that the caller is on this machine and meant to call it.</summary>
    public static IApplicationBuilder UsePersonalGuard(this IApplicationBuilder app) => app.Use((context, next) =>
    {
        // A foreign Host on loopback is a site that has pointed its own name at this machine.
        if (context.Connection.RemoteIpAddress is not { } caller || !IPAddress.IsLoopback(caller) || !Addresses.IsLoopback(context.Request.Host.Host))
        {
            return Refuse(context, StatusCodes.Status400BadRequest, "Without --team, the app answers only at localhost. Open it there, or start it with --team.");
        }

        return context.Request.Headers.Keys.Any(IsForwardingHeader)
            ? Refuse(context, StatusCodes.Status400BadRequest, "Without --team there is no sign-in, so the app does not answer through a proxy. Start it with --team.")
            : next(context);
    });

    /// <summary>Browsers say which site made a request. Scripts say nothing, and carry no one else's cookies.</summary>
    public static IApplicationBuilder UseCrossSiteGuard(this IApplicationBuilder app, Uri? publicUrl) => app.Use((context, next) =>
        IsWriteOrSocket(context) && IsCrossSite(context.Request, publicUrl)
            ? Refuse(context, StatusCodes.Status403Forbidden, "This request came from another site. If it did not, have the proxy pass on the Host header, or set PMSMOEA_PublicUrl.")
            : next(context));

    private static bool IsForwardingHeader(string name) =>
        name.StartsWith("X-Forwarded-", StringComparison.OrdinalIgnoreCase) || ForwardingHeaders.Contains(name, StringComparer.OrdinalIgnoreCase);

    private static bool IsWriteOrSocket(HttpContext context) =>
        !(HttpMethods.IsGet(context.Request.Method) || HttpMethods.IsHead(context.Request.Method)) || context.Request.Headers.ContainsKey(HeaderNames.Upgrade);

    private static bool IsCrossSite(HttpRequest request, Uri? publicUrl)
    {
        if (request.Headers["Sec-Fetch-Site"] is [{ } site, ..])
        {
            return site is not ("same-origin" or "none");
        }

        if (request.Headers.Origin is not [{ } origin, ..])
        {
            return false;
        }

        // The scheme is not compared, as a proxy that ends TLS need not pass it on.
        return !Uri.TryCreate(origin, UriKind.Absolute, out var from)
            || !(from.Authority == publicUrl?.Authority || (Uri.TryCreate($"{from.Scheme}://{request.Host}", UriKind.Absolute, out var to) && from.Authority == to.Authority));
    }

    private static Task Refuse(HttpContext context, int status, string detail) => Results.Problem(detail, statusCode: status).ExecuteAsync(context);
}
