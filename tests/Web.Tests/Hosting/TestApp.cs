using Microsoft.AspNetCore.Builder;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using PMsMoea.Web.Hosting;

namespace PMsMoea.Tests.Support;

/// <summary>The real app, in this process, on a free loopback port, with a data folder that is deleted afterwards.</summary>
internal sealed class TestApp : IAsyncDisposable
{
    private readonly DirectoryInfo _data = Directory.CreateTempSubdirectory("pmsmoea-test-");
    private readonly IReadOnlyDictionary<string, string?> _settings;
    private readonly Action<IServiceCollection>? _services;
    private WebApplication? _app;

    private TestApp(IReadOnlyDictionary<string, string?> settings, Action<IServiceCollection>? services) => (_settings, _services) = (settings, services);

    /// <summary>Ends in a slash, and stays the same over a restart.</summary>
    public Uri Url { get; private set; } = new("http://127.0.0.1:0/");

    public string DataFolder => _data.FullName;

    public IServiceProvider Services => _app!.Services;

    /// <summary>What the latest start printed.</summary>
    public string Output { get; private set; } = "";

    public LogRecorder Log { get; } = new();

    public static async Task<TestApp> StartAsync(
        bool team = false, IReadOnlyDictionary<string, string?>? settings = null, Action<IServiceCollection>? services = null)
    {
        var app = new TestApp(settings ?? new Dictionary<string, string?>(), services);
        try
        {
            await app.RestartAsync(team);
            return app;
        }
        catch
        {
            await app.DisposeAsync();
            throw;
        }
    }

    public T Get<T>()
        where T : notnull => Services.GetRequiredService<T>();

    /// <summary>A client that keeps cookies and does not follow redirects.</summary>
    public HttpClient NewClient() => new(new SocketsHttpHandler { AllowAutoRedirect = false, UseProxy = false }) { BaseAddress = Url };

    public async Task RestartAsync(bool team = false)
    {
        await StopAsync();
        var options = new ServeOptions { Team = team, Urls = Url.GetLeftPart(UriPartial.Authority), DataFolder = DataFolder, Settings = _settings, Customize = Customize };
        await using var output = new StringWriter();
        _app = await Server.StartAsync(options, output, CancellationToken.None);
        Output = output.ToString();
        Url = new Uri(_app.Urls.First());
    }

    public async Task StopAsync()
    {
        if (_app is { } app)
        {
            _app = null;
            await app.StopAsync();
            await app.DisposeAsync();
        }
    }

    public async ValueTask DisposeAsync()
    {
        await StopAsync();
        try
        {
            _data.Delete(recursive: true);
        }
        catch (IOException)
        {
            // An open page's last check of its access can outlive the server, and make an empty database while the folder is being deleted.
            _data.Delete(recursive: true);
        }
    }

    private void Customize(WebApplicationBuilder builder)
    {
        builder.Logging.ClearProviders().AddProvider(Log);
        _services?.Invoke(builder.Services);
    }
}
