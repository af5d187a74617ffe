namespace PMsMoea.Portfolios.Trades;

/// <summary>What turns weights into orders. <paramref name="Value"/> is the whole portfolio, cash included.</summary>
public sealed record Account(double Value)
{
    private const double MostMoney = 1e15;
    private const double LeastPrice = 1e-9;

    /// <summary>An asset without a price is traded by amount, as a fund is.</summary>
    public IReadOnlyDictionary<string, double>? Prices { get; init; }

    /// <summary>Shares in a lot, by asset.</summary>
    public IReadOnlyDictionary<string, int>? Lots { get; init; }

    /// <summary>Shares in a lot of any asset that <see cref="Lots"/> does not name.</summary>
    public int Lot { get; init; } = 1;

    /// <summary>The fee on any asset for which the model has none.</summary>
    public double FeeBps { get; init; }

    internal void Check()
    {
        if (Value is not (> 0 and <= MostMoney))
        {
            throw new InputException($"The portfolio's value must be above 0 and at most {MostMoney:N0}.", "value");
        }

        if (Prices?.FirstOrDefault(price => price.Value is not (>= LeastPrice and <= MostMoney)) is { Key: { } unpriced })
        {
            throw new InputException($"The price of {unpriced} must be above 0. Correct it, or remove it to trade that asset by amount.", "prices");
        }

        if (Lot < 1 || Lots?.Values.Any(lot => lot < 1) == true)
        {
            throw new InputException("A lot must be 1 share or more.", "lots");
        }

        Charges.Check(FeeBps);
    }
}
