using PMsMoea.Portfolios.Estimates;
using PMsMoea.Portfolios.Models;

namespace PMsMoea.Portfolios.Risk.Measures;

/// <summary>The paper's eq. 4.</summary>
internal sealed class Variance : RiskKind
{
    public override string Name => "Volatility";

    public override string Definition => "The standard deviation of the portfolio's returns.";

    public override bool IsSquared => true;

    public override string RelativeName => "Tracking error";

    /// <summary>A variance about the mean of only a few periods would flatter them, by a third for three, unless it is corrected.</summary>
    public override double? Realised(PortfolioModel model, double[] returns, double[] shortfalls) =>
        returns.Length > 1 ? base.Realised(model, returns, shortfalls) * returns.Length / (returns.Length - 1) : null;

    public override RiskModel Fit(PortfolioModel model, MarketEstimates market) => new QuadraticRisk(market.Covariance);
}
