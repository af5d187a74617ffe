using Plotly.Blazor;
using PMsMoea.Portfolios.Figures;
using PMsMoea.Web.Charts;
using PMsMoea.Web.Fronts.Choose;

namespace PMsMoea.Web.Fronts.Overlay;

internal sealed record Layer(Guid Id, FrontView View);

/// <summary>Several fronts on the same axes, with what makes them hard to compare.</summary>
internal sealed class OverlaidFronts
{
    public OverlaidFronts(IReadOnlyList<Layer> layers)
    {
        Layers = layers;
        var sharesCost = Agree(view => view.Front.Model.Cost);
        var plots = layers.Select(layer => FrontPlot.Of(layer.View.Return, layer.View.Risk, sharesCost ? layer.View.Cost : null)).ToArray();
        Figures = [.. plots[0].Select((plot, side) => (plot.Label, Draw([.. plots.Select(sides => sides[side])])))];
        Differences = ModelWords.Differences([.. layers.Select(layer => layer.View.Front)]);
        if (!Agree(view => view.HistoryName))
        {
            Differences = [new ModelDifference("History", [.. layers.Select(layer => layer.View.HistoryName ?? "")]), .. Differences];
        }
    }

    public IReadOnlyList<Layer> Layers { get; }

    /// <summary>In each, the first traces are the layers, in order.</summary>
    public IReadOnlyList<(string Label, Figure Figure)> Figures { get; }

    public IReadOnlyList<ModelDifference> Differences { get; }

    public IEnumerable<string> Cautions
    {
        get
        {
            if (!Agree(view => (view.Front.Model.Risk, view.Risk.Unit, view.Front.Model.Target, view.Front.Model.Confidence)))
            {
                yield return "These fronts measure risk differently, so one that lies further left is not thereby safer.";
            }

            if (!Agree(view => view.Front.Model.Relative))
            {
                yield return "Some of these fronts are measured from a benchmark and others are not, so their figures cannot be compared.";
            }
            else if (Layers[0].View.Front.Model.Relative && Differences.Any(difference => difference.Name == "Benchmark"))
            {
                yield return "These fronts are measured from different benchmarks.";
            }

            if (!Agree(view => view.Return.Unit))
            {
                yield return "Some of these histories have no dates, so their returns are per period and the others' are a year.";
            }

            if (!Agree(view => view.Front.Model.Cost))
            {
                yield return "These fronts measure cost differently, so only return and risk are drawn.";
            }
        }
    }

    public static char Letter(int layer) => (char)('A' + layer);

    /// <summary>Shape as well as colour tells the layers apart.</summary>
    public static Dots DotsOf(int layer) => new(Palette.At(layer), 7, (layer % 3) switch { 0 => Shape.Circle, 1 => Shape.Square, _ => Shape.Cross }) { Opacity = 0.8m };

    private bool Agree<T>(Func<FrontView, T> aspect) => Layers.Select(layer => aspect(layer.View)).Distinct().Count() == 1;

    private Figure Draw(FrontPlot[] plots)
    {
        ITrace Portfolios(Layer layer, int i) => plots[i].Trace(
            layer.View, layer.View.Name, layer.View.Front.Portfolios, DotsOf(i), [.. layer.View.Front.Portfolios.Select((_, place) => $"{Letter(i)}: portfolio {place + 1}")]);

        ITrace? Holdings(Layer layer, int i) => layer.View.ShowsCurrent
            ? plots[i].Trace(layer.View, "Current holdings", [layer.View.Front.Current], new Dots(Palette.Vermilion, 13, Shape.Diamond), [$"{Letter(i)}: current holdings"])
            : null;

        Axis Shared(Func<FrontPlot, Objective> side) => plots.Select(plot => side(plot).Title).Distinct().Count() == 1
            ? side(plots[0]).Axis
            : side(plots[0]).Axis with { Title = $"Each front's own {side(plots[0]).Key}" };

        ITrace[] traces = [.. Layers.Select(Portfolios), .. Layers.Select(Holdings).OfType<ITrace>()];
        return new Figure(traces, Shared(plot => plot.X), Shared(plot => plot.Y), plots[0].Z is null ? null : Shared(plot => plot.Z!)) { Legend = false };
    }
}
