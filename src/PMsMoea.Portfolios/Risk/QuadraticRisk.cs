using System.Runtime.CompilerServices;
using PMsMoea.Portfolios.Estimates;
using PMsMoea.Portfolios.Histories;
using PMsMoea.Portfolios.Numerics;

namespace PMsMoea.Portfolios.Risk;

/// <summary>The paper's two measures, both a mean of squares: the variance (eq. 4) and the semicovariance (eq. 6 and 8).</summary>
internal sealed class QuadraticRisk(ReturnTable returns, LossTable losses, double share = 1)
    : RiskModel(returns, losses, new LossPenalty(2 * share / returns.Periods, double.NegativeInfinity, double.PositiveInfinity))
{
    public override bool IsQuadratic => true;

    public static QuadraticRisk Semicovariance(ReturnTable returns, double target) => new(returns, new LossTable(returns, _ => target, least: 0));

    public static QuadraticRisk Variance(ReturnTable returns, bool shrink)
    {
        var (intensity, meanVariance) = shrink ? LedoitWolf.Fit(returns) : default;
        return new(returns, LossTable.AboutMeans(returns), 1 - intensity) { Ridge = intensity * meanVariance };
    }

    [MethodImpl(Hot.Path)]
    public override double Of(ReadOnlySpan<int> assets, ReadOnlySpan<double> weights, Span<double> scratch)
    {
        // K squared scattered reads against K rows of vector reads.
        if (!IsPrepared || 4 * assets.Length > Losses.Periods)
        {
            Losses.Combine(assets, weights, scratch);
            return (Penalty.Stiffness / 2 * Vectors.Dot(scratch, scratch)) + (Ridge * Vectors.Dot(weights, weights));
        }

        var matrix = Matrix;
        var risk = 0.0;
        for (var i = 0; i < assets.Length; i++)
        {
            var row = matrix[assets[i]];
            var cross = 0.0;
            for (var j = 0; j < i; j++)
            {
                cross += row[assets[j]] * weights[j];
            }

            risk += weights[i] * ((2 * cross) + (row[assets[i]] * weights[i]));
        }

        return double.MaxNative(risk, 0);
    }

    public override double CurvatureScale(double risk, double matrixRisk) => 2;
}
