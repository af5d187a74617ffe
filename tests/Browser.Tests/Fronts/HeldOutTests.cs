using System.Text.RegularExpressions;
using PMsMoea.Portfolios.Fronts;
using PMsMoea.Workspace;
using PMsMoea.Workspace.Fronts;
using PMsMoea.Workspace.Sharing;
using PMsMoea.Workspace.Tests.Support;

namespace PMsMoea.Browser.Tests.Fronts;

public sealed class HeldOutTests
{
    private readonly PausedHoldOut _paused = new();

    [Fact]
    public async Task The_front_opens_first_and_its_held_out_figures_arrive_without_moving_the_reader()
    {
        await using var app = await TestApp.StartAsync(services: _paused.AddTo);
        var run = await SavedFronts.StartAsync(app);
        await using var tab = await Tab.OpenAsync(app, $"runs/{run.Id}", width: 1440);
        var card = tab.Field("Selected portfolio");
        await Expect(card).ToContainTextAsync("Held-out figures are still being worked out");
        await tab.Button("Most return").ClickAsync();
        await tab.Field("Turnover at most, slider").PressAsync("PageDown");
        await Expect(tab.Page).ToHaveURLAsync(new Regex("maxCost="));
        var (address, token) = (tab.Page.Url, await app.Get<ShareStore>().AddAsync(Actor.Personal, run.Id, 0, ShareScope.Portfolio, null, TestContext.Current.CancellationToken));
        await using var shared = await Tab.OpenAsync(app, $"s/{token}");
        await Expect(shared.Field("Selected portfolio")).ToContainTextAsync("still being worked out");

        _paused.Release();

        await Expect(card).ToContainTextAsync(new Regex(@"Held-out return a year.*90% range.*than the current holdings.*\d of 5", RegexOptions.Singleline));
        await Expect(shared.Field("Selected portfolio")).ToContainTextAsync("Held-out return a year");
        await Expect(shared.Page.Locator("main")).Not.ToContainTextAsync("current holdings");
        await Expect(tab.Button("Stop holding out")).ToHaveCountAsync(0);
        Assert.Equal(address, tab.Page.Url);

        await tab.Page.GetByRole(AriaRole.Switch, new() { Name = "Draw as held out" }).PressAsync("Space");
        await Expect(tab.Page.Locator(".plot-0 .ytitle")).ToHaveTextAsync("Held-out return a year");
        var front = (await app.Get<FrontStore>().GetAsync(Actor.Personal, run.Id, TestContext.Current.CancellationToken)).Front;
        await AssertPlottedAsync(tab, "As fitted", front.Portfolios.Select(portfolio => portfolio.Return));
        await AssertPlottedAsync(tab, "Risk parity", [front.References.Single(one => one.Name == ReferencePortfolio.RiskParity).Portfolio.HeldOut!.Return.Mean]);
        await tab.Button("Clear limits").ClickAsync();
        await AssertPlottedAsync(tab, "Portfolios", front.Portfolios.Select(portfolio => portfolio.HeldOut!.Return.Mean));
        await tab.AssertAccessibleAsync();

        await Expect(tab.Page).ToHaveURLAsync(new Regex(@"portfolio=\d+&draw=held-out$"));
        await tab.Page.ReloadAsync();
        await Expect(tab.Page.GetByRole(AriaRole.Switch)).ToBeCheckedAsync();
    }

    [Fact]
    public async Task Stopping_the_second_phase_keeps_the_front_and_says_why_it_has_no_figures()
    {
        await using var app = await TestApp.StartAsync(services: _paused.AddTo);
        var run = await SavedFronts.StartAsync(app);
        await using var tab = await Tab.OpenAsync(app, $"fronts/{run.Id}");

        await tab.Button("Stop holding out").ClickAsync();

        await Expect(tab.Field("Selected portfolio")).ToContainTextAsync("the run ended before they were ready");
        await Expect(tab.Page.Locator(".held-out .spinner")).ToHaveCountAsync(0);
        await Expect(tab.Field("Portfolios").Locator("tbody tr")).ToHaveCountAsync(10);
        await Expect(tab.Page.GetByText("Partial front")).ToHaveCountAsync(0);
    }

    /// <summary>Waits until a trace of the main plot has these monthly returns, as percentages a year.</summary>
    private static Task<IJSHandle> AssertPlottedAsync(Tab tab, string trace, IEnumerable<double> monthly) => tab.Page.WaitForFunctionAsync(
        """
        ([name, wanted]) => {
          const drawn = document.querySelector('.plot-0 .js-plotly-plot').data.find(trace => trace.name === name)?.y;
          return drawn?.length === wanted.length && wanted.every((value, i) => Math.abs(value - drawn[i]) < 1e-4);
        }
        """,
        new object[] { trace, monthly.Select(value => 1200 * value).ToArray() });
}
