using PMsMoea.Files.Histories;
using PMsMoea.Files.Tables;
using PMsMoea.Portfolios;
using static PMsMoea.Files.Holdings.Arithmetic;

namespace PMsMoea.Files.Holdings;

/// <summary>Lots with their fractions of the whole, and the value of that whole if there are amounts.</summary>
internal sealed record Weighing(List<Lot> Lots, double? Total)
{
    private const double LeastInvested = 0.02;

    /// <summary>Checks a table's weights against its values, and takes whichever can be trusted.</summary>
    public static Weighing Of(StatementTable table, List<Lot> lots, List<string> warnings)
    {
        var (file, roles) = (table.File, table.Figures);
        var stated = lots.Sum(lot => lot.Weight ?? 0);
        if (roles.MayBeAmounts && stated > 100 * (1 + Rounding))
        {
            warnings.Add($"The numbers total {stated:#,0.##}, so they were read as amounts of money. If they are shares, add a column of prices.");
            return ByValue(lots.ConvertAll(lot => lot with { Amount = lot.Weight }));
        }

        var hasAmounts = lots.TrueForAll(lot => lot.Amount is not null);
        if (roles.Weight is not { } column || (hasAmounts && lots.Exists(lot => lot.Weight is null)))
        {
            return ByValue(lots);
        }

        if (lots.Find(lot => lot.Weight is null) is { } unweighed)
        {
            throw new InputException($"{file}: {unweighed.Name} has a value but no weight. Fill it in.", "holdings");
        }

        // 0.6 and 0.6 are too much, not 1.2% in all. Longs and shorts may net to little, but their sizes show the scale.
        var gross = lots.Sum(lot => Math.Abs(lot.Weight!.Value));
        var inPercent = column.HasPercentSigns || gross > 50 || (stated > 1 + Rounding && (lots.Exists(lot => lot.Weight > 1) || column.Heading.Contains('%')));
        var share = stated / (inPercent ? 100 : 1);
        if (share > 1 + Math.Max(Rounding, hasAmounts ? 0 : Math.Min(lots.Count * column.Numbers[0].Slack * share / stated, 2 * Rounding)))
        {
            // Weights that are of each account or each class total a multiple of the whole.
            return hasAmounts ? ByValue(lots)
                : table.Columns.Find(other => other.Role == ColumnRole.Ignored && other.IsNumeric && other.IsAlive) is { } unread
                ? throw table.Ask($"the weights total {share:0.##%}, as if each were of one account. Say which column holds the values, or correct the weights.", unread)
                : throw new InputException($"{file}: the weights total {share:0.##%}, and may total at most 100%. Correct them, or give amounts under the heading Value.", "holdings");
        }

        if (roles.MayBeAmounts && inPercent && share < 1 - Rounding)
        {
            warnings.Add($"The numbers total {stated:0.##}, and were read as percentages. If they are amounts, put the heading Value above them.");
        }

        if (gross / (inPercent ? 100 : 1) is > 0 and < LeastInvested && column.Said is null)
        {
            throw table.Ask($"the weights under {column} total {share:0.##%}, which would leave almost nothing but cash. Correct them, or say that they are the weights.", column);
        }

        var weighed = new Weighing(lots.ConvertAll(lot => lot with { Weight = lot.Weight / (inPercent ? 100 : 1), Amount = null }), null);
        if (!hasAmounts || stated <= 0)
        {
            return weighed;
        }

        if (Disagreement(lots.Select(lot => ((Rounded)lot.Amount!.Value, new Rounded(lot.Weight!.Value, column.Numbers[0].Slack)))) is not null)
        {
            // The amounts are the same weights, unrounded. What the weights leave of the whole is cash, unless the cash is listed.
            var whole = ByAmount(file, lots);
            var total = whole.Total!.Value / (share > 1 - Rounding || lots.Exists(lot => lot.IsCash && lot.Weight == 0) ? 1 : share);
            return new Weighing(lots.ConvertAll(lot => lot with { Weight = lot.Amount / total }), total);
        }

        if (roles.CurrencyQuestion is not null)
        {
            warnings.Add("The values are in several currencies, so the weights were used.");
            return weighed;
        }

        throw table.Ask($"the weights under {column} and the values{(roles.Value is { } value ? $" under {value}" : "")} disagree. Leave out the one that is not today's.", column);

        Weighing ByValue(List<Lot> valued) => roles.CurrencyQuestion is { } question && !WereConverted(table, valued) ? throw question : ByAmount(file, valued);
    }

    /// <summary>Whether the table's several currencies have become one, by the totals that restate them.</summary>
    private static bool WereConverted(StatementTable table, List<Lot> lots) =>
        table[ColumnRole.Currency] is { } column && lots.DistinctBy(lot => lot.Currency).Count() == 1 && lots.Exists(lot => lot.Currency != lot.Row.Text(column.Index) && lot.Currency is not null);

    public static Weighing ByAmount(string file, List<Lot> lots)
    {
        var total = lots.Sum(lot => lot.Amount ?? 0);
        return total > 0 && double.IsFinite(total)
            ? new Weighing(lots.ConvertAll(lot => lot with { Weight = lot.Amount / total }), total)
            : throw new InputException($"{file}: the values total {total:#,0.##}, and must total more than 0. Correct them.", "holdings");
    }
}
