using PMsMoea.Portfolios.Estimates;
using PMsMoea.Portfolios.Models;

namespace PMsMoea.Portfolios.Risk.Measures;

/// <summary>Conditional drawdown at risk (Chekhlov, Uryasev and Zabarankin): the mean of the worst drawdowns of summed returns.</summary>
internal sealed class Cdar : RiskKind
{
    public override string Name => "CDaR";

    public override string Definition => "The mean of the worst falls from an earlier peak, in summed returns.";

    public override bool IsSquared => false;

    public override bool UsesConfidence => true;

    public override string Unit => "from a peak";

    /// <summary>A drawdown spans many periods, so every period counts alike whatever the half-life.</summary>
    public override RiskModel Fit(PortfolioModel model, MarketEstimates market) =>
        new DrawdownRisk(Shortfalls(market, 0, double.NegativeInfinity, scales: null), 1 - model.Confidence);
}
