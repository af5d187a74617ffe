namespace PMsMoea.Web.Tests.Hosting;

public sealed class AssetTests
{
    [Fact]
    public async Task Assets_of_the_app_the_framework_and_packages_have_bodies()
    {
        await using var app = await TestApp.StartAsync();
        using var client = app.NewClient();

        foreach (var asset in new[] { "app.css", "_framework/blazor.web.js", "_content/MudBlazor/MudBlazor.min.css" })
        {
            var body = await client.GetStringAsync(asset, TestContext.Current.CancellationToken);
            Assert.True(body.Length > 1000, $"{asset} has {body.Length} characters");
        }
    }
}
