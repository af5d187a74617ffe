using Plotly.Blazor;
using Plotly.Blazor.Traces;
using Plotly.Blazor.Traces.ScatterLib;

namespace PMsMoea.Web.Charts;

/// <summary>A line of a chart over time: a value for each date, or NaN for a gap.</summary>
internal sealed record TimeSeries(string Name, IReadOnlyList<double> Values, string? Colour = null, bool Dashed = false);

/// <summary>Charts of series that are worked out already. Without dates, periods are numbered from 0.</summary>
internal static class TimeCharts
{
    public static Figure Growth(IReadOnlyList<DateOnly>? dates, IEnumerable<TimeSeries> series, bool log = false)
    {
        var all = series.ToList();
        var values = all.SelectMany(one => one.Values).Where(value => value > 0).DefaultIfEmpty(1);
        var axis = new Axis("Growth of 1", log ? ".3~r" : null, ".2f", log ? AxisScale.Log : AxisScale.Automatic);

        // Over a few powers of ten Plotly labels every digit, and the labels collide. "D2" labels only 1, 2 and 5.
        return Over(dates, Lines(dates, all), axis, log && values.Max() / values.Min() is > 6 and < 1e4 ? layout => layout.YAxis[0].DTick = "D2" : null);
    }

    /// <summary>Takes falls from the peak with either sign, draws them downwards, and shades the first series.</summary>
    public static Figure Drawdown(IReadOnlyList<DateOnly>? dates, IEnumerable<TimeSeries> series)
    {
        var lines = Lines(dates, series.Select(one => one with { Values = [.. one.Values.Select(fall => -Math.Abs(fall))] }));
        if (lines is [var first, ..])
        {
            first.Fill = FillEnum.ToZeroY;
            first.FillColor = $"{first.Line.Color}30";
        }

        return Over(dates, lines, Axis.Percent("Fall from peak"));
    }

    private static Figure Over(IReadOnlyList<DateOnly>? dates, List<Scatter> lines, Axis y, Action<Layout>? adjust = null) =>
        new(lines, new Axis(dates is null ? "Period" : ""), y) { HoverAll = lines.Count <= Palette.Count, Adjust = adjust };

    private static List<Scatter> Lines(IReadOnlyList<DateOnly>? dates, IEnumerable<TimeSeries> series) =>
    [
        .. series.Select((one, i) => dates is null
            ? Traces.Line(one.Name, Enumerable.Range(0, one.Values.Count), one.Values, one.Colour ?? Palette.At(i), one.Dashed)
            : Traces.Line(one.Name, dates, one.Values, one.Colour ?? Palette.At(i), one.Dashed)),
    ];
}
