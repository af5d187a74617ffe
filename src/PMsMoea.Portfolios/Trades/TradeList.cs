using PMsMoea.Portfolios.Figures;
using PMsMoea.Portfolios.Fronts;
using PMsMoea.Portfolios.Models;

namespace PMsMoea.Portfolios.Trades;

/// <summary>The trades from the current holdings to a portfolio.</summary>
public sealed record TradeList
{
    /// <summary>Sales, then purchases, the largest first; then the holdings that stay as they are.</summary>
    public required IReadOnlyList<Trade> Lines { get; init; }

    /// <summary>Its amount is the change in cash, fees included.</summary>
    public required Trade Cash { get; init; }

    public double Turnover { get; init; }

    /// <summary>The fees on the changes in weight, as a share of the portfolio.</summary>
    public double Fees { get; init; }

    /// <summary>The fees on the orders, in money; null without a portfolio value.</summary>
    public double? FeesPaid { get; init; }

    /// <summary>Never below 0; null without a portfolio value.</summary>
    public double? CashLeft { get; init; }

    /// <summary>The model's limits that fees and whole lots break.</summary>
    public IReadOnlyList<string> BrokenLimits { get; init; } = [];

    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <exception cref="InputException">The account's value, a price, a lot or its fee is out of range.</exception>
    public static TradeList Of(Front front, Portfolio portfolio, Account? account = null)
    {
        account?.Check();
        var (before, after) = (front.Current.Weights, portfolio.Weights);
        var (percentsBefore, percentsAfter) = (Weights.Percents(before), Weights.Percents(after));
        Trade[] lines =
        [
            .. after.Keys.Union(before.Keys)
                .Select(asset => new Trade(asset, before.GetValueOrDefault(asset), after.GetValueOrDefault(asset))
                {
                    BeforePercent = percentsBefore.GetValueOrDefault(asset),
                    AfterPercent = percentsAfter.GetValueOrDefault(asset),
                })
                .Where(trade => trade.Before > 0 || trade.After > 0)
                .OrderBy(trade => (trade.Change == 0, trade.Change > 0)).ThenByDescending(trade => Math.Abs(trade.Change)).ThenByDescending(trade => trade.After),
        ];
        var fees = new Charges(front.Model, account?.FeeBps ?? 0);
        var cash = new Trade("Cash", Weights.Cash(before), Weights.Cash(after)) { BeforePercent = 100 - percentsBefore.Values.Sum(), AfterPercent = 100 - percentsAfter.Values.Sum() };
        var list = new TradeList { Lines = lines, Cash = cash, Turnover = Weights.Turnover(before, after), Fees = fees.On(before, after) };
        return account is null ? list : list.InMoney(account, front.Model, fees);
    }

    /// <summary>Sells first, then buys with the cash that there is. Purchases bear the fees, so a holding that should stay is not touched.</summary>
    private static void Size(Order[] orders, double cash, double portfolioValue)
    {
        foreach (var sale in orders.Where(order => order.Trade.Change < 0))
        {
            sale.Sell();
        }

        var purchases = Array.FindAll(orders, order => order.Trade.Change > 0);
        cash -= orders.Sum(order => order.Outlay);
        var affordableShare = Math.Min(cash / purchases.Sum(order => order.WantedOutlay), 1);
        foreach (var purchase in purchases)
        {
            purchase.Buy(affordableShare);
        }

        cash -= purchases.Sum(order => order.Outlay);
        var valueAfterFees = portfolioValue - orders.Sum(order => order.Fee);
        foreach (var purchase in purchases.OrderByDescending(order => (order.IsUnderItsFloor, order.Shortfall)))
        {
            cash += purchase.Outlay;
            purchase.TopUp(cash - purchase.Outlay, valueAfterFees);
            cash -= purchase.Outlay;
        }
    }

    private static IEnumerable<string> Doubts(IReadOnlyList<Trade> lines, Order[] orders)
    {
        string[] Assets(Func<Trade, bool> test) => [.. lines.Where(trade => trade.Change != 0 && test(trade)).Select(trade => trade.Asset)];

        if (lines.Any(trade => trade.Price is not null) && Assets(trade => trade.Price is null) is { Length: > 0 } unpriced)
        {
            yield return $"Traded by amount, for want of a price: {Wording.List(unpriced)}.";
        }

        if (Assets(trade => trade.Shares == 0) is { Length: > 0 } tooSmall)
        {
            yield return $"Not traded, because the change is less than a lot or the cash does not cover one: {Wording.List(tooSmall)}.";
        }

        if (Array.FindAll(orders, order => order.LeavesAFraction) is { Length: > 0 } fractions)
        {
            yield return $"At this value and these prices, some holdings to be sold in full are not a whole number of shares. "
                + $"The fractions, worth {fractions.Sum(order => order.ValueAfter):N2} together, are not spent. Check the shares against your records.";
        }
    }

    private TradeList InMoney(Account account, PortfolioModel model, Charges fees)
    {
        string[] assets = [.. Lines.Select(trade => trade.Asset)];
        var (prices, lots, limits) = (Weights.Match(account.Prices, assets), Weights.Match(account.Lots, assets), new RoundedLimits(model, Lines));
        Order[] orders =
        [
            .. from trade in Lines
               let price = prices.TryGetValue(trade.Asset, out var known) ? known : (double?)null
               select new Order(trade, account.Value, fees.RateOf(trade.Asset), price, lots.GetValueOrDefault(trade.Asset, account.Lot), limits.Of(trade.Asset)),
        ];
        var cash = Cash.Before * account.Value;
        Size(orders, cash, account.Value);

        var feesPaid = orders.Sum(order => order.Fee);
        var valueAfterFees = account.Value - feesPaid;
        var cashLeft = Math.Max(cash - orders.Sum(order => order.Outlay), 0);
        var lines = Array.ConvertAll(orders, order => order.Placed(valueAfterFees));
        var held = lines.Where(trade => trade.After > 0 && trade.Reached > 0).ToDictionary(trade => trade.Asset, trade => trade.Reached!.Value);
        return this with
        {
            Lines = lines,
            Cash = Cash with { Amount = cashLeft - cash, Reached = cashLeft / valueAfterFees },
            FeesPaid = feesPaid,
            CashLeft = cashLeft,
            BrokenLimits = [.. limits.BrokenBy(held)],
            Warnings = [.. Doubts(lines, orders)],
        };
    }
}
