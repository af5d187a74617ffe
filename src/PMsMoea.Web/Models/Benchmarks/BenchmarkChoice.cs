using System.Text.RegularExpressions;
using PMsMoea.Portfolios.Histories;
using PMsMoea.Portfolios.Models;
using PMsMoea.Web.Shell;

namespace PMsMoea.Web.Models.Benchmarks;

/// <summary>How the form names, guesses and sets a benchmark.</summary>
internal static partial class BenchmarkChoice
{
    public static string Name(Benchmark benchmark) => benchmark.Series ?? $"Weights of {Format.Count(benchmark.Weights!.Count, "asset")}";

    /// <summary>The history's spelling; a name that it lacks keeps its own.</summary>
    public static string Spelt(History history, string series) =>
        !history.Assets.Contains(series) && new AssetIndex(history.Assets).Find(series) is int found ? history.Assets[found] : series;

    /// <summary>The one series that is named like an index. Among several, as in a history of funds, none is likelier.</summary>
    public static string? LikelySeries(History history) =>
        history.Assets.Count > 1 && history.Assets.Where(name => IndexName().IsMatch(name)).ToList() is [var only] ? only : null;

    /// <summary>The model with this benchmark. A series leaves the assets that were picked.</summary>
    public static PortfolioModel With(PortfolioModel model, History history, Benchmark? benchmark) => model with
    {
        Benchmark = benchmark,
        Assets = benchmark?.Series is { } series ? model.Assets?.Where(asset => Spelt(history, asset) != series).ToList() : model.Assets,
    };

    [GeneratedRegex(@"^\^|\b(index|benchmark|spx|s&p ?\d+|ftse ?\d+|stoxx|nikkei|russell ?\d+|dax|msci .+)\b", RegexOptions.IgnoreCase)]
    private static partial Regex IndexName();
}
