using System.Text.Json;
using Bunit;
using Microsoft.JSInterop;
using PMsMoea.Web.Charts;

namespace PMsMoea.Web.Tests.Charts;

public sealed class ChartTests
{
    private static Figure Line => new([Traces.Line("Growth", [0, 1], [1, 1.1], Palette.Blue)], new Axis(), new Axis());

    [Fact]
    public void Names_stay_text_and_what_is_not_a_number_is_a_gap()
    {
        var bars = Traces.Bars("<a href='x'>&", ["<b>x</b>", "600519"], [double.NaN, 0.5], Palette.Blue);

        Assert.Equal("&lt;a href='x'&gt;&amp;", bars.Name);
        Assert.Equal(["&lt;b&gt;x&lt;/b&gt;", "600519"], bars.X);
        Assert.Equal("[null,0.5]", JsonSerializer.Serialize(bars.Y));
    }

    [Fact]
    public async Task A_chart_is_drawn_again_only_for_another_figure()
    {
        await using var context = new BunitContext();
        context.JSInterop.Mode = JSRuntimeMode.Loose;
        var chart = context.Render<Chart>(parameters => parameters.Add(p => p.Figure, Line).Add(p => p.Label, "Growth"));

        chart.Render(parameters => parameters.Add(p => p.Mark, new ChartPoint(1, 1.1)));
        Assert.Single(context.JSInterop.Invocations["react"]);
        Assert.Single(context.JSInterop.Invocations["mark"]);

        chart.Render(parameters => parameters.Add(p => p.Figure, Line));
        Assert.Equal(2, context.JSInterop.Invocations["react"].Count);
    }

    [Fact]
    public async Task A_reader_who_leaves_in_the_middle_of_a_call_causes_no_fault()
    {
        await using var context = new BunitContext();
        context.JSInterop.Mode = JSRuntimeMode.Loose;
        var loading = context.JSInterop.SetupModule("./charts.js").SetupVoid("loaded");
        var chart = context.Render<Chart>(parameters => parameters.Add(p => p.Figure, Line).Add(p => p.Label, "Growth"));

        await chart.InvokeAsync(() => loading.SetException(new JSDisconnectedException("The tab was closed.")));
        await context.DisposeComponentsAsync();

        Assert.False(context.Renderer.UnhandledException.IsCompleted);
        Assert.Empty(context.JSInterop.Invocations["react"]);
    }
}
