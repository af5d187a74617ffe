using Microsoft.AspNetCore.Components;
using Microsoft.AspNetCore.Components.Rendering;
using Microsoft.JSInterop;
using Plotly.Blazor;

namespace PMsMoea.Web.Charts;

/// <summary>A themed Plotly chart that fills its container's width, and redraws when it is given another figure.</summary>
public sealed class Chart : ComponentBase, IAsyncDisposable
{
    private readonly string _id = $"chart-{Guid.NewGuid():N}";
    private readonly Config _config = new()
    {
        DisplayLogo = false,
        ShowTips = false,
        // Otherwise the wheel stops scrolling the page whenever the pointer crosses a 3-D plot.
        ScrollZoom = Plotly.Blazor.ConfigLib.ScrollZoomFlag.False,
        ModeBarButtonsToRemove = new[] { "select2d", "lasso2d", "autoScale2d", "resetCameraLastSave3d", "orbitRotation" },
    };

    private Plot? _plot;
    private IJSObjectReference? _script;
    private (Figure Figure, bool Dark)? _drawn;
    private ChartPoint? _marked;
    private bool _drawing;
    private bool _disposed;

    [Parameter, EditorRequired]
    public Figure Figure { get; set; } = null!;

    /// <summary>What the chart shows, for readers who cannot see it.</summary>
    [Parameter, EditorRequired]
    public string Label { get; set; } = "";

    /// <summary>In pixels.</summary>
    [Parameter]
    public int Height { get; set; } = 320;

    /// <summary>A point to ring. Moving it sends only the point, and redraws no trace.</summary>
    [Parameter]
    public ChartPoint? Mark { get; set; }

    [Parameter]
    public EventCallback<ChartClick> OnClick { get; set; }

    [CascadingParameter(Name = "Dark")]
    private bool Dark { get; set; }

    [Inject]
    private IJSRuntime Browser { get; set; } = null!;

    public async ValueTask DisposeAsync()
    {
        _disposed = true;
        if (_script is { } script)
        {
            await BrowserCalls.UnlessGone(async () =>
            {
                await script.InvokeVoidAsync("release", _id);
                await script.DisposeAsync();
            });
        }
    }

    protected override void BuildRenderTree(RenderTreeBuilder builder)
    {
        builder.OpenElement(0, "div");
        builder.AddAttribute(1, "class", "chart");
        builder.AddAttribute(2, "role", "figure");
        builder.AddAttribute(3, "aria-label", Label);
        builder.AddAttribute(4, "style", $"height:{Height}px;min-width:0;overflow:hidden");
        builder.OpenComponent<Plot>(5);
        builder.AddComponentParameter(6, nameof(Plot.Id), _id);
        builder.AddComponentParameter(7, nameof(Plot.Config), _config);
        builder.AddComponentParameter(8, "style", "height:100%;position:relative");
        builder.AddComponentReferenceCapture(9, plot => _plot = (Plot)plot);
        builder.CloseComponent();
        builder.CloseElement();
    }

    protected override async Task OnAfterRenderAsync(bool firstRender)
    {
        // One call is in flight at a time, so a slow browser skips figures instead of queueing them.
        if (!_drawing)
        {
            _drawing = true;
            await BrowserCalls.UnlessGone(CatchUpAsync);
            _drawing = false;
        }
    }

    private async Task CatchUpAsync()
    {
        _script ??= await LoadAsync();
        while (!_disposed && _plot is not null)
        {
            if (_drawn != (Figure, Dark))
            {
                await DrawAsync(_plot, _script);
            }
            else if (_marked != Mark)
            {
                _marked = Mark;
                await _script.InvokeVoidAsync("mark", _id, Mark);
            }
            else
            {
                return;
            }
        }
    }

    private async Task<IJSObjectReference> LoadAsync()
    {
        var script = await Browser.InvokeAsync<IJSObjectReference>("import", "./charts.js");
        await script.InvokeVoidAsync("loaded");
        return script;
    }

    private async Task DrawAsync(Plot plot, IJSObjectReference script)
    {
        var first = _drawn is null;
        _drawn = (Figure, Dark);
        await plot.DrawAsync([.. Figure.Traces], ChartLayout.For(Figure, Dark));
        if (first)
        {
            await script.InvokeVoidAsync("watch", _id);
            if (OnClick.HasDelegate)
            {
                await plot.ListenAsync(click => InvokeAsync(() => ClickAsync(click)));
            }
        }
    }

    private async Task ClickAsync(ChartClick click)
    {
        try
        {
            await OnClick.InvokeAsync(click);
        }
        catch (Exception error)
        {
            await DispatchExceptionAsync(error);
        }
    }

    /// <summary>Plotly.Blazor's chart, drawn when <see cref="Chart"/> says so instead of by itself.</summary>
    private sealed class Plot : PlotlyChart
    {
        public Task DrawAsync(IList<ITrace> traces, Layout layout)
        {
            (Data, Layout) = (traces, layout);
            return React();
        }

        public Task ListenAsync(Func<ChartClick, Task> listener)
        {
            ClickAction = points =>
            {
                if (points.FirstOrDefault() is { } point && int.TryParse($"{point.PointNumber}", out var number))
                {
                    _ = listener(new ChartClick(point.TraceIndex, number));
                }
            };
            return SubscribeClickEvent();
        }

        protected override Task OnAfterRenderAsync(bool firstRender) => Task.CompletedTask;
    }
}
