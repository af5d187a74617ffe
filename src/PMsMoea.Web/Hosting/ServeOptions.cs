namespace PMsMoea.Web.Hosting;

/// <summary>What the command line says. It overrides the configuration.</summary>
internal sealed record ServeOptions
{
    public bool Team { get; init; }

    public string? Urls { get; init; }

    public string? DataFolder { get; init; }

    /// <summary>For a program that hosts the app in its own process: settings, in place of environment variables.</summary>
    public IReadOnlyDictionary<string, string?>? Settings { get; init; }

    /// <summary>For such a program: the last word on services and logging.</summary>
    public Action<WebApplicationBuilder>? Customize { get; init; }
}
