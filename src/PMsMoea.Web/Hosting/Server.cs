using PMsMoea.Web.Shell;
using PMsMoea.Workspace;

namespace PMsMoea.Web.Hosting;

/// <summary>Builds and starts the web app.</summary>
internal static class Server
{
    public static async Task<WebApplication> StartAsync(ServeOptions options, TextWriter output, CancellationToken cancellation)
    {
        // Assets are found beside the executable, whatever folder it is started from.
        var builder = WebApplication.CreateBuilder(new WebApplicationOptions
        {
            ApplicationName = typeof(Server).Assembly.GetName().Name,
            ContentRootPath = AppContext.BaseDirectory,
        });
        builder.WebHost.UseStaticWebAssets();
        builder.Logging.AddFilter("Microsoft", LogLevel.Warning);
        options.Customize?.Invoke(builder);

        var urls = options.Urls ?? Addresses.Default;
        if (Addresses.Parse(urls).FirstOrDefault(a => !Addresses.IsLoopback(a.Host)) is { } outside)
        {
            throw Addresses.NotPersonal(outside);
        }

        builder.WebHost.UseUrls(urls);
        builder.Services.AddRazorComponents().AddInteractiveServerComponents().AddHubOptions(hub => hub.MaximumReceiveMessageSize = 2 << 20);
        builder.Services.AddHealthChecks();
        builder.Services.AddSingleton(TimeProvider.System);
        builder.Services.AddScoped(_ => Actor.Personal);
        builder.Services.AddFeatures();

        var app = builder.Build();
        app.UseAntiforgery();
        app.MapStaticAssets();
        app.MapRazorComponents<App>().AddInteractiveServerRenderMode();
        app.MapFeatures();
        await app.StartAsync(cancellation);
        await output.WriteLineAsync($"PMsMoea is at {app.Urls.First()}");
        return app;
    }
}
