using PMsMoea.Portfolios.Models;
using PMsMoea.Workspace;
using PMsMoea.Workspace.Histories;
using PMsMoea.Workspace.Models;

namespace PMsMoea.Browser.Tests.Lab;

public sealed class LabTests
{
    [Fact]
    public async Task An_experiment_is_set_up_run_read_exported_and_repeated()
    {
        const string ModelName = "<b>Five</b> held";
        var cancellation = TestContext.Current.CancellationToken;
        await using var app = await TestApp.StartAsync();
        await app.Get<HistoryStore>().GetOrAddSampleAsync(Actor.Personal, cancellation);
        await app.Get<ModelStore>().AddAsync(Actor.Personal, ModelName, new PortfolioModel { MaxAssets = 5 }, cancellation: cancellation);
        await using var tab = await Tab.OpenAsync(app, "lab");

        await tab.Field("Evaluations a run").FillAsync("100");
        await Expect(tab.Page.GetByText("Allow at least 200")).ToBeVisibleAsync();
        await Expect(tab.Button("Run experiment")).ToBeDisabledAsync();
        await tab.Field("Evaluations a run").FillAsync("1,000");
        await tab.Field("Runs of each").FillAsync("2");
        await tab.Field("Without the ring of sub-swarms").CheckAsync();
        await tab.Page.GetByLabel("Portfolio model").SelectOptionAsync(new SelectOptionValue { Label = ModelName });
        await Expect(tab.Page.GetByText("140 searches")).ToBeVisibleAsync();
        await tab.Button("Run experiment").ClickAsync();

        await Expect(tab.Page.GetByRole(AriaRole.Table, new() { Name = "Gamma by algorithm" })).ToContainTextAsync("5.01e-6");
        await Expect(tab.Page.Locator(".boxlayer .trace")).ToHaveCountAsync(10);
        await Expect(tab.Page.Locator(".legendtext", new() { HasText = "True front" })).ToBeVisibleAsync();
        await tab.AssertAccessibleAsync();

        await tab.Button(ModelName).ClickAsync();
        await Expect(tab.Page.GetByRole(AriaRole.Heading, new() { Name = $"Hypervolume shortfall on {ModelName}" })).ToBeVisibleAsync();

        await tab.Button("Download CSV").ClickAsync();
        var download = await tab.Page.RunAndWaitForDownloadAsync(() => tab.Page.GetByText("Every run's figures").ClickAsync());
        Assert.Equal(1 + 140, (await File.ReadAllLinesAsync(await download.PathAsync(), cancellation)).Length);

        await tab.Button("Run again with changes").ClickAsync();
        await Expect(tab.Page.GetByText("140 searches")).ToBeVisibleAsync();
        await Expect(tab.Link("10 algorithms on 7 problems")).ToBeVisibleAsync();
    }
}
