using PMsMoea.Web.Shell;

namespace PMsMoea.Web.Hosting;

/// <summary>Each feature's services and routes.</summary>
internal static class Features
{
    public static void AddFeatures(this IServiceCollection services)
    {
        services.AddShell();
    }

    public static void MapFeatures(this WebApplication app)
    {
        app.MapHealthChecks("/healthz").AllowAnonymous();
    }
}
