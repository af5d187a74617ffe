using PMsMoea.Portfolios.Figures;
using PMsMoea.Portfolios.Trades;

namespace PMsMoea.Portfolios.Backtests;

/// <summary>One strategy's holdings as they are traded and drift. Whatever is short of 1 is cash, which earns <paramref name="riskFree"/>.</summary>
internal sealed class Ledger(StrategyKind kind, IReadOnlyDictionary<string, double> holdings, Charges fees, double riskFree)
{
    private readonly List<double> _returns = [];
    private readonly List<double> _turnovers = [];
    private readonly List<double> _fees = [];
    private double _feeDue;

    public IReadOnlyDictionary<string, double> Holdings { get; private set; } = holdings;

    public Strategy Strategy => new(kind, _returns, _turnovers, _fees);

    /// <summary>Null keeps the holdings. The fee comes out of the next period's return.</summary>
    public (double Turnover, double Fee) TradeTo(IReadOnlyDictionary<string, double>? weights)
    {
        weights ??= Holdings;
        _turnovers.Add(Weights.Turnover(Holdings, weights));
        _fees.Add(_feeDue = fees.On(Holdings, weights));
        Holdings = weights;
        return (_turnovers[^1], _feeDue);
    }

    /// <summary>Turns the other holdings into cash at their last value. That is no trade, and costs nothing.</summary>
    public void KeepOnly(Func<string, bool> exists) => Holdings = Holdings.Where(holding => exists(holding.Key)).ToDictionary();

    /// <summary>Holds for one period, and returns each holding's weight at its start and its return in it, and then the cash's.</summary>
    public (double Weight, double Return)[] Hold(Func<string, double> returnOf)
    {
        var grown = Holdings.Select(holding => (Asset: holding.Key, Weight: holding.Value, Return: returnOf(holding.Key))).ToArray();
        var cash = Weights.Cash(Holdings);
        var gross = Math.Max(grown.Sum(holding => holding.Weight * holding.Return) + (cash * riskFree), -1);
        _returns.Add(gross - (Math.Min(_feeDue, 1) * (1 + gross)));
        _feeDue = 0;

        // An asset that lost everything is no longer held; if all did, there is nothing left to weigh.
        Holdings = grown.Where(holding => holding.Return > -1 && gross > -1)
            .ToDictionary(holding => holding.Asset, holding => holding.Weight * (1 + holding.Return) / (1 + gross));
        return [.. grown.Select(holding => (holding.Weight, holding.Return)), (cash, riskFree)];
    }
}
