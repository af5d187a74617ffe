using PMsMoea.Portfolios.Figures;
using PMsMoea.Portfolios.Fronts;
using PMsMoea.Portfolios.Models;

namespace PMsMoea.Portfolios.Picks;

/// <summary>A portfolio that does better than every cheaper one.</summary>
/// <param name="Portfolio">Its place in the front.</param>
/// <param name="Cost">Its cost objective.</param>
/// <param name="Gain">The return added or the risk removed against the current holdings, scaled by <see cref="Annual"/>.</param>
/// <param name="GainPerCost">The gain over the step before, divided by the extra cost; null if there is no extra cost.</param>
public sealed record TradingStep(int Portfolio, double Cost, double Gain, double? GainPerCost);

/// <summary>What each further step of trading buys, in order of rising cost.</summary>
/// <param name="MoreReturn">At no more risk than the current holdings have.</param>
/// <param name="LessRisk">At no less return than the current holdings have.</param>
public sealed record TradingCurve(IReadOnlyList<TradingStep> MoreReturn, IReadOnlyList<TradingStep> LessRisk)
{
    public static TradingCurve Of(Front front, IEnumerable<int>? among = null)
    {
        if (front.Model.Cost == CostMeasure.None)
        {
            return new TradingCurve([], []);
        }

        int[] places = [.. among ?? Enumerable.Range(0, front.Portfolios.Count)];
        var now = front.Current;
        double Return(Portfolio portfolio) => Annual.Return(portfolio.Return, front.PeriodsPerYear);
        double Risk(Portfolio portfolio) => Annual.Risk(portfolio.Risk, front.Model.Risk, front.PeriodsPerYear);
        return new TradingCurve(
            Steps(front, places, new FrontLimits(MaxRisk: now.Risk), portfolio => Return(portfolio) - Return(now)),
            Steps(front, places, new FrontLimits(MinReturn: now.Return), portfolio => Risk(now) - Risk(portfolio)));
    }

    private static List<TradingStep> Steps(Front front, int[] places, FrontLimits limits, Func<Portfolio, double> gainOf)
    {
        var options =
            from place in places
            let portfolio = front.Portfolios[place]
            where limits.Admits(portfolio)
            let gain = gainOf(portfolio)
            orderby portfolio.Cost, gain descending
            select (place, portfolio.Cost, gain);

        var steps = new List<TradingStep>();
        var (lastCost, lastGain) = (0.0, 0.0);
        foreach (var (place, cost, gain) in options)
        {
            if (gain > lastGain + Weights.Noise)
            {
                steps.Add(new TradingStep(place, cost, gain, FrontLimits.Exceeds(cost, lastCost) ? (gain - lastGain) / (cost - lastCost) : null));
                (lastCost, lastGain) = (cost, gain);
            }
        }

        return steps;
    }
}
