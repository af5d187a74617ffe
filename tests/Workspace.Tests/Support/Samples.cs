using System.Text;
using PMsMoea.Engine;
using PMsMoea.Files;
using PMsMoea.Portfolios.Models;
using PMsMoea.Workspace.Histories;
using PMsMoea.Workspace.Runs;

namespace PMsMoea.Workspace.Tests.Support;

internal static class Samples
{
    /// <summary>Made-up month-end prices of three assets.</summary>
    public static SourceFile Prices { get; } = new("prices.csv", Encoding.UTF8.GetBytes("""
        Date,Alder,Birch,Cedar
        2020-01-31,100,50,20
        2020-02-29,104,49,20.1
        2020-03-31,97,51,20.3
        2020-04-30,105,50.5,20.2
        2020-05-31,111,52,20.4
        2020-06-30,106,53.5,20.5
        2020-07-31,115,52.5,20.45
        """));

    public static PortfolioModel QuickModel { get; } = new()
    {
        MaxAssets = 2,
        Refine = false,
        Points = 20,
        Search = new SearchSettings { Population = 40, Evaluations = 800, Seed = 7 },
    };

    public static Task<HistorySummary> AddPricesAsync(this TestWorkspace workspace, Actor? actor = null, string? name = null) =>
        workspace.Histories.AddAsync(actor ?? Actor.Personal, name, [Prices]);

    /// <summary>A finished front on a history of its own.</summary>
    public static async Task<RunSummary> AddFrontAsync(this TestWorkspace workspace, Actor? actor = null, string? name = null)
    {
        var history = await workspace.AddPricesAsync(actor);
        var run = await workspace.Fronts.StartAsync(actor ?? Actor.Personal, history.Id, name, QuickModel);
        var finished = await workspace.FinishedAsync(run.Id, actor);
        Assert.Equal((RunStatus.Done, null), (finished.Status, finished.Error));
        return finished;
    }
}
