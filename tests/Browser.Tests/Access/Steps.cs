namespace PMsMoea.Browser.Tests.Access;

internal static class Steps
{
    /// <summary>Opens <paramref name="path"/> in a new browser, which is asked to sign in on the way.</summary>
    public static async Task<Tab> SignInAsync(this TestTeam team, string name, string path = "")
    {
        var tab = await Tab.OpenAsync(team.App, path);
        await tab.Field("Email").FillAsync(TestTeam.Email(name));
        await tab.Field("Password").FillAsync(TestTeam.Password);
        await tab.Button("Sign in").ClickAsync();
        await Expect(tab.Button($"Menu for {name}")).ToBeVisibleAsync();
        await tab.SettleAsync();
        return tab;
    }

    public static Task ExpectHeadingAsync(this Tab tab, string heading) => Expect(tab.Page.Locator("h1")).ToHaveTextAsync(heading);

    /// <summary>Moves within the open circuit, as a link would, so that the server's check of page requests plays no part.</summary>
    public static Task NavigateInPlaceAsync(this Tab tab, string path) => tab.Page.EvaluateAsync("path => Blazor.navigateTo(path)", path);
}
