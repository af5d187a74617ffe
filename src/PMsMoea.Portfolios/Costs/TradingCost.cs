using System.Runtime.CompilerServices;
using PMsMoea.Portfolios.Models;
using PMsMoea.Portfolios.Numerics;

namespace PMsMoea.Portfolios.Costs;

/// <summary>
/// The cost of moving from the holdings. Every measure rises with a sum over the assets of
/// <see cref="Curvature"/> times the trade squared plus the asset's rate times the trade's size, and the solver works on that sum.
/// </summary>
internal sealed class TradingCost
{
    private TradingCost(CurrentHoldings holdings, double curvature, Func<string, double> rateOf)
    {
        (Holdings, Curvature) = (holdings.Weights, curvature);
        Rates = new double[Holdings.Length];
        foreach (var (name, weight) in holdings.Outside)
        {
            SoldOutside += ((curvature * weight) + rateOf(name)) * weight;
        }

        SumIfAllSold = SoldOutside;
        for (var asset = 0; asset < Rates.Length; asset++)
        {
            Rates[asset] = rateOf(holdings.Universe[asset]);
            SumIfAllSold += Part(asset, 0);
        }
    }

    public double[] Holdings { get; }

    public double Curvature { get; }

    public double[] Rates { get; }

    /// <summary>The part of the sum that sells the holdings outside the universe.</summary>
    public double SoldOutside { get; }

    public double SumIfAllSold { get; }

    public static TradingCost For(PortfolioModel model, CurrentHoldings holdings) => model.Cost switch
    {
        CostMeasure.Distance => new(holdings, curvature: 1, _ => 0),
        CostMeasure.Turnover => new(holdings, curvature: 0, _ => 0.5),
        CostMeasure.Fees => new(holdings, curvature: 0, new FeeSchedule(model.FeeBps).RateOf),
        CostMeasure.None => new(holdings, curvature: 0, _ => 0),
        _ => throw new ArgumentOutOfRangeException(nameof(model)),
    };

    /// <summary>One asset's part of the sum.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Part(int asset, double weight)
    {
        var trade = Math.Abs(weight - Holdings[asset]);
        return ((Curvature * trade) + Rates[asset]) * trade;
    }

    /// <summary>The cost of a portfolio given as a weight for every asset.</summary>
    [MethodImpl(Hot.Path)]
    public double Exactly(ReadOnlySpan<double> weights)
    {
        var sum = SoldOutside;
        for (var asset = 0; asset < weights.Length; asset++)
        {
            sum += Part(asset, weights[asset]);
        }

        return FromSum(sum);
    }

    public double FromSum(double sum) => Curvature > 0 ? Math.Sqrt(sum) : sum;

    public double ToSum(double cost) => Curvature > 0 ? cost * cost : cost;

    /// <summary>How fast the sum rises with the cost.</summary>
    public double SumPerCost(double cost) => Curvature > 0 ? 2 * cost : 1;
}
