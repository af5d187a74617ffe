namespace PMsMoea.Portfolios.Trades;

/// <summary>A line of a trade list. Purchases are positive and sales negative.</summary>
/// <param name="Asset">The asset, or cash.</param>
/// <param name="Before">Its current weight.</param>
/// <param name="After">Its weight in the chosen portfolio.</param>
public sealed record Trade(string Asset, double Before, double After)
{
    /// <summary>Exactly 0 when the weights differ by rounding noise alone.</summary>
    public double Change => Math.Abs(After - Before) > Figures.Weights.Noise ? After - Before : 0;

    /// <summary>What the order does, such as "Sell all" or "Cover"; "Hold" if there is none.</summary>
    public string Action => (Amount ?? Change, Before, After) switch
    {
        (0, _, _) => "Hold",
        ( > 0, >= 0, _) => "Buy",
        ( > 0, _, < 0) => "Cover",
        ( > 0, _, 0) => "Cover all",
        ( > 0, _, _) => "Cover and buy",
        (_, _, > 0) => "Sell",
        (_, _, 0) => "Sell all",
        (_, > 0, _) => "Sell all and short",
        _ => "Sell short",
    };

    /// <summary>To two decimals, such that all lines and the cash total 100.</summary>
    public decimal BeforePercent { get; init; }

    /// <summary>To two decimals, such that all lines and the cash total 100.</summary>
    public decimal AfterPercent { get; init; }

    /// <summary>Without its fee; null without a portfolio value.</summary>
    public double? Amount { get; init; }

    public double? Fee { get; init; }

    public double? Price { get; init; }

    /// <summary>The whole number of shares traded; null without a price.</summary>
    public double? Shares { get; init; }

    public double? SharesAfter { get; init; }

    /// <summary>The weight that the order leaves, after fees and rounding; null without a portfolio value.</summary>
    public double? Reached { get; init; }
}
