using PMsMoea.Portfolios.Models;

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

    /// <summary>A warning when the model's risk is the mean of a tail that is shorter than one period; otherwise null.</summary>
    private static string? ShortTail(int periods, PortfolioModel model)
    {
        const double rounding = 1e-9;
        var share = 1 - model.Confidence;
        return Figures.ModelWords.UsesConfidence(model.Risk) && share > 0 && periods * share < 1 - rounding
            ? $"At {Wording.Percent(model.Confidence)} confidence the tail of {periods} periods is under one period, so {Figures.ModelWords.Risk(model.Risk)} is just the worst period's loss. "
                + $"Lower the confidence to {Wording.PercentAtMost(1 - (1.0 / periods))} or less, or use at least {Math.Ceiling((1 - rounding) / share):0} periods."
            : null;
    }

    internal static IEnumerable<string> About(ReturnTable table, PortfolioModel model)
    {
        if (ShortTail(table.Periods, model) is { } tail)
        {
            yield return tail;
        }

        // The table still has the series that are there for the benchmark alone.
        var index = new AssetIndex(table.Assets);
        var universe = (model.Assets ?? table.Assets).Select(index.Find).Except([model.Benchmark?.Series is { } series ? index.Find(series) : null, null]);
        if (Thin(table.Periods, universe.Count()) is { } thin)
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
