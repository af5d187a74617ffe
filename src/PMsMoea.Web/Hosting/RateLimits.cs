using System.Globalization;
using System.Net;
using System.Net.Sockets;
using System.Security.Claims;
using System.Threading.RateLimiting;
using Microsoft.AspNetCore.RateLimiting;
using PMsMoea.Web.Accounts;
using PMsMoea.Web.Api;

namespace PMsMoea.Web.Hosting;

/// <summary>Requests a minute, for a team's instance. Assets and the health check are not counted.</summary>
internal static class RateLimits
{
    /// <summary>The policy of the routes that take a password.</summary>
    public const string Passwords = "passwords";

    public const int PasswordsFromAnAddress = 20;
    public const int FromAnAddress = 600;
    public const int FromAMember = 6000;

    public static IServiceCollection AddRateLimits(this IServiceCollection services) => services.AddRateLimiter(limits =>
    {
        limits.GlobalLimiter = PartitionedRateLimiter.Create((HttpContext context) =>
            context.User.FindFirstValue(ClaimTypes.NameIdentifier) is { } member ? EachMinute(member, FromAMember) : EachMinute(Address(context), FromAnAddress));
        limits.AddPolicy(Passwords, context => EachMinute(Address(context), PasswordsFromAnAddress));
        limits.OnRejected = RefuseAsync;
    });

    private static RateLimitPartition<string> EachMinute(string key, int permits) =>
        RateLimitPartition.GetFixedWindowLimiter(key, _ => new FixedWindowRateLimiterOptions { PermitLimit = permits, Window = TimeSpan.FromMinutes(1) });

    private static string Address(HttpContext context) => context.Connection.RemoteIpAddress switch
    {
        null => "",
        { IsIPv4MappedToIPv6: true } address => address.MapToIPv4().ToString(),

        // One IPv6 subscriber has a whole /64 to choose from.
        { AddressFamily: AddressFamily.InterNetworkV6 } address => new IPNetwork(address, 64).ToString(),
        var address => address.ToString(),
    };

    private static async ValueTask RefuseAsync(OnRejectedContext rejected, CancellationToken cancellation)
    {
        const int Status = StatusCodes.Status429TooManyRequests;
        const string Remedy = "There have been too many requests. Wait a minute and try again.";
        var context = rejected.HttpContext;
        var wait = rejected.Lease.TryGetMetadata(MetadataName.RetryAfter, out var after) ? after : TimeSpan.FromMinutes(1);
        context.Response.Headers.RetryAfter = Math.Ceiling(wait.TotalSeconds).ToString(CultureInfo.InvariantCulture);
        var answer = context.Request.IsForApi() ? Results.Problem(Remedy, statusCode: Status) : Documents.Notice(Status, "Too many tries", Remedy);
        await answer.ExecuteAsync(context);
    }
}
