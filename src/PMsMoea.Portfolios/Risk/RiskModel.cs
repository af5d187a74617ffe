using PMsMoea.Engine;
using PMsMoea.Portfolios.Histories;
using PMsMoea.Portfolios.Models;

namespace PMsMoea.Portfolios.Risk;

/// <summary>A convex measure of risk, fitted to a table of returns: a penalty on a portfolio's loss in each period, summed.</summary>
internal abstract class RiskModel(ReturnTable returns, LossTable losses, LossPenalty penalty)
{
    private RiskMatrix? _matrix;

    public LossTable Losses { get; } = losses;

    public LossPenalty Penalty { get; } = penalty;

    /// <summary>Whether the risk is exactly w'Mw, where M is <see cref="Matrix"/>.</summary>
    public virtual bool IsQuadratic => false;

    /// <summary>The measure's own matrix if it is quadratic. Otherwise the covariance, which only guides the choice of assets.</summary>
    public RiskMatrix Matrix => _matrix ?? throw new InvalidOperationException("The risk model has not been prepared.");

    protected bool IsPrepared => _matrix is not null;

    public static RiskModel For(PortfolioModel model, ReturnTable returns) => model.Risk switch
    {
        RiskMeasure.Semicovariance => QuadraticRisk.Semicovariance(returns, model.Target),
        RiskMeasure.Variance => QuadraticRisk.Variance(returns, model.Shrinkage.Covariance),
        RiskMeasure.Semivariance => new SemivarianceRisk(returns, model.Target),
        RiskMeasure.Cvar => new CvarRisk(returns, model.Confidence),
        _ => throw new ArgumentOutOfRangeException(nameof(model)),
    };

    /// <summary>Builds the matrix, which a search repays and a single evaluation does not.</summary>
    public void Prepare(Crew crew) => _matrix ??= IsQuadratic
        ? new RiskMatrix(Losses, Penalty.Stiffness / 2, Penalty.Ridge, crew)
        : new RiskMatrix(LossTable.AboutMeans(returns), 1.0 / Losses.Periods, 0, crew);

    /// <summary>The exact risk. <paramref name="scratch"/> is as long as a row of <see cref="Losses"/>.</summary>
    public abstract double Of(ReadOnlySpan<int> assets, ReadOnlySpan<double> weights, Span<double> scratch);

    /// <summary>The multiple of <see cref="Matrix"/> that is about this measure's Hessian at a portfolio with this risk and this w'Mw.</summary>
    public abstract double CurvatureScale(double risk, double matrixRisk);
}

/// <summary>
/// The penalty on a loss y has the slope Stiffness y, kept between LeastSlope and MostSlope. With a free threshold, y is
/// the loss beyond whichever threshold makes the threshold plus the penalties least. Ridge times the squared weights is added.
/// </summary>
internal readonly record struct LossPenalty(double Stiffness, double LeastSlope, double MostSlope, bool HasFreeThreshold = false, double Ridge = 0);
