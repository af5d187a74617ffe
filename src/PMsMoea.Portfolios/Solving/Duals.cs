using System.Runtime.CompilerServices;
using PMsMoea.Portfolios.Numerics;
using PMsMoea.Portfolios.Problems;
using PMsMoea.Portfolios.Risk;

namespace PMsMoea.Portfolios.Solving;

/// <summary>
/// The Lagrangian at a solved portfolio, worked out afresh from the problem's data and the solver's multipliers. By convexity,
/// any other portfolio's score is at least this one's plus the change in the sum of its assets' <see cref="Worth"/>, less
/// <see cref="Slack"/>. That one bound checks a solve, prices the assets that it left out, and rules out other choices of pieces.
/// </summary>
internal sealed class Duals(Problem problem)
{
    private readonly double[] _slopes = new double[problem.Assets];
    private readonly double[] _riskSlopes = new double[problem.Assets];
    private readonly double[] _limitPrices = new double[problem.Rows.Length];
    private readonly bool _anyTagged = Array.Exists(problem.Rows, row => row.Tags != Tags.None);

    public Tangent Tangent { get; private set; }

    public double CostPrice { get; private set; }

    /// <summary>Each linear limit's multiplier: positive while its cap holds the portfolio back, and negative for its floor.</summary>
    public ReadOnlySpan<double> LimitPrices => _limitPrices;

    /// <summary>What the bound loses because a priced limit is not on its bound, or the risk's plane does not touch it. At an optimum it is 0.</summary>
    public double Slack { get; private set; }

    /// <summary><paramref name="multipliers"/> has one for each limit, then each hinge. The surface must have measured the portfolio.</summary>
    [MethodImpl(Hot.Path)]
    public void Load(in Tangent tangent, ReadOnlySpan<double> multipliers, ReadOnlySpan<double> levels, RiskSurface? surface)
    {
        var prices = tangent.Prices;
        (Tangent, CostPrice, Slack) = (tangent, prices.Cost, 0);
        if (surface is null)
        {
            Array.Clear(_riskSlopes);
        }
        else
        {
            Slack = surface.WriteSlopes(prices.Risk, multipliers[problem.Rows.Length..], _riskSlopes);
        }

        _riskSlopes.CopyTo(_slopes, 0);
        Vectors.AddScaled(_slopes, -prices.Forgone, problem.Means);
        for (var row = 0; row < problem.Rows.Length; row++)
        {
            var limit = problem.Rows[row];
            if ((_limitPrices[row] = limit.Scale * multipliers[row]) is not 0 and var price)
            {
                Vectors.AddScaled(_slopes, limit.Tags == Tags.None ? price : 0, limit.Coefficients);
                Slack += Math.Max(price * ((price > 0 ? limit.Most : limit.Least) - levels[row]), 0);
            }
        }
    }

    /// <summary>The Lagrangian's slope in an asset's weight, from all but the cost.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Slope(int asset, in Piece piece) => _anyTagged ? _slopes[asset] + TaggedSlope(asset, piece) : _slopes[asset];

    /// <summary>The slope of the risk in an asset's weight, or 0 if risk has no price.</summary>
    public double RiskSlope(int asset) => Tangent.Prices.Risk is > 1e-100 and var price ? _riskSlopes[asset] / price : 0;

    /// <summary>An asset's term of the bound: that slope times its weight, plus its exact cost at the cost's price.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Worth(int asset, in Piece piece, double weight) => (Slope(asset, piece) * weight) + (CostPrice * problem.CostOf(asset, piece, weight));

    /// <summary>The least that an asset's term can be within a piece.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double LeastWorth(int asset, in Piece piece) => Worth(asset, piece, BestWeight(asset, piece, Slope(asset, piece), 0, 0));

    /// <summary>
    /// The weight in a piece that minimises slope x w + curvature x (w - centre)^2 / 2 plus the priced cost. The kink of the cost
    /// at the holding absorbs that much of the slope there, and what is left over the curvature is the trade: a soft threshold.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double BestWeight(int asset, in Piece piece, double slope, double curvature, double centre)
    {
        var (held, kink) = (problem.Cost.Holdings[asset], CostPrice * problem.Cost.Rates[asset]);
        var atHeld = slope + (curvature * (held - centre));
        var trade = (Vectors.Clamp(atHeld, -kink, kink) - atHeld) / (curvature + (2 * problem.Cost.Curvatures[asset] * CostPrice) + 1e-300);
        return piece.Nearest(held + trade);
    }

    /// <summary>How fast the score would fall as the weight rose, and as it fell. At an optimum neither is positive.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (double Rise, double Fall) Urges(int asset, in Piece piece, double weight)
    {
        var (trade, kink) = (weight - problem.Cost.Holdings[asset], CostPrice * problem.Cost.Rates[asset]);
        var slope = Slope(asset, piece) + (2 * problem.Cost.Curvatures[asset] * CostPrice * trade);
        return (
            weight < piece.High ? -slope - (trade >= 0 ? kink : -kink) : double.NegativeInfinity,
            weight > piece.Low ? slope + (trade > 0 ? kink : -kink) : double.NegativeInfinity);
    }

    private double TaggedSlope(int asset, in Piece piece)
    {
        var slope = 0.0;
        for (var row = 0; row < problem.Rows.Length; row++)
        {
            slope += problem.Rows[row].Tags == Tags.None ? 0 : _limitPrices[row] * problem.Rows[row].Coefficient(asset, piece);
        }

        return slope;
    }
}
