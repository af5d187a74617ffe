namespace PMsMoea.Web.Hosting;

/// <summary>What the command line says. It overrides the configuration.</summary>
internal sealed record ServeOptions
{
    public bool Team { get; init; }

    public string? Urls { get; init; }

    public string? DataFolder { get; init; }

    /// <summary>For a program that hosts the app in its own process: adds settings or replaces services.</summary>
    public Action<WebApplicationBuilder>? Customize { get; init; }
}
