using System.Collections.Concurrent;

namespace PMsMoea.Browser.Tests.Shell;

public class FrameTests
{
    private const string LightPage = "rgb(245, 246, 248)";
    private const string DarkPage = "rgb(17, 22, 29)";

    [Fact]
    public async Task The_theme_follows_the_system_until_it_is_chosen_and_then_remembers()
    {
        await using var app = await TestApp.StartAsync();
        await using var tab = await Tab.OpenAsync(app, dark: true);
        var body = tab.Page.Locator("body");
        await Expect(body).ToHaveCSSAsync("background-color", DarkPage);

        await tab.Button("Switch between light and dark").ClickAsync();
        await Expect(body).ToHaveCSSAsync("background-color", LightPage);

        await tab.GoToAsync("");
        await Expect(body).ToHaveCSSAsync("background-color", LightPage);
    }

    [Fact]
    public async Task An_unknown_address_says_so_and_leads_home()
    {
        await using var app = await TestApp.StartAsync();
        await using var tab = await Tab.OpenAsync(app);
        tab.Allow("404");

        await tab.GoToAsync("no/such/page");

        await Expect(tab.Page.Locator("h1")).ToHaveTextAsync("Not found");
        await tab.AssertAccessibleAsync();

        // A check that can find nothing would pass every page.
        await tab.Page.EvaluateAsync("() => document.querySelector('h1').style.color = '#eee'");
        Assert.StartsWith("color-contrast", Assert.Single(await tab.AxeViolationsAsync()));
        await tab.Button("Go to Home").ClickAsync();
        await Expect(tab.Page).ToHaveURLAsync(app.Url.AbsoluteUri);
    }

    [Fact]
    public async Task Under_a_path_prefix_every_link_and_asset_stays_beneath_it()
    {
        await using var app = await TestApp.StartAsync(settings: new Dictionary<string, string?> { ["PathBase"] = "/desk" });
        await using var tab = await Tab.OpenAsync(app, "desk/");
        var requests = new ConcurrentQueue<string>();
        tab.Page.Request += (_, request) => requests.Enqueue(request.Url);

        await tab.GoToAsync("desk/");
        await tab.Button("Try the sample").ClickAsync();
        await tab.Button("Find the front").WaitForAsync();

        var links = await tab.Page.Locator("a[href]").EvaluateAllAsync<string[]>("links => links.map(link => link.href)");
        Assert.All(requests.Concat(links).Append(tab.Page.Url), url => Assert.StartsWith($"{app.Url}desk/", url));
    }
}
