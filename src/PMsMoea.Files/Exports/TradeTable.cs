using PMsMoea.Portfolios.Trades;

namespace PMsMoea.Files.Exports;

/// <summary>A trade list as rows, with the columns that its value and prices allow.</summary>
internal static class TradeTable
{
    public static IEnumerable<Cell[]> Rows(TradeList trades)
    {
        List<(string Heading, Func<Trade, Cell> Show)> columns =
        [
            ("Weight before", trade => Percent(trade.BeforePercent)),
            ("Weight after", trade => Percent(trade.AfterPercent)),
            ("Change", trade => Percent(trade.AfterPercent - trade.BeforePercent)),
        ];
        if (trades.Lines.Any(trade => trade.Price is not null))
        {
            columns.Add(("Price", trade => Cell.Of(trade.Price, CellStyle.Price)));
            columns.Add(("Shares", trade => Cell.Whole(trade.Shares)));
        }

        if (trades.CashLeft is not null)
        {
            columns.Add(("Amount", trade => Cell.Decimal(trade.Amount)));
            columns.Add(("Fee", trade => Cell.Decimal(trade.Fee)));
            columns.Add(("Weight reached", trade => Cell.Percent(trade.Reached)));
        }

        yield return [Cell.Of("Asset", CellStyle.Heading), .. Cell.Headings("Action", columns.Select(column => column.Heading))];
        foreach (var trade in trades.Lines)
        {
            yield return [trade.Asset, trade.Action, .. columns.Select(column => column.Show(trade))];
        }

        if (trades.ShowsCash)
        {
            yield return [trades.Cash.Asset, default, .. columns.Select(column => column.Show(trades.Cash))];
        }
    }

    public static Sheet Sheet(TradeList trades, int place)
    {
        List<Cell[]> totals = [[], Cell.Headings($"To portfolio {place + 1}", ""), ["Turnover", Cell.Percent(trades.Turnover)], ["Fees", Cell.Of(trades.Fees, CellStyle.FinePercent)]];
        if (trades.CashLeft is not null)
        {
            totals.AddRange([["Fees paid", Cell.Decimal(trades.FeesPaid)], ["Cash left", Cell.Decimal(trades.CashLeft)]]);
        }

        return new Sheet("Trades", [.. Rows(trades), .. totals, .. CommonSheets.Notes("Broken limits", trades.BrokenLimits), .. CommonSheets.Notes("Notes", trades.Warnings)])
        {
            IsTable = true,
            Widths = [30, 16],
        };
    }

    private static Cell Percent(decimal percent) => Cell.Percent((double)(percent / 100));
}
