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
    /// <summary>A change of no more than this is no trade.</summary>
    private const double Untraded = 1e-8;

    /// <summary>Cash, if the model has it as an asset, comes last and is free to trade.</summary>
    private TradingCost(PortfolioModel model, CurrentHoldings holdings, double curvature, Func<string, double> rateOf, double ticket = 0)
    {
        (Curvature, Ticket) = (curvature, ticket);
        Holdings = model.HasCashAsset ? [.. holdings.Weights, Math.Max(0, 1 - Vectors.Sum(holdings.Weights))] : holdings.Weights;
        (Rates, Curvatures) = (new double[Holdings.Length], new double[Holdings.Length]);
        foreach (var (name, weight) in holdings.Outside)
        {
            SoldOutside += (((curvature * Math.Abs(weight)) + rateOf(name)) * Math.Abs(weight)) + ticket;
        }

        SumIfAllSold = SoldOutside;
        for (var asset = 0; asset < holdings.Weights.Length; asset++)
        {
            (Rates[asset], Curvatures[asset]) = (rateOf(holdings.Universe[asset]), curvature);
            SumIfAllSold += Part(asset, 0);
        }
    }

    public double[] Holdings { get; }

    /// <summary>1 for a distance, and otherwise 0.</summary>
    public double Curvature { get; }

    public double[] Curvatures { get; }

    public double[] Rates { get; }

    /// <summary>Charged for each asset that is traded. Solvers see it as the fixed cost of a piece, so <see cref="Part"/> leaves it out.</summary>
    public double Ticket { get; }

    /// <summary>The part of the sum that sells the holdings outside the universe.</summary>
    public double SoldOutside { get; }

    public double SumIfAllSold { get; }

    public static TradingCost For(PortfolioModel model, CurrentHoldings holdings) => model.Cost switch
    {
        CostMeasure.Distance => new(model, holdings, curvature: 1, _ => 0),
        CostMeasure.Turnover => new(model, holdings, curvature: 0, _ => 0.5),
        CostMeasure.Fees => new(model, holdings, curvature: 0, new FeeSchedule(model.FeeBps).RateOf, model.TicketFee),
        CostMeasure.None => new(model, holdings, curvature: 0, _ => 0),
        _ => throw new ArgumentOutOfRangeException(nameof(model)),
    };

    public static int CountTrades(ReadOnlySpan<double> weights, ReadOnlySpan<double> holdings, double slack = 0)
    {
        var trades = 0;
        for (var asset = 0; asset < weights.Length; asset++)
        {
            trades += Math.Abs(weights[asset] - holdings[asset]) > Math.Max(slack, Untraded) ? 1 : 0;
        }

        return trades;
    }

    /// <summary>One asset's part of the sum.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Part(int asset, double weight)
    {
        var trade = Math.Abs(weight - Holdings[asset]);
        return ((Curvatures[asset] * trade) + Rates[asset]) * trade;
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

        return FromSum(sum + (Ticket > 0 ? Ticket * CountTrades(weights, Holdings) : 0));
    }

    public double FromSum(double sum) => Curvature > 0 ? Math.Sqrt(sum) : sum;

    public double ToSum(double cost) => Curvature > 0 ? cost * cost : cost;

    /// <summary>How fast the sum rises with the cost.</summary>
    public double SumPerCost(double cost) => Curvature > 0 ? 2 * cost : 1;
}
