using PMsMoea.Files.Histories;
using PMsMoea.Portfolios.Models;

namespace PMsMoea.Files.Facts;

/// <summary>A made-up index and made-up facts for the companies of <see cref="SampleHistory"/>.</summary>
public static class SampleFacts
{
    public const string Sector = "Sector";

    /// <summary>A line for each sector, with its companies in the history's order.</summary>
    private static readonly (int TenthsOfPercent, int Score)[] Companies =
    [
        (80, 72), (45, 64), (65, 55), (30, 68), (40, 77),
        (50, 61), (35, 74), (20, 66), (20, 58), (15, 52),
        (60, 49), (35, 70), (40, 44), (25, 63), (20, 56),
        (40, 67), (15, 31), (30, 54), (35, 42), (20, 47),
        (50, 60), (45, 57), (35, 51), (20, 69), (20, 38),
        (20, 81), (35, 46), (20, 35), (20, 65), (15, 88),
    ];

    public static Benchmark Index { get; } = new(Each(company => company.TenthsOfPercent / 1000.0));

    public static IReadOnlyDictionary<string, IReadOnlyDictionary<string, Fact>> Columns { get; } = new Dictionary<string, IReadOnlyDictionary<string, Fact>>
    {
        [Sector] = SampleHistory.Sectors.ToDictionary(company => company.Key, company => new Fact(company.Value)),
        ["ESG score"] = Each(company => new Fact(company.Score)),
    };

    private static Dictionary<string, T> Each<T>(Func<(int TenthsOfPercent, int Score), T> value) =>
        SampleHistory.Sectors.Keys.Zip(Companies.Select(value)).ToDictionary();
}
