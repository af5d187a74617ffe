using PMsMoea.Portfolios.Estimates;
using PMsMoea.Portfolios.Models;

namespace PMsMoea.Portfolios.Risk.Measures;

/// <summary>Conditional value at risk: the mean loss in the worst scenarios, the last of them counted in part.</summary>
internal sealed class Cvar : RiskKind
{
    public override string Name => "CVaR";

    public override string Definition => "The mean loss in the worst periods.";

    public override bool IsSquared => false;

    public override bool UsesConfidence => true;

    public override RiskModel Fit(PortfolioModel model, MarketEstimates market) =>
        new TailRisk(Shortfalls(market, 0, double.NegativeInfinity, scales: null), market.Probabilities, 1 - model.Confidence);
}
