using System.Runtime.CompilerServices;
using PMsMoea.Portfolios.Histories;
using PMsMoea.Portfolios.Numerics;

namespace PMsMoea.Portfolios.Risk;

/// <summary>The mean squared shortfall of the portfolio's own return, in which one asset can offset another.</summary>
internal sealed class SemivarianceRisk(ReturnTable returns, double target)
    : RiskModel(returns, new LossTable(returns, _ => target), new LossPenalty(2.0 / returns.Periods, 0, double.PositiveInfinity))
{
    [MethodImpl(Hot.Path)]
    public override double Of(ReadOnlySpan<int> assets, ReadOnlySpan<double> weights, Span<double> scratch)
    {
        Losses.Combine(assets, weights, scratch);
        var cash = 1 - Vectors.Sum(weights);
        var cashShortfall = Math.Abs(cash) > Budget.Slack ? target * cash : 0;
        var sum = 0.0;
        foreach (var loss in scratch[..Losses.Periods])
        {
            var shortfall = double.MaxNative(loss + cashShortfall, 0);
            sum += shortfall * shortfall;
        }

        return sum / Losses.Periods;
    }

    // About half the periods fall short.
    public override double CurvatureScale(double risk, double matrixRisk) => 1;
}
