using PMsMoea.Portfolios.Estimates;
using PMsMoea.Portfolios.Models;

namespace PMsMoea.Portfolios.Risk.Measures;

/// <summary>The paper's eq. 4.</summary>
internal sealed class Variance : RiskKind
{
    public override string Name => "Volatility";

    public override string Definition => "The standard deviation of the portfolio's returns.";

    public override bool IsSquared => true;

    public override RiskModel Fit(PortfolioModel model, MarketEstimates market) => new QuadraticRisk(market.Covariance);
}
