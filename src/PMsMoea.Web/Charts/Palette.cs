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

    /// <summary>The benchmark has one colour on every page, which no model or yardstick has.</summary>
    public const string Benchmark = "#aa4499";

    // Okabe and Ito's colours first, then some of Paul Tol's.
    private static readonly string[] Series = [Blue, Orange, Green, Purple, Vermilion, Sky, "#999933", "#7b68c8", "#44aa99", "#aa4499", "#ddcc77", "#a6634b"];

    /// <summary>Viridis, without the ends that vanish on a dark or a light page.</summary>
    public static IReadOnlyList<string> Ramp { get; } =
    [
        "#51459e", "#48569f", "#3f669f", "#35759e", "#2c839b", "#269196", "#239f8e", "#2aad83", "#42b972", "#67c25c", "#90c744", "#bac82e", "#dfc81e",
    ];

    public static int Count => Series.Length;

    public static string At(int index) => Series[index % Series.Length];

    /// <summary>The colour of the <see cref="Ramp"/> at a share from 0 to 1.</summary>
    public static string Along(double share) => Ramp[(int)Math.Round(Math.Clamp(share, 0, 1) * (Ramp.Count - 1))];
}
