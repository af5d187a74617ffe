using System.Globalization;
using Plotly.Blazor.Traces;
using BarLib = Plotly.Blazor.Traces.BarLib;
using Scatter3DLib = Plotly.Blazor.Traces.Scatter3DLib;
using ScatterLib = Plotly.Blazor.Traces.ScatterLib;

namespace PMsMoea.Web.Charts;

/// <summary>
/// Makes traces whose labels stay text. Keep to SVG traces and <c>scatter3d</c>: the other WebGL kinds need
/// <c>unsafe-eval</c>, which the content security policy refuses.
/// </summary>
internal static class Traces
{
    /// <summary>Plotly reads labels as HTML, so anything that a user wrote passes through here.</summary>
    public static string Escape(string text) => text.Replace("&", "&amp;").Replace("<", "&lt;").Replace(">", "&gt;");

    /// <summary>Numbers, dates or names in the form that Plotly takes. A number that is not finite is a gap.</summary>
    public static IList<object> Values<T>(IEnumerable<T> values) => [.. values.Select(value => Value(value)!)];

    public static Scatter Line<T>(string name, IEnumerable<T> x, IEnumerable<double> y, string colour, bool dashed = false) => new()
    {
        Name = Escape(name),
        X = Values(x),
        Y = Values(y),
        Mode = ScatterLib.ModeFlag.Lines,
        Line = new() { Color = colour, Width = 2, Dash = dashed ? "dot" : "solid" },
    };

    public static Scatter Points(string name, IEnumerable<double> x, IEnumerable<double> y, string colour, int size = 7) => new()
    {
        Name = Escape(name),
        X = Values(x),
        Y = Values(y),
        Mode = ScatterLib.ModeFlag.Markers,
        Marker = new() { Color = colour, Size = size },
    };

    public static Scatter3D Points3D(string name, IEnumerable<double> x, IEnumerable<double> y, IEnumerable<double> z, string colour, int size = 3) => new()
    {
        Name = Escape(name),
        X = Values(x),
        Y = Values(y),
        Z = Values(z),
        Mode = Scatter3DLib.ModeFlag.Markers,
        Marker = new() { Color = colour, Size = size },
    };

    public static Bar Bars<T>(string name, IEnumerable<T> labels, IEnumerable<double> values, string colour, bool horizontal = false) => new()
    {
        Name = Escape(name),
        X = horizontal ? Values(values) : Values(labels),
        Y = horizontal ? Values(labels) : Values(values),
        Orientation = horizontal ? BarLib.OrientationEnum.H : BarLib.OrientationEnum.V,
        Marker = new() { Color = colour },
    };

    private static object? Value<T>(T value) => value switch
    {
        // Single precision is finer than any screen, and halves what is sent.
        double number => float.IsFinite((float)number) ? (float)number : null,
        DateOnly date => date.ToString("O", CultureInfo.InvariantCulture),
        string text => Escape(text),
        _ => value,
    };
}
