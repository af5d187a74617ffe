namespace PMsMoea.Browser.Tests.Harness;

/// <summary>Where the machine's own Chromium is.</summary>
internal static class ChromiumPath
{
    // The headless shell comes first: it is the same engine, without a window's interface to build for every test.
    private static readonly string[] Names = ["chromium-headless-shell", "chromium", "chromium-browser", "google-chrome", "google-chrome-stable", "chrome", "chrome.exe"];

    public static string? Find()
    {
        var folders = (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator, StringSplitOptions.RemoveEmptyEntries);
        return Names.SelectMany(name => folders.Select(folder => Path.Combine(folder, name))).FirstOrDefault(File.Exists);
    }
}
