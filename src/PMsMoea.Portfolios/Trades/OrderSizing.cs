namespace PMsMoea.Portfolios.Trades;

/// <summary>
/// Sells first, then covers short positions, then buys with the cash that there is above the least that must be kept.
/// Purchases bear the fees, so a holding that should stay is not touched.
/// </summary>
internal sealed class OrderSizing(Order[] orders, double cashBefore, double leastCash, double portfolioValue)
{
    public double FeesPaid => orders.Sum(order => order.Fee);

    public double ValueAfterFees => portfolioValue - FeesPaid;

    public double CashLeft => cashBefore - orders.Sum(order => order.Outlay);

    private double Spare => CashLeft - (leastCash * ValueAfterFees);

    public void Size()
    {
        var sales = Array.FindAll(orders, order => order.Trade.Change < 0);
        var covers = Array.FindAll(orders, order => order.Trade is { Change: > 0, After: <= 0 });
        foreach (var sale in sales)
        {
            sale.Sell();
        }

        // With too few purchases to bear them, fees and rounding would come out of the buffer, or leave a short position open.
        var lacking = covers.Sum(order => order.WantedOutlay + order.Ticket) - Spare;
        foreach (var sale in sales.Where(order => order.Trade.After != 0).TakeWhile(_ => lacking > 1e-12 * portfolioValue))
        {
            lacking -= sale.Outlay;
            sale.Raise(lacking + sale.Outlay);
            lacking += sale.Outlay;
        }

        Buy(covers);
        Buy(Array.FindAll(orders, order => order.Trade is { Change: > 0, After: > 0 }));
    }

    private void Buy(Order[] purchases)
    {
        var affordable = (Spare - purchases.Sum(order => order.Ticket)) / purchases.Sum(order => order.WantedOutlay);
        foreach (var purchase in purchases)
        {
            purchase.Buy(affordable > 1 - 1e-12 ? 1 : Math.Max(affordable, 0));
        }

        var (cash, valueAfterFees) = (Spare, ValueAfterFees);
        foreach (var purchase in purchases.OrderByDescending(order => (order.IsTooSmall, order.Shortfall)))
        {
            cash += purchase.Outlay;
            purchase.TopUp(cash - purchase.Outlay, valueAfterFees);
            cash -= purchase.Outlay;
        }
    }
}
