using PMsMoea.Portfolios.Figures;
using PMsMoea.Portfolios.Fronts;
using PMsMoea.Portfolios.Models;
using PMsMoea.Portfolios.Picks;

namespace PMsMoea.Portfolios.HoldingOut;

/// <summary>
/// Where each portfolio lies on its front, with every objective running from 0 at its least there to 1 at its most.
/// Two fronts fitted to different periods have different figures, but the same places.
/// </summary>
internal sealed class Places
{
    private readonly Axis _return;
    private readonly Axis _risk;
    private readonly Axis _cost;

    /// <summary>
    /// A front with a cost narrows to a point at the current holdings. A refit is stretched so that this point lies where
    /// it does on the <paramref name="original"/>, or a small trade would be matched with a larger one, and none with some.
    /// </summary>
    public Places(Front front, Places? original = null)
    {
        _return = Axis.Of(front, portfolio => portfolio.Return);

        // As a variance, the one riskiest asset would set the scale and crowd every other portfolio into a corner.
        _risk = Axis.Of(front, portfolio => Annual.Risk(portfolio.Risk, front.Model.Risk, periodsPerYear: null));
        _cost = Axis.Of(front, portfolio => portfolio.Cost);
        if (original is not null && front.Model.Cost != CostMeasure.None)
        {
            (_return, _risk) = (_return.AlignedWith(original._return), _risk.AlignedWith(original._risk));
        }
    }

    public int Count => _return.Portfolios.Length;

    /// <summary>From a portfolio of this front to one of <paramref name="other"/>, which may be the same front.</summary>
    public double SquaredDistance(int portfolio, Places other, int otherPortfolio)
    {
        var byReturn = _return.Portfolios[portfolio] - other._return.Portfolios[otherPortfolio];
        var byRisk = _risk.Portfolios[portfolio] - other._risk.Portfolios[otherPortfolio];
        var byCost = _cost.Portfolios[portfolio] - other._cost.Portfolios[otherPortfolio];
        return (byReturn * byReturn) + (byRisk * byRisk) + (byCost * byCost);
    }

    /// <summary>The portfolio of <paramref name="other"/> that lies nearest to this one's place.</summary>
    public int Counterpart(int portfolio, Places other)
    {
        var (nearest, least) = (0, double.PositiveInfinity);
        for (var candidate = 0; candidate < other.Count; candidate++)
        {
            var distance = SquaredDistance(portfolio, other, candidate);
            if (distance < least)
            {
                (nearest, least) = (candidate, distance);
            }
        }

        return nearest;
    }

    /// <summary>One objective, scaled, for each portfolio and for the current holdings, which may lie beyond either end.</summary>
    private sealed record Axis(double[] Portfolios, double Holdings)
    {
        private bool SpansHoldings => Holdings is >= -Weights.Noise and <= 1 + Weights.Noise;

        public static Axis Of(Front front, Func<Portfolio, double> objective)
        {
            double[] values = [.. front.Portfolios.Select(objective)];
            var (least, most) = (values.Min(), values.Max());
            var scale = FrontLimits.Exceeds(most, least) ? 1 / (most - least) : 0;
            return new Axis(Array.ConvertAll(values, value => (value - least) * scale), (objective(front.Current) - least) * scale);
        }

        /// <summary>Each side of the holdings is stretched evenly, and the ends stay.</summary>
        public Axis AlignedWith(Axis original) => SpansHoldings && original.SpansHoldings
            ? new Axis(Array.ConvertAll(Portfolios, place => Moved(place, original.Holdings)), original.Holdings)
            : this;

        private double Moved(double place, double holdingsTo) => (place - Holdings) switch
        {
            < -Weights.Noise and var offset => holdingsTo + (offset * holdingsTo / Holdings),
            > Weights.Noise and var offset => holdingsTo + (offset * (1 - holdingsTo) / (1 - Holdings)),
            _ => holdingsTo,
        };
    }
}
