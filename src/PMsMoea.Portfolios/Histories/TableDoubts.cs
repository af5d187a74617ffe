namespace PMsMoea.Portfolios.Histories;

/// <summary>Reasons not to trust estimates from a table of returns.</summary>
public static class TableDoubts
{
    private const int FewPeriods = 12;

    /// <summary>A warning when there are too few periods for so many assets; otherwise null.</summary>
    public static string? Thin(int periods, int assets)
    {
        if (periods <= assets)
        {
            return $"The data is thin: {periods} periods for {assets} assets. With so few periods some portfolios look safer than they are. Use a longer history, fewer assets or a limit on each weight.";
        }

        return periods < FewPeriods ? $"The data is thin: {periods} periods are too few to estimate return and risk well." : null;
    }

    internal static IEnumerable<string> About(ReturnTable table)
    {
        if (Thin(table.Periods, table.Assets.Count) is { } thin)
        {
            yield return thin;
        }

        var priceLike = Enumerable.Range(0, table.Assets.Count).FirstOrDefault(asset => AlwaysDoubles(table.Returns(asset)), -1);
        if (priceLike >= 0)
        {
            yield return $"{table.Assets[priceLike]} gains 100% or more in every period. Are these prices, read as returns?";
        }
    }

    private static bool AlwaysDoubles(ReadOnlySpan<double> returns) => !returns.ContainsAnyExceptInRange(1, double.MaxValue);
}
