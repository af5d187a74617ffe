using Bunit;
using Microsoft.AspNetCore.Components;
using Microsoft.Extensions.DependencyInjection;
using PMsMoea.Portfolios.Models;
using PMsMoea.Web.Shell;
using PMsMoea.Workspace;
using PMsMoea.Workspace.Fronts;
using PMsMoea.Workspace.Histories;
using PMsMoea.Workspace.Runs;

namespace PMsMoea.Web.Tests.Runs;

/// <summary>Renders components over a real workspace that holds the sample.</summary>
public abstract class PageBench : IAsyncLifetime
{
    private protected static readonly TimeSpan Patience = TimeSpan.FromSeconds(60);

    private protected static readonly PortfolioModel Quick = new() { Refine = false, Search = new() { Population = 20, Evaluations = 100 } };

    private protected static Actor Me => Actor.Personal;

    private protected static CancellationToken Cancellation => Xunit.TestContext.Current.CancellationToken;

    private protected BunitContext Context { get; } = new();

    private protected TestApp App { get; private set; } = null!;

    private protected Guid Sample { get; private set; }

    private protected NavigationManager Navigation => Context.Services.GetRequiredService<NavigationManager>();

    public async ValueTask InitializeAsync()
    {
        App = await TestApp.StartAsync();
        Sample = (await App.Get<HistoryStore>().GetOrAddSampleAsync(Me, Cancellation)).Id;
        Context.Services.AddShell().AddSingleton(Me);
        Context.Services.AddFallbackServiceProvider(App.Services);
        Context.JSInterop.Mode = JSRuntimeMode.Loose;
    }

    public async ValueTask DisposeAsync()
    {
        await Context.DisposeAsync();
        await App.DisposeAsync();
        GC.SuppressFinalize(this);
    }

    private protected async Task<Guid> FinishedRunAsync(string name, PortfolioModel? model = null)
    {
        var run = await App.Get<FrontStore>().StartAsync(Me, Sample, name, model ?? Quick, null, Cancellation);
        await App.Get<RunStore>().WatchAsync(Me, run.Id, Cancellation).LastAsync(Cancellation);
        return run.Id;
    }
}
