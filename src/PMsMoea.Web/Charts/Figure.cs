using Plotly.Blazor;

namespace PMsMoea.Web.Charts;

/// <summary>What a <see cref="Chart"/> shows. It is never changed: a chart redraws when it is given another one.</summary>
public sealed class Figure(IEnumerable<ITrace> traces, Axis x, Axis y, Axis? z = null)
{
    public IReadOnlyList<ITrace> Traces { get; } = [.. traces];

    public Axis X => x;

    public Axis Y => y;

    /// <summary>Makes the figure three-dimensional.</summary>
    public Axis? Z => z;

    /// <summary>Null shows a legend when there is more than one trace.</summary>
    public bool? Legend { get; init; }

    /// <summary>Whether one label reports every trace at the hovered x, as suits series over time.</summary>
    public bool HoverAll { get; init; }

    /// <summary>The last word on the themed layout.</summary>
    public Action<Layout>? Adjust { get; init; }

    /// <summary>The same figure with small type, no legend, and nothing that a pointer could move before it is printed.</summary>
    internal Figure ForPaper(string? yTitle = null) => new(Traces, X, Y with { Title = yTitle ?? Y.Title }, Z)
    {
        Legend = false,
        Adjust = layout =>
        {
            Adjust?.Invoke(layout);
            layout.Font = new() { Size = 10 };
            layout.XAxis[0].FixedRange = layout.YAxis[0].FixedRange = true;
        },
    };
}

/// <param name="Title">Plain text.</param>
/// <param name="Format">The d3 format of ticks, such as <c>.1~%</c>.</param>
/// <param name="HoverFormat">The d3 format of hover labels, where they need more digits than ticks.</param>
/// <param name="Scale">How values are laid along the axis.</param>
public sealed record Axis(string Title = "", string? Format = null, string? HoverFormat = null, AxisScale Scale = AxisScale.Automatic)
{
    /// <summary>Null fits the axis to the data.</summary>
    public (double From, double To)? Range { get; init; }

    /// <summary>Follows each tick and hovered value.</summary>
    public string Suffix { get; init; } = "";

    /// <summary>Shows fractions as percentages.</summary>
    public static Axis Percent(string title = "") => new(title, ".2~%", ".2%");

    /// <summary>Names, which stay names even when they look like numbers or dates.</summary>
    public static Axis Names(string title = "") => new(title, Scale: AxisScale.Category);
}

public enum AxisScale
{
    Automatic,
    Log,
    Category,
}

/// <summary>A clicked point: its trace in the figure, and its place in that trace.</summary>
public readonly record struct ChartClick(int Trace, int Point);

/// <summary>A place in a figure's own units. Without <paramref name="Y"/>, it is the upright line at <paramref name="X"/>.</summary>
public readonly record struct ChartPoint(double X, double? Y = null, double Z = 0);
