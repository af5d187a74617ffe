using PMsMoea.Portfolios.Trades;
using PMsMoea.Web.Shell;

namespace PMsMoea.Web.Fronts.Trading;

/// <summary>A trade's cells, alike on the page and in the report.</summary>
internal static class TradeText
{
    /// <summary>The difference of the rounded weights, so that a row adds up as it is read.</summary>
    public static string Change(Trade trade) => Format.SignedPercent((double)(trade.AfterPercent - trade.BeforePercent) / 100);

    public static string Signed(double? value, int decimals) => (Math.Round(value ?? 0, decimals) > 0 ? "+" : "") + Format.Number(value, decimals);
}
