namespace PMsMoea.Browser.Tests.Runs;

internal static class FormSteps
{
    public static async Task AddLimitAsync(this Tab tab, string kind)
    {
        await tab.Button("Add a limit").ClickAsync();
        await tab.Button($"Add: {kind}").ClickAsync();
    }

    /// <summary>A folded panel's button also holds its summary.</summary>
    public static Task UnfoldAsync(this Tab tab, string title) => tab.Page.Locator("h2 > button").Filter(new() { HasText = title }).First.ClickAsync();
}
