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

    /// <summary>Whether the cash needs a line: there is some before or after, or the orders are in money.</summary>
    public bool ShowsCash => Cash.BeforePercent != 0 || Cash.AfterPercent != 0 || CashLeft is not null;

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
                .Where(trade => trade.Before != 0 || trade.After != 0)
                .OrderBy(trade => (trade.Change == 0, trade.Change > 0)).ThenByDescending(trade => Math.Abs(trade.Change)).ThenByDescending(trade => trade.After),
        ];
        var fees = new Charges(front.Model, account?.FeeBps ?? 0);
        var cash = new Trade("Cash", Weights.Cash(before), Weights.Cash(after)) { BeforePercent = 100 - percentsBefore.Values.Sum(), AfterPercent = 100 - percentsAfter.Values.Sum() };
        var list = new TradeList { Lines = lines, Cash = cash, Turnover = Weights.Turnover(before, after), Fees = fees.On(before, after) };
        return account is null ? list : list.InMoney(account, front.Model, fees);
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
                + $"The fractions, worth {fractions.Sum(order => Math.Abs(order.ValueAfter)):N2} together, are not spent. Check the shares against your records.";
        }

        if (Array.FindAll(orders, order => order.IsLeftOpen) is { Length: > 0 } open)
        {
            yield return $"Not covered in full, for want of cash after fees: {Wording.List(open.Select(order => order.Trade.Asset))}.";
        }
    }

    /// <summary>A ticket can cost more than its sale brings in.</summary>
    private static string[] Unpaid(double amount, double portfolioValue) =>
        amount > Weights.Noise * portfolioValue ? [$"The fees are {amount:N2} more than the cash and the sales bring in. Add that much cash, or leave out the smallest sales."] : [];

    private TradeList InMoney(Account account, PortfolioModel model, Charges fees)
    {
        string[] assets = [.. Lines.Select(trade => trade.Asset)];
        var (prices, lots, limits) = (Weights.Match(account.Prices, assets), Weights.Match(account.Lots, assets), new RoundedLimits(model, Lines));
        Order[] orders =
        [
            .. Lines.Select((trade, place) => new Order(
                trade, account.Value, fees, prices.TryGetValue(trade.Asset, out var price) ? price : null, lots.GetValueOrDefault(trade.Asset, account.Lot), limits.Of(place))),
        ];
        var cash = Cash.Before * account.Value;
        var sizing = new OrderSizing(orders, cash, model.Cash?.Min ?? 0, account.Value);
        sizing.Size();

        var (feesPaid, valueAfterFees, cashLeft) = (sizing.FeesPaid, sizing.ValueAfterFees, Math.Max(sizing.CashLeft, 0));
        var lines = Array.ConvertAll(orders, order => order.Placed(valueAfterFees));
        return this with
        {
            Lines = lines,
            Cash = Cash with { Amount = cashLeft - cash, Reached = cashLeft / valueAfterFees },
            FeesPaid = feesPaid,
            CashLeft = cashLeft,
            BrokenLimits = [.. limits.BrokenBy(orders, valueAfterFees, valueAfterFees / account.Value)],
            Warnings = [.. Doubts(lines, orders), .. Unpaid(-sizing.CashLeft, account.Value)],
        };
    }
}
