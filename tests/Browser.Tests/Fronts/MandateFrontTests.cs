using PMsMoea.Portfolios.Models;
using PMsMoea.Workspace;
using PMsMoea.Workspace.Sharing;

namespace PMsMoea.Browser.Tests.Fronts;

public sealed class MandateFrontTests
{
    [Fact]
    public async Task A_relative_front_shows_its_benchmark_and_what_its_limits_cost_and_its_link_keeps_the_weights_private()
    {
        await using var app = await TestApp.StartAsync();
        var model = SavedFronts.Model with
        {
            Risk = RiskMeasure.Variance,
            Benchmark = new Benchmark(SavedFronts.Model.Holdings!),
            Relative = true,
            Cash = new CashRange(0.02, 0.05),
            Shorts = new ShortPositions(0.1, 0.2),
            Exposures = [new ExposureLimit(ExposureLimit.Beta, Min: 0.9, Max: 1.1)],
            HoldOut = false,
            Points = 12,
        };
        var run = (await SavedFronts.RunAsync(app, model: model)).Run;
        await using var tab = await Tab.OpenAsync(app, $"fronts/{run.Id}", width: 400);

        await Expect(tab.Page.Locator(".plot-0 .xtitle")).ToHaveTextAsync("Tracking error a year");
        await tab.Button("Understand").ClickAsync();

        await Expect(tab.Field("Exposures").Locator("tbody th")).ToHaveTextAsync(["Beta", "Short positions", "Cash"]);
        await Expect(tab.Field("What each limit costs")).ToContainTextAsync("At most 8 assets", new() { Timeout = 60_000 });
        await Expect(tab.Page.Locator(".legendtext", new() { HasText = "Benchmark" })).ToHaveCountAsync(2);
        await tab.AssertFitsAsync();
        await tab.AssertAccessibleAsync();

        var token = await app.Get<ShareStore>().AddAsync(Actor.Personal, run.Id, 0, ShareScope.Portfolio, null, TestContext.Current.CancellationToken);
        await using var shared = await Tab.OpenAsync(app, $"s/{token}");
        await Expect(shared.Field("In-sample figures")).ToContainTextAsync("Information ratio");
        await Expect(shared.Page.Locator("main")).Not.ToContainTextAsync("Active share");
    }
}
