using PMsMoea.Portfolios.Figures;
using PMsMoea.Web.Shell;

namespace PMsMoea.Web.Fronts.Understand;

/// <summary>An exposure's figures, alike wherever they are shown.</summary>
internal static class ExposureText
{
    /// <summary>A score may be a yield of 0.035 or a size of 35,000, so its decimals go by the size of its limits.</summary>
    public static string Level(Exposure exposure, double? level)
    {
        var size = new[] { exposure.Min, exposure.Max, exposure.Benchmark }.Max(mark => mark is { } known ? Math.Abs(known) : 0) is > 0 and var largest
            ? largest
            : Math.Abs(exposure.Value);
        var decimals = size >= 1000 ? 0 : size is >= 0.5 or 0 ? 2 : Math.Min(2 - (int)Math.Floor(Math.Log10(size)), 8);
        return exposure.IsShare ? Format.Percent(level) : Format.Number(level, decimals);
    }

    public static string Limit(Exposure exposure) => (exposure.Min, exposure.Max) switch
    {
        (null, null) => "None",
        (var least, null) => $"At least {Level(exposure, least)}",
        (null, var most) => $"At most {Level(exposure, most)}",
        var (least, most) => least == most ? Level(exposure, least) : $"{Level(exposure, least)} to {Level(exposure, most)}",
    };
}
