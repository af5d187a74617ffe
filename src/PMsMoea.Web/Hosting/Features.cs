using PMsMoea.Web.Accounts;
using PMsMoea.Web.Api;
using PMsMoea.Web.Histories;
using PMsMoea.Web.Sharing;
using PMsMoea.Web.Shell;

namespace PMsMoea.Web.Hosting;

/// <summary>Each feature's services and routes.</summary>
internal static class Features
{
    public static void AddFeatures(this IServiceCollection services)
    {
        services.AddApi();
        services.AddShell();
        services.AddScoped<DroppedFiles>();
    }

    public static void MapFeatures(this WebApplication app)
    {
        app.MapHealthChecks("/healthz").AllowAnonymous().DisableRateLimiting();
        app.MapSignIn();
        app.MapApi();
        app.MapResultLinks();
    }
}
