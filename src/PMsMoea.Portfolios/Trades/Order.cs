namespace PMsMoea.Portfolios.Trades;

/// <summary>An order's limits, as shares of the portfolio. The weights are those on the side, long or short, that it ends on.</summary>
internal readonly record struct OrderLimits(double Lowest, double Highest, double LeastTrade);

/// <summary>One asset's trade in money, while it is being sized.</summary>
internal sealed class Order(Trade trade, double portfolioValue, Charges fees, double? price, int lot, OrderLimits limits)
{
    /// <summary>Keeps 10 shares from becoming 9 because a quotient came to 9.999999999999998.</summary>
    private const double Slack = 1 + 1e-13;

    private readonly double _held = trade.Before * portfolioValue;
    private readonly double _wanted = trade.Change * portfolioValue;
    private readonly double _rate = fees.RateOf(trade.Asset);

    public Trade Trade => trade;

    public double Amount { get; private set; }

    public double Ticket { get; } = fees.Ticket * portfolioValue;

    public double Fee => Amount == 0 ? 0 : (_rate * Math.Abs(Amount)) + Ticket;

    /// <summary>The cash that the order takes; negative for a sale.</summary>
    public double Outlay => Amount + Fee;

    /// <summary>Without its ticket, which does not shrink with it.</summary>
    public double WantedOutlay => _wanted * (1 + _rate);

    public double Shortfall => _wanted - Amount;

    public double ValueAfter => Math.Abs(_held + Amount) > Math.Abs(_held) * 1e-9 ? _held + Amount : 0;

    /// <summary>True for a purchase that so far leaves its asset under its lowest weight, or is under the least trade.</summary>
    public bool IsTooSmall => ValueAfter < limits.Lowest * portfolioValue || Amount < limits.LeastTrade * portfolioValue;

    /// <summary>True when closing a position leaves part of a share, because the weight was not a whole number of them.</summary>
    public bool LeavesAFraction => trade.After == 0 && ValueAfter != 0 && Math.Abs(ValueAfter) < price;

    /// <summary>True when there was not the cash to cover a short position in full.</summary>
    public bool IsLeftOpen => trade.After == 0 && ValueAfter != 0 && !LeavesAFraction;

    private double LotValue => lot * price!.Value;

    /// <summary>Closing a position may take an odd lot, as exchanges allow.</summary>
    private double ToClose => price is { } each ? -Math.Sign(_held) * Math.Floor((Math.Abs(_held) / each) + 1e-6) * each : -_held;

    public void Sell()
    {
        if (trade.After == 0 || price is null)
        {
            Amount = price is null ? _wanted : ToClose;
            return;
        }

        var owned = trade.After < 0 ? double.PositiveInfinity : Math.Floor((Math.Round(-ToClose / price.Value) / lot) + 1e-9);
        var (fewer, more) = (Math.Floor(-_wanted / LotValue * Slack), Math.Ceiling(-_wanted / LotValue / Slack));
        var lots = new[] { fewer, more }.Where(count => count <= owned).DefaultIfEmpty(owned)
            .MinBy(count => (!MaySell(count * LotValue), Math.Abs((count * LotValue) + _wanted)));
        Amount = -lots * LotValue;
    }

    /// <summary>Enlarges a sale to raise so much more after its fee, as far as the asset's limits allow.</summary>
    public void Raise(double cash)
    {
        var (needed, room) = ((cash + (Amount == 0 ? Ticket : 0)) / (1 - _rate), ValueAfter - (limits.Lowest * portfolioValue));
        var more = price is null ? Math.Min(needed, room) : Math.Min(Math.Ceiling(needed / LotValue / Slack), Math.Floor(room / LotValue)) * LotValue;
        Amount -= more > 0 && MaySell(more - Amount) ? more : 0;
    }

    /// <summary>Buys up to <paramref name="share"/> of what is wanted.</summary>
    public void Buy(double share) =>
        Amount = price is null ? share * _wanted
            : trade.After == 0 && share == 1 ? ToClose
            : Math.Floor(share * _wanted / LotValue * Slack) * LotValue;

    /// <summary>Adds what <paramref name="cash"/> can pay for, if that ends nearer the target and within the asset's cap.</summary>
    public void TopUp(double cash, double valueAfterFees)
    {
        var affordable = Math.Min((cash - (Amount == 0 ? Ticket : 0)) / (1 + _rate), (limits.Highest * valueAfterFees) - ValueAfter);
        if (price is null)
        {
            Amount += Math.Max(Math.Min(Shortfall, affordable), 0);
            return;
        }

        var useful = IsTooSmall ? Math.Ceiling(Shortfall / LotValue / Slack) : Math.Round(Shortfall / LotValue);
        Amount += Math.Max(Math.Min(useful, Math.Floor(affordable / LotValue * Slack)), 0) * LotValue;
    }

    public Trade Placed(double valueAfterFees) => trade with
    {
        Amount = Amount + 0.0,
        Fee = Fee,
        Price = price,
        Shares = price is { } each ? Math.Round(Amount / each) + 0.0 : null,
        SharesAfter = price is null ? null : Math.Round(ValueAfter / price.Value, 4),
        Reached = ValueAfter / valueAfterFees,
    };

    private bool MaySell(double amount)
    {
        var (weight, slack) = ((_held - amount) / portfolioValue, Slack - 1);
        return weight * trade.After > 0 && weight >= limits.Lowest - slack && weight <= limits.Highest + slack
            && (amount == 0 || amount / portfolioValue >= limits.LeastTrade - slack);
    }
}
