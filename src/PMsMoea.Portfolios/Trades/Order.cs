namespace PMsMoea.Portfolios.Trades;

/// <summary>One asset's trade in money, while it is being sized.</summary>
internal sealed class Order(Trade trade, double portfolioValue, double feeRate, double? price, int lot, (double Min, double Max) limits)
{
    /// <summary>Keeps 10 shares from becoming 9 because a quotient came to 9.999999999999998.</summary>
    private const double Slack = 1 + 1e-13;

    private readonly double _held = trade.Before * portfolioValue;
    private readonly double _wanted = trade.Change * portfolioValue;

    public Trade Trade => trade;

    public double Amount { get; private set; }

    public double Fee => feeRate * Math.Abs(Amount);

    /// <summary>The cash that the order takes; negative for a sale.</summary>
    public double Outlay => Amount + Fee;

    public double WantedOutlay => _wanted * (1 + feeRate);

    public double Shortfall => _wanted - Amount;

    public double ValueAfter => _held + Amount > _held * 1e-9 ? _held + Amount : 0;

    public bool IsUnderItsFloor => ValueAfter < limits.Min * portfolioValue;

    /// <summary>True when a sale in full leaves part of a share, because the weight was not a whole number of them.</summary>
    public bool LeavesAFraction => trade.After == 0 && ValueAfter > 0;

    private double LotValue => lot * price!.Value;

    public void Sell()
    {
        if (price is not { } each)
        {
            Amount = _wanted;
            return;
        }

        // A sale in full may be an odd lot, as exchanges allow.
        var shares = Math.Floor((_held / each) + 1e-6);
        if (trade.After == 0)
        {
            Amount = -shares * each;
            return;
        }

        var (fewer, more) = (Math.Floor(-_wanted / LotValue * Slack), Math.Ceiling(-_wanted / LotValue / Slack));
        var lots = new[] { fewer, more }.Where(count => count == 0 || count * lot <= shares).DefaultIfEmpty(Math.Floor(shares / lot))
            .MinBy(count => (!IsAllowed(_held - (count * LotValue)), Math.Abs((count * LotValue) + _wanted)));
        Amount = -lots * LotValue;
    }

    /// <summary>Buys up to <paramref name="share"/> of what is wanted.</summary>
    public void Buy(double share) => Amount = price is null ? share * _wanted : Math.Floor(share * _wanted / LotValue * Slack) * LotValue;

    /// <summary>Adds what <paramref name="cash"/> can pay for, if that ends nearer the target and within the asset's cap.</summary>
    public void TopUp(double cash, double valueAfterFees)
    {
        var affordable = Math.Min(cash / (1 + feeRate), (limits.Max * valueAfterFees) - ValueAfter);
        if (price is null)
        {
            Amount += Math.Max(Math.Min(Shortfall, affordable), 0);
            return;
        }

        var useful = IsUnderItsFloor ? Math.Ceiling(Shortfall / LotValue / Slack) : Math.Round(Shortfall / LotValue);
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

    private bool IsAllowed(double value) => value > 0 && value * Slack >= limits.Min * portfolioValue && value <= limits.Max * portfolioValue * Slack;
}
