[assembly: AssemblyFixture(typeof(Chromium))]
[assembly: CollectionBehavior(CollectionBehavior.CollectionPerAssembly)]

namespace PMsMoea.Browser.Tests.Harness;

/// <summary>The one browser that all tests share, one test at a time. It is the machine's own: nothing is downloaded.</summary>
public sealed class Chromium : IAsyncDisposable
{
    /// <summary>Long enough for a busy machine; a test that passes never waits for it.</summary>
    internal const int PatienceMilliseconds = 60_000;

    private static readonly string? Executable = ChromiumPath.Find();
    private static readonly Lazy<Task<(IPlaywright Driver, IBrowser Browser)>> Running = new(LaunchAsync);

    public async ValueTask DisposeAsync()
    {
        if (Running.IsValueCreated && Running.Value.IsCompletedSuccessfully)
        {
            var (driver, browser) = await Running.Value;
            await browser.DisposeAsync();
            driver.Dispose();
        }
    }

    internal static async Task<IBrowser> GetAsync()
    {
        Prerequisite.Require(Executable is not null, "Needs Chromium or Chrome on the PATH.");
        return (await Running.Value).Browser;
    }

    private static async Task<(IPlaywright, IBrowser)> LaunchAsync()
    {
        SetDefaultExpectTimeout(PatienceMilliseconds);
        var driver = await Playwright.CreateAsync();
        var browser = await driver.Chromium.LaunchAsync(new()
        {
            ExecutablePath = Executable,
            Args = ["--disable-background-networking", "--disable-component-update", "--disable-sync", "--disable-quic"],
        });
        return (driver, browser);
    }
}
