using PMsMoea.Portfolios.Fronts;
using PMsMoea.Portfolios.Histories;
using PMsMoea.Portfolios.Models;

namespace PMsMoea.Portfolios.Tests.Figures;

/// <summary>Small made-up inputs whose assets are named A, B, C and so on.</summary>
internal static class Examples
{
    public static readonly double[] Steady = [4, -2, 6, 1, -3, 5, 2, 7, -1, 3];
    public static readonly double[] Calm = [1, 0, 2, -1, 1, 2, -2, 1, 0, 1];
    public static readonly double[] Wild = [9, -7, 12, 3, -10, 4, 8, 15, -6, -2];

    public static string[] Names(int count) => [.. Enumerable.Range(0, count).Select(Name)];

    public static double[][] Fractions(double[][] percents) => [.. percents.Select(column => Array.ConvertAll(column, value => value / 100))];

    public static DateOnly[] MonthEnds(int count) => [.. Enumerable.Range(1, count).Select(month => new DateOnly(2020, 1, 1).AddMonths(month).AddDays(-1))];

    public static ReturnTable Monthly(params double[][] percents) => new(Names(percents.Length), Fractions(percents), MonthEnds(percents[0].Length), 12);

    /// <summary>The assets with a value above 0.</summary>
    public static Dictionary<string, double> Named(params double[] values) =>
        values.Index().Where(entry => entry.Item > 0).ToDictionary(entry => Name(entry.Index), entry => entry.Item);

    public static Front FrontOf(PortfolioModel model, Portfolio current, params Portfolio[] portfolios) =>
        new() { Model = model, Current = current, Portfolios = portfolios, Periods = 24, PeriodsPerYear = 12 };

    public static void AssertClose(IEnumerable<double> expected, IEnumerable<double> actual) =>
        Assert.Equal(expected, actual, (one, other) => Math.Abs(one - other) < 1e-12);

    private static string Name(int asset) => $"{(char)('A' + asset)}";
}
