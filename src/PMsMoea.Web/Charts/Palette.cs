namespace PMsMoea.Web.Charts;

/// <summary>Colours that colour-blind readers can tell apart, and that show on both the light and the dark theme.</summary>
internal static class Palette
{
    public const string Blue = "#2b83c6";
    public const string Orange = "#e69f00";
    public const string Green = "#009e73";
    public const string Vermilion = "#d55e00";
    public const string Purple = "#cc79a7";
    public const string Sky = "#56b4e9";
    public const string Grey = "#8a929c";

    // Okabe and Ito's colours first, then some of Paul Tol's.
    private static readonly string[] Series = [Blue, Orange, Green, Purple, Vermilion, Sky, "#999933", "#7b68c8", "#44aa99", "#aa4499", "#ddcc77", "#a6634b"];

    /// <summary>Viridis, without the ends that vanish on a dark or a light page.</summary>
    public static object[][] Ramp { get; } = [[0, "#4c4a9e"], [0.33, "#2a7f9e"], [0.66, "#35b779"], [1, "#dfc81e"]];

    public static int Count => Series.Length;

    public static string At(int index) => Series[index % Series.Length];
}
