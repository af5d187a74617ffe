using System.Net;
using System.Net.Http.Json;
using PMsMoea.Files.Histories;
using PMsMoea.Workspace;
using PMsMoea.Workspace.Histories;
using PMsMoea.Workspace.Runs;
using PMsMoea.Workspace.Tests.Support;

namespace PMsMoea.Web.Tests.Api;

public sealed class HeldOutApiTests
{
    [Fact]
    public async Task A_script_can_have_the_front_at_once_and_its_held_out_figures_when_the_run_is_done()
    {
        var paused = new PausedHoldOut();
        await using var app = await TestApp.StartAsync(services: paused.AddTo);
        using var client = app.NewClient();
        var history = await app.Get<HistoryStore>().AddAsync(Actor.Personal, null, [SampleHistory.File]);
        var request = new { HistoryId = history.Id, Model = new { HoldOut = true, Search = new { Points = 10 } } };
        var id = Guid.Parse((await client.PostAsJsonAsync("api/v1/runs", request).JsonAsync(HttpStatusCode.Accepted)).Text("id"));

        await app.Get<RunStore>().WatchAsync(Actor.Personal, id).FirstAsync(update => update.HasEarlyResult || update.IsFinished);
        var (run, early) = (await client.GetAsync($"api/v1/runs/{id}").JsonAsync(), await client.GetAsync($"api/v1/runs/{id}/front").JsonAsync());
        paused.Release();
        await app.Get<RunStore>().WatchAsync(Actor.Personal, id).LastAsync();
        var late = await client.GetAsync($"api/v1/runs/{id}/front").JsonAsync();

        Assert.Equal(("running", "pending", "done"), (run.Text("status"), early.GetProperty("holdOut").Text("status"), late.GetProperty("holdOut").Text("status")));
        Assert.Equal((30, 3), (early.GetProperty("assets").GetArrayLength(), early.GetProperty("references").GetArrayLength()));
        Assert.All(late.GetProperty("portfolios").EnumerateArray().Select(portfolio => portfolio.GetProperty("heldOut")), figures =>
            Assert.InRange(figures.GetProperty("return").GetDouble(), figures.GetProperty("returnLow").GetDouble(), figures.GetProperty("returnHigh").GetDouble()));
    }
}
