using PMsMoea.Portfolios.Estimates;
using PMsMoea.Portfolios.Numerics;

namespace PMsMoea.Portfolios.HoldingOut;

/// <summary>The mean and the variance of a series whose periods have these weights, which total 1.</summary>
internal sealed class SeriesStatistics(double[] weights)
{
    /// <summary>The normal distribution's 95th percentile, which ends a 90% interval.</summary>
    private const double Z = 1.6448536269514722;

    private readonly double _freedom = PeriodWeights.EffectiveCount(weights) - 1;

    public double Mean(double[] series) => Vectors.Dot(weights, series);

    public double Variance(double[] series)
    {
        var (mean, sum) = (Mean(series), 0.0);
        for (var t = 0; t < series.Length; t++)
        {
            sum += weights[t] * (series[t] - mean) * (series[t] - mean);
        }

        return sum;
    }

    /// <summary>Half the width of Student's 90% interval for the mean of a series with this <see cref="Variance"/>.</summary>
    public double Margin(double variance)
    {
        // Student's percentile by its Cornish-Fisher expansion, which is within 0.001 from 14 degrees of freedom.
        var first = (Math.Pow(Z, 3) + Z) / 4;
        var second = ((5 * Math.Pow(Z, 5)) + (16 * Math.Pow(Z, 3)) + (3 * Z)) / 96;
        return (Z + (first / _freedom) + (second / (_freedom * _freedom))) * Math.Sqrt(variance / _freedom);
    }
}
