using PMsMoea.Portfolios.Models;

namespace PMsMoea.Portfolios.Histories;

/// <summary>One asset's figures, per period, over all of its own returns: for prices, those between its successive prices.</summary>
/// <param name="FirstRow">The row of its first value, or -1 if it has none.</param>
/// <param name="Holes">Rows with no value between its first and its last.</param>
/// <param name="Drawdown">The largest fall from an earlier peak, as a positive fraction.</param>
public sealed record AssetSummary(
    string Name, int FirstRow, int LastRow, int Holes, int Periods, double Mean, double Deviation, double Worst, double Best, double Drawdown)
{
    /// <summary>The asset's own, which are fewer than the history's if it is a stock beside a coin.</summary>
    public int? PeriodsPerYear { get; private init; }

    /// <summary>The rising rows of those holes that are missing data rather than a closed market. Only <see cref="AsInARun"/> lists them.</summary>
    public IReadOnlyList<int> MissingRows { get; private init; } = [];

    /// <summary>With the returns that a run on this asset alone would use, so that a move across a gap is not one of them.</summary>
    public static AssetSummary AsInARun(History history, int asset)
    {
        var whole = Of(history, asset);
        var calendar = new Calendar(history.At([asset]), new PortfolioModel());
        Rows[] periods = [.. calendar.Periods().Where(calendar.AllSpan)];
        var used = Of(new History([whole.Name], [calendar.Returns(0, periods)], holdsPrices: false, dates: null, periodsPerYear: null), 0);
        return used with
        {
            FirstRow = whole.FirstRow,
            LastRow = whole.LastRow,
            Holes = whole.Holes,
            Drawdown = whole.Drawdown,
            PeriodsPerYear = calendar.PeriodsPerYear(periods),
            MissingRows = [.. calendar.MissingRows(0).Where(row => row > whole.FirstRow && row < whole.LastRow)],
        };
    }

    public static AssetSummary Of(History history, int asset)
    {
        var column = history.Column(asset);
        var (first, last) = (column.IndexOfAnyExcept(double.NaN), column.LastIndexOfAnyExcept(double.NaN));
        var (periods, mean, squares, worst, best) = (0, 0.0, 0.0, double.MaxValue, double.MinValue);
        var (belowPeak, drawdown, price) = (1.0, 0.0, double.NaN);
        foreach (var value in column)
        {
            var change = history.HoldsPrices ? (value / price) - 1 : value;
            price = double.IsNaN(value) ? price : value;
            if (double.IsNaN(change))
            {
                continue;
            }

            var step = change - mean;
            mean += step / ++periods;
            squares += step * (change - mean);
            (worst, best) = (Math.Min(worst, change), Math.Max(best, change));
            belowPeak = Math.Min(belowPeak * (1 + change), 1);
            drawdown = Math.Max(drawdown, 1 - belowPeak);
        }

        var holes = first < 0 ? 0 : column[first..last].Count(double.NaN);
        var summary = periods == 0
            ? new AssetSummary(history.Assets[asset], first, last, holes, 0, 0, 0, 0, 0, 0)
            : new AssetSummary(history.Assets[asset], first, last, holes, periods, mean, Math.Sqrt(squares / periods), worst, best, drawdown);
        return summary with { PeriodsPerYear = history.PeriodsPerYear };
    }

    /// <summary>What 1 invested at the asset's start is worth on each row; NaN where it has no value.</summary>
    public static double[] Growth(History history, int asset)
    {
        var growth = history.Column(asset).ToArray();
        var start = Array.Find(growth, value => !double.IsNaN(value));
        var worth = 1.0;
        for (var row = 0; row < growth.Length; row++)
        {
            if (!double.IsNaN(growth[row]))
            {
                growth[row] = worth = history.HoldsPrices ? growth[row] / start : worth * (1 + growth[row]);
            }
        }

        return growth;
    }
}
