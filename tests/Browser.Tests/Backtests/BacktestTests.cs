using System.Text.RegularExpressions;
using PMsMoea.Files.Json;
using PMsMoea.Portfolios.Models;
using PMsMoea.Workspace;
using PMsMoea.Workspace.Fronts;
using PMsMoea.Workspace.Histories;
using PMsMoea.Workspace.Models;

namespace PMsMoea.Browser.Tests.Backtests;

public sealed class BacktestTests
{
    [Fact]
    public async Task A_fronts_model_is_walked_forward_and_the_result_is_kept()
    {
        await using var app = await TestApp.StartAsync();
        var cancellation = TestContext.Current.CancellationToken;
        var sample = await app.Get<HistoryStore>().GetOrAddSampleAsync(Actor.Personal, cancellation);
        var front = await app.Get<FrontStore>().StartAsync(Actor.Personal, sample.Id, "<b>Core</b>", new PortfolioModel { MaxAssets = 8, Points = 30 }, cancellation: cancellation);
        await app.Get<ModelStore>().AddAsync(Actor.Personal, "<i>Calm</i>", new PortfolioModel { Risk = RiskMeasure.Variance, Points = 10 }, cancellation: cancellation);
        await using var tab = await Tab.OpenAsync(app, $"backtests/new?from={front.Id}");

        await tab.Field("Window, in months").FillAsync("500");
        await Expect(tab.Page.GetByText("Use a window of at most 119")).ToBeVisibleAsync();
        await tab.Field("Window, in months").FillAsync("60");
        await tab.Field("Start date").FillAsync($"{sample.Last!.Value.AddDays(1).AddYears(-4):O}");
        await tab.Field("<i>Calm</i>").CheckAsync();
        await tab.Field("Hold for, in months").FillAsync("12");
        await Expect(tab.Page.GetByText("4 rebalances over 48 months out of sample")).ToBeVisibleAsync();
        await tab.AssertAccessibleAsync();
        await tab.Button("Run the backtest").ClickAsync();

        await Expect(tab.Page).ToHaveURLAsync(new Regex("/backtests/[0-9a-f-]{36}$"));
        await Expect(tab.Page.Locator("h1")).ToHaveTextAsync("Backtest of <b>Core</b>");
        await Expect(tab.Page.Locator(".js-plotly-plot:has(.legend)")).ToHaveCountAsync(6);
        await Expect(tab.Field("Each rebalance").Locator("tbody tr")).ToHaveCountAsync(4);
        await tab.AssertAccessibleAsync();

        await tab.Field("Log scale").CheckAsync();
        await tab.Page.WaitForFunctionAsync("() => document.querySelector('.js-plotly-plot').layout.yaxis.type === 'log'");
        await tab.Field("Show the rebalances of").SelectOptionAsync(new SelectOptionValue { Label = "<i>Calm</i>" });
        await Expect(tab.Field("Each rebalance")).ToContainTextAsync("Volatility taken");

        var download = await tab.Page.RunAndWaitForDownloadAsync(() => tab.Button("JSON").ClickAsync());
        var backtest = BacktestJson.Read(await File.ReadAllTextAsync(await download.PathAsync(), cancellation));
        var total = backtest.Strategies[0].Returns.Aggregate(1.0, (value, gain) => value * (1 + gain)) - 1;
        await Expect(tab.Field("Summary figures").Locator("tbody td").First).ToContainTextAsync($"{100 * Math.Abs(total):F2}%");

        await tab.Page.SetViewportSizeAsync(400, 900);
        await tab.AssertFitsAsync();
        await tab.GoToAsync("backtests");
        await Expect(tab.Link("Backtest of <b>Core</b>")).ToBeVisibleAsync();
    }
}
