using System.Globalization;
using PMsMoea.Web.Shell;
using PMsMoea.Workspace.Experiments;

namespace PMsMoea.Web.Lab;

internal static class LabFormat
{
    /// <summary>Distances span many powers of ten, so they are written as the paper writes them: 5.01e-6.</summary>
    public static string Figure(Measure measure, double? value) => value switch
    {
        null => Format.Missing,
        _ when measure == Measure.Hypervolume => Format.Number(value, 4),
        _ when measure == Measure.Delta || measure == Measure.Seconds => Format.Number(value, 3),
        < Measure.Resolution => "0",
        { } distance => distance.ToString("0.00e0", CultureInfo.InvariantCulture),
    };

    /// <summary>"better" or "worse" when the rank-sum test tells the two apart, and otherwise null.</summary>
    public static string? Verdict(RankSum test, Measure measure) => !test.IsSignificant ? null : test.FirstIsLess == measure.MoreIsBetter ? "worse" : "better";

    public static string P(RankSum test) => test.P < 0.001 ? "<0.001" : Format.Number(test.P, 3);
}
