using Microsoft.AspNetCore.HttpOverrides;

namespace PMsMoea.Web.Hosting;

/// <summary>Makes a request that came through a proxy look as it did in the browser.</summary>
internal static class Proxies
{
    public static IApplicationBuilder UseTrustedProxies(this IApplicationBuilder app, HostSettings settings)
    {
        var forwarding = new ForwardedHeadersOptions { ForwardedHeaders = ForwardedHeaders.All };
        foreach (var network in settings.TrustedProxies)
        {
            forwarding.KnownIPNetworks.Add(network);
        }

        app.UseForwardedHeaders(forwarding);
        return app.Use((context, next) =>
        {
            // Cookies for an https address stay secure even if the proxy forgets to name the scheme.
            if (settings.PublicUrl is { Scheme: "https" } url && url.Host.Equals(context.Request.Host.Host, StringComparison.OrdinalIgnoreCase))
            {
                context.Request.Scheme = url.Scheme;
            }

            return next(context);
        });
    }

    /// <summary>Some proxies strip the prefix and some pass it on; links need it either way.</summary>
    public static IApplicationBuilder UsePathPrefix(this IApplicationBuilder app, PathString prefix) => app.Use((context, next) =>
    {
        if (prefix.HasValue)
        {
            context.Request.PathBase = prefix;
            if (context.Request.Path.StartsWithSegments(prefix, out var rest))
            {
                if (!rest.HasValue)
                {
                    // Blazor needs the address to lie under its base, which ends in a slash.
                    context.Response.Redirect($"{prefix}/{context.Request.QueryString}");
                    return Task.CompletedTask;
                }

                context.Request.Path = rest;
            }
        }

        return next(context);
    });
}
