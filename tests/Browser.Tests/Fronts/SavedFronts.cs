using System.Text;
using PMsMoea.Files;
using PMsMoea.Files.Histories;
using PMsMoea.Portfolios.Models;
using PMsMoea.Workspace;
using PMsMoea.Workspace.Fronts;
using PMsMoea.Workspace.Histories;
using PMsMoea.Workspace.Runs;

namespace PMsMoea.Browser.Tests.Fronts;

/// <summary>Real runs on the sample, two of whose assets have names that would do harm as markup or as a formula.</summary>
internal static class SavedFronts
{
    public const string Markup = "<b>x</b>";
    public const string Formula = "=1+1";

    public static PortfolioModel Model { get; } = new()
    {
        Cost = CostMeasure.Turnover,
        MaxAssets = 8,
        Points = 40,
        HoldOut = true,
        Holdings = SampleHistory.Holdings.ToDictionary(held => Renamed(held.Key), held => held.Value),
        Bounds = new Dictionary<string, AssetBounds> { [Markup] = new(Min: 0.1, Required: true), [Formula] = new(Min: 0.1, Required: true) },
        Groups = [new AssetGroup("<i>Group</i>", [Markup, Formula])],
        Search = new() { Evaluations = 2000 },
    };

    public static async Task<StoredFront> RunAsync(TestApp app, string name = "Core", PortfolioModel? model = null)
    {
        var run = await StartAsync(app, name, model);
        await app.Get<RunStore>().WatchAsync(Actor.Personal, run.Id).LastAsync();
        return await app.Get<FrontStore>().GetAsync(Actor.Personal, run.Id);
    }

    public static async Task<RunSummary> StartAsync(TestApp app, string name = "Core", PortfolioModel? model = null)
    {
        var file = new SourceFile("prices.csv", Encoding.UTF8.GetBytes(Renamed(Encoding.UTF8.GetString(SampleHistory.File.Bytes))));
        var history = await app.Get<HistoryStore>().AddAsync(Actor.Personal, "Prices", [file]);
        return await app.Get<FrontStore>().StartAsync(Actor.Personal, history.Id, name, model ?? Model);
    }

    private static string Renamed(string text) => text.Replace("Datawick", Markup, StringComparison.Ordinal).Replace("Umberly Foods", Formula, StringComparison.Ordinal);
}
