using PMsMoea.Portfolios.Models;

namespace PMsMoea.Portfolios.Histories;

/// <summary>How a history's rows became the periods of a front.</summary>
public enum CalendarRules
{
    /// <summary>A closed market loses nothing, and a gap is left out. Every new run uses these.</summary>
    OpenMarkets,

    /// <summary>Those of version 1.0: every row on which all assets have a value ends a period, however long.</summary>
    SharedDates,
}

/// <summary>The returns that a front of version 1.0 was fitted to. Its pages and exports depend on them, so this must not change.</summary>
internal static class SharedDates
{
    public static ReturnTable Select(History source, PortfolioModel model)
    {
        var history = source.Only(model.Assets);
        history = model.Frequency is { } frequency && Compounding.IsNeeded(frequency, history) ? Compound(history, frequency) : history;
        var assets = Enumerable.Range(0, history.Assets.Count).ToArray();
        int[] rows = [.. Enumerable.Range(0, history.Rows)
            .Where(row => !(history.Dates?[row] > model.To) && Array.TrueForAll(assets, asset => !double.IsNaN(history.Column(asset)[row])))];

        // A price before the window is still the start of the window's first return.
        var lead = history.HoldsPrices ? 1 : 0;
        rows = rows[Math.Max(rows.Count(row => history.Dates?[row] < model.From) - lead, 0)..];
        double Return(int asset, int t) =>
            history.HoldsPrices ? (history.Column(asset)[rows[t + 1]] / history.Column(asset)[rows[t]]) - 1 : history.Column(asset)[rows[t]];

        var columns = Array.ConvertAll(assets, asset => Enumerable.Range(0, rows.Length - lead).Select(t => Return(asset, t)).ToArray());
        var dates = history.Dates is { } all ? Array.ConvertAll(rows, row => all[row]) : null;
        return new ReturnTable(history.Assets, columns, dates?[lead..], PeriodsPerYear(history, rows, dates));
    }

    /// <summary>The history's own, unless prices lost over a fifth of their rows and what is left is spaced more widely.</summary>
    private static int? PeriodsPerYear(History history, int[] rows, DateOnly[]? dates) =>
        history.HoldsPrices && dates is { Length: >= 8 } && (rows[^1] - rows[0] + 1) * 4 > rows.Length * 5
        && Spacing.PeriodsPerYear(dates) is var shared && shared < history.PeriodsPerYear && Spacing.PeriodsPerYear(history.Dates!) == history.PeriodsPerYear
            ? shared
            : history.PeriodsPerYear;

    /// <summary>Each asset's last price in a period, or the product of its returns, which one blank makes a gap.</summary>
    private static History Compound(History history, Frequency frequency)
    {
        var dates = history.Dates!;
        var periods = Enumerable.Range(0, history.Rows).GroupBy(row => Compounding.Period(frequency, dates[row])).ToArray();
        double Value(IEnumerable<double> values) => history.HoldsPrices
            ? values.LastOrDefault(price => !double.IsNaN(price), double.NaN)
            : values.Aggregate(1.0, (growth, value) => growth * (1 + value)) - 1;

        double[][] columns = [.. history.Assets.Select((_, asset) => Array.ConvertAll(periods, rows => Value(rows.Select(row => history.Column(asset)[row]))))];
        return new History(history.Assets, columns, history.HoldsPrices, Array.ConvertAll(periods, rows => dates[rows.Last()]), Compounding.PeriodsPerYear(frequency));
    }
}
