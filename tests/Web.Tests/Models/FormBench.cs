using Bunit;
using Microsoft.AspNetCore.Components;
using Microsoft.AspNetCore.Components.Rendering;
using PMsMoea.Portfolios.Histories;
using PMsMoea.Portfolios.Models;
using PMsMoea.Web.Models;
using PMsMoea.Web.Shell;

namespace PMsMoea.Web.Tests.Models;

/// <summary>Renders the model form alone, on a made-up history whose assets are S1, S2 and so on.</summary>
public abstract class FormBench : IAsyncDisposable
{
    private readonly BunitContext _context = new();

    protected FormBench()
    {
        _context.Services.AddShell();
        _context.JSInterop.Mode = JSRuntimeMode.Loose;
    }

    private protected ModelDraft Draft { get; private set; } = null!;

    public ValueTask DisposeAsync()
    {
        GC.SuppressFinalize(this);
        return _context.DisposeAsync();
    }

    private protected static async Task PasteAsync(IRenderedComponent<ModelForm> form, string open, string text, string use)
    {
        await form.PressAsync(open);
        await form.InvokeAsync(() => form.Find(".box textarea").Change(text));
        await form.PressAsync(use);
    }

    private protected static History MadeUp(int assets = 5, int? periodsPerYear = 12, Func<int, int, double>? value = null)
    {
        const int rows = 100;
        value ??= (asset, row) => 0.03 * Math.Sin((asset + 1.5) * row);
        var start = new DateOnly(2020, 1, 3);
        return new History(
            [.. Enumerable.Range(1, assets).Select(number => $"S{number}")],
            [.. Enumerable.Range(0, assets).Select(asset => Enumerable.Range(0, rows).Select(row => value(asset, row)).ToArray())],
            holdsPrices: false,
            periodsPerYear is null ? null : [.. Enumerable.Range(0, rows).Select(row => periodsPerYear == 12 ? start.AddMonths(row) : start.AddDays(7 * row))],
            periodsPerYear);
    }

    private protected IRenderedComponent<ModelForm> Open(History history, PortfolioModel? model = null)
    {
        Draft = new ModelDraft(history, model ?? new PortfolioModel());
        Draft.Check = Task.Run(() => ModelCheck.OfAsync(history, Draft.Model, CancellationToken.None)).Result;
        return _context.Render<Host>(parameters => parameters.Add(host => host.Draft, Draft)).FindComponent<ModelForm>();
    }

    /// <summary>Draws the form again after each change, as its page does.</summary>
    private sealed class Host : ComponentBase
    {
        [Parameter]
        public ModelDraft Draft { get; set; } = null!;

        protected override void OnInitialized() => Draft.Changed += StateHasChanged;

        protected override void BuildRenderTree(RenderTreeBuilder builder)
        {
            builder.OpenComponent<CascadingValue<ModelDraft>>(0);
            builder.AddComponentParameter(1, "Value", Draft);
            builder.AddComponentParameter(2, "ChildContent", (RenderFragment)(content =>
            {
                content.OpenComponent<ModelForm>(0);
                content.CloseComponent();
            }));
            builder.CloseComponent();
        }
    }
}
