using PMsMoea.Portfolios.Histories;
using PMsMoea.Portfolios.Numerics;

namespace PMsMoea.Portfolios.Estimates;

/// <summary>How much each period of a table counts.</summary>
internal static class PeriodWeights
{
    /// <summary>Past this many halvings a weight stays as it is: too small to matter, and still safe to divide by.</summary>
    private const double MostHalvings = 200;

    /// <summary>Weights that total 1, all above 0. They are equal unless there is a half-life.</summary>
    public static double[] Of(ReturnTable table, double? halfLife)
    {
        var weights = new double[table.Periods];
        for (var t = 0; t < weights.Length; t++)
        {
            var age = table.PlaceOf(weights.Length - 1) - table.PlaceOf(t);
            weights[t] = halfLife is { } periods ? Math.Pow(0.5, Math.Min(age / periods, MostHalvings)) : 1;
        }

        Vectors.Scale(weights, 1 / Vectors.Sum(weights));
        return weights;
    }

    /// <summary>Kish's measure: the number of equally weighted periods that would make a mean as precise.</summary>
    public static double EffectiveCount(double[] weights) =>
        weights[0] == weights[^1] ? weights.Length : 1 / Vectors.Dot(weights, weights);
}
