using System.Diagnostics;
using System.Security.Claims;
using System.Text.Encodings.Web;
using System.Text.Json;
using PMsMoea.Portfolios;

namespace PMsMoea.Web.Hosting;

/// <summary>Logs go to standard error, one JSON object a line, or as plain lines on a terminal. They never hold the path of a request.</summary>
internal static partial class Logs
{
    private const string Framework = "Microsoft.AspNetCore";

    public static ILoggingBuilder AddStructuredLogs(this ILoggingBuilder logging, IConfiguration configuration)
    {
        logging.ClearProviders().AddConsole(console => console.LogToStandardErrorThreshold = LogLevel.Trace);
        switch (configuration["LogFormat"] ?? (Console.IsErrorRedirected ? "json" : "text"))
        {
            case "json":
                logging.AddJsonConsole(json =>
                {
                    (json.UseUtcTimestamp, json.TimestampFormat) = (true, "O");
                    json.JsonWriterOptions = new JsonWriterOptions { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };
                });
                break;
            case "text":
                logging.AddSimpleConsole(text => (text.SingleLine, text.TimestampFormat) = (true, "HH:mm:ss "));
                break;
            case var other:
                throw new InputException($"{HostSettings.EnvironmentPrefix}LogFormat is '{other}'. Set it to json or text.");
        }

        logging.Services.PostConfigure<LoggerFilterOptions>(QuietenLibraries);
        return logging;
    }

    /// <summary>Names the route's pattern rather than the path, which may hold a token.</summary>
    public static IApplicationBuilder UseRequestLog(this IApplicationBuilder app, LogLevel level)
    {
        var logger = app.ApplicationServices.GetRequiredService<ILoggerFactory>().CreateLogger("PMsMoea.Requests");
        return app.Use(async (context, next) =>
        {
            var started = Stopwatch.GetTimestamp();
            await next(context);
            if (logger.IsEnabled(level) && context.Request.Path != "/healthz")
            {
                var route = (context.GetEndpoint() as RouteEndpoint)?.RoutePattern.RawText;
                var member = context.User.FindFirstValue(ClaimTypes.NameIdentifier) ?? "none";
                var milliseconds = Math.Round(Stopwatch.GetElapsedTime(started).TotalMilliseconds, 1);
                LogRequest(logger, level, context.Request.Method, route, context.Response.StatusCode, milliseconds, member);
            }
        });
    }

    private static void QuietenLibraries(LoggerFilterOptions filters)
    {
        foreach (var category in new[] { "Microsoft", "System", "Quartz", "Npgsql" })
        {
            Limit(category, LogLevel.Warning);
        }

        // A failure to start is told once, in plain words.
        Limit("Microsoft.Extensions.Hosting.Internal.Host", LogLevel.Critical);

        // It warns that keys are not encrypted: they are kept in the database, as secret as the rest of it.
        Limit($"{Framework}.DataProtection.KeyManagement", LogLevel.Error);

        // It calls a cookie left by another workspace on the same host an error, and then replaces it.
        Limit($"{Framework}.Antiforgery", LogLevel.Critical);

        // Below warnings the framework logs addresses, and so tokens. No setting may turn that on.
        var talkative = filters.Rules.Where(rule => rule.LogLevel is null or < LogLevel.Warning).ToList();
        foreach (var rule in talkative)
        {
            var isFramework = rule.CategoryName?.StartsWith(Framework, StringComparison.OrdinalIgnoreCase) == true;
            filters.Rules.Add(new LoggerFilterRule(rule.ProviderName, isFramework ? rule.CategoryName : Framework, LogLevel.Warning, null));
        }

        // Of rules that are equally specific the last wins, so the configuration overrides these.
        void Limit(string category, LogLevel least) => filters.Rules.Insert(0, new LoggerFilterRule(null, category, least, null));
    }

    [LoggerMessage("{Method} {Route} answered {Status} in {Milliseconds} ms (member: {Member})")]
    private static partial void LogRequest(ILogger logger, LogLevel level, string method, string? route, int status, double milliseconds, string? member);
}
