using PMsMoea.Engine;
using PMsMoea.Portfolios.Histories;
using PMsMoea.Portfolios.Models;
using PMsMoea.Portfolios.Numerics;

namespace PMsMoea.Portfolios.Risk;

/// <summary>A convex measure of risk, fitted to a table of returns: a penalty on a portfolio's loss in each period, summed.</summary>
internal abstract class RiskModel(ReturnTable returns, LossTable losses, LossPenalty penalty)
{
    private RiskMatrix? _matrix;

    public LossTable Losses { get; } = losses;

    public LossPenalty Penalty { get; } = penalty;

    /// <summary>Whether the risk is exactly w'Mw, where M is <see cref="Matrix"/>.</summary>
    public virtual bool IsQuadratic => false;

    /// <summary>This times the squared weights is added to a quadratic risk.</summary>
    public double Ridge { get; protected init; }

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
        ? new RiskMatrix(Losses, Penalty.Stiffness / 2, Ridge, crew)
        : new RiskMatrix(LossTable.AboutMeans(returns), 1.0 / Losses.Periods, 0, crew);

    /// <summary>A surface for sets of up to <paramref name="capacity"/> assets.</summary>
    public RiskSurface CreateSurface(int capacity) => IsQuadratic ? new QuadraticSurface(this, capacity) : new SeriesSurface(this, capacity);

    /// <summary>The slope of the risk in each weight. It needs no matrix.</summary>
    public double[] Slopes(ReadOnlySpan<int> assets, ReadOnlySpan<double> weights)
    {
        var slopes = new double[assets.Length];
        var surface = new SeriesSurface(this, assets.Length);
        surface.Load(assets);
        surface.MoveTo(weights, slopes);
        Vectors.AddScaled(slopes, 2 * Ridge, weights);
        return slopes;
    }

    /// <summary>The exact risk. <paramref name="scratch"/> is as long as a row of <see cref="Losses"/>.</summary>
    public abstract double Of(ReadOnlySpan<int> assets, ReadOnlySpan<double> weights, Span<double> scratch);

    /// <summary>The multiple of <see cref="Matrix"/> that is about this measure's Hessian at a portfolio with this risk and this w'Mw.</summary>
    public abstract double CurvatureScale(double risk, double matrixRisk);
}

/// <summary>
/// The penalty on a loss y has the slope Stiffness y, kept between LeastSlope and MostSlope. With a free threshold, y is
/// the loss beyond whichever threshold makes the threshold plus the penalties least.
/// </summary>
internal readonly record struct LossPenalty(double Stiffness, double LeastSlope, double MostSlope, bool HasFreeThreshold = false);
