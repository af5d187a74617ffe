namespace PMsMoea.Web.Hosting;

internal static class SecurityHeaders
{
    // MudBlazor and Plotly write style attributes, and Plotly exports a picture through a blob.
    private const string ContentPolicy =
        "default-src 'self'; style-src 'self' 'unsafe-inline'; img-src 'self' data: blob:; " +
        "object-src 'none'; base-uri 'self'; form-action 'self'; frame-ancestors 'none'";

    public static IApplicationBuilder UseSecurityHeaders(this IApplicationBuilder app) => app.Use((context, next) =>
    {
        var isResultLink = context.Request.Path.StartsWithSegments("/s");
        context.Response.OnStarting(() =>
        {
            var headers = context.Response.Headers;
            headers.ContentSecurityPolicy = ContentPolicy;
            headers.XContentTypeOptions = "nosniff";
            headers.XFrameOptions = "DENY";
            headers["X-Robots-Tag"] = "noindex, nofollow";

            // Neither sends a path. Pages with forms keep the origin, as no-referrer would blank the Origin of their posts.
            headers["Referrer-Policy"] = isResultLink ? "no-referrer" : "strict-origin";
            if (headers.CacheControl.Count == 0)
            {
                headers.CacheControl = "no-store";
            }

            return Task.CompletedTask;
        });
        return next(context);
    });
}
