using PMsMoea.Portfolios.Numerics;

namespace PMsMoea.Portfolios.HoldingOut;

/// <summary>The portfolios around one on its front, each weighted by its nearness, over which noise is smoothed.</summary>
internal sealed class Neighbourhood
{
    private readonly int _centre;
    private readonly List<(int Portfolio, double Weight)> _members = [];
    private readonly double _total;

    /// <summary>With a <paramref name="radius"/> of 0 the portfolio is alone, and smoothing changes nothing.</summary>
    public Neighbourhood(Places places, int centre, double radius)
    {
        _centre = centre;
        for (var portfolio = 0; portfolio < places.Count; portfolio++)
        {
            var nearness = portfolio == centre ? 1 : 1 - (places.SquaredDistance(centre, places, portfolio) / (radius * radius));
            if (nearness > 0)
            {
                _members.Add((portfolio, nearness * nearness));
                _total += nearness * nearness;
            }
        }
    }

    /// <summary>
    /// The centre's value on a weighted least-squares line of <paramref name="values"/> against <paramref name="along"/>.
    /// A plain average would pull the ends of the front inward, and so flatten a slope that is real.
    /// </summary>
    public double Smooth(double[] values, double[] along)
    {
        // Offsets from the centre are exactly 0 among equals, which leaves no rounding noise to fit a slope to.
        var (meanOffset, meanValue) = (0.0, 0.0);
        var (least, most) = (values[_centre], values[_centre]);
        foreach (var (portfolio, weight) in _members)
        {
            meanOffset += weight / _total * (along[portfolio] - along[_centre]);
            meanValue += weight / _total * values[portfolio];
            (least, most) = (Math.Min(least, values[portfolio]), Math.Max(most, values[portfolio]));
        }

        var (spread, comovement) = (0.0, 0.0);
        foreach (var (portfolio, weight) in _members)
        {
            var offset = along[portfolio] - along[_centre] - meanOffset;
            spread += weight * offset * offset;
            comovement += weight * offset * (values[portfolio] - meanValue);
        }

        var slope = spread > 0 ? comovement / spread : 0;
        return Vectors.Clamp(meanValue - (slope * meanOffset), least, most);
    }
}
