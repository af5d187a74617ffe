using PMsMoea.Portfolios.Histories;
using PMsMoea.Portfolios.Numerics;

namespace PMsMoea.Portfolios.Estimates;

/// <summary>Ledoit and Wolf's (2004) covariance: (1 - Intensity) S + Intensity x MeanVariance x I, where S divides by T.</summary>
internal readonly record struct LedoitWolf(double Intensity, double MeanVariance)
{
    public static LedoitWolf Fit(ReturnTable table) => Fit(new Deviations(table, [.. Enumerable.Range(0, table.Assets.Count)]));

    public static LedoitWolf Fit(Deviations deviations)
    {
        double periods = deviations.Periods;
        var trace = deviations.Gram.Sum(row => row[^1]) / periods;
        var squaredNorm = deviations.Gram.Sum(row => (2 * Vectors.Dot(row, row)) - (row[^1] * row[^1])) / (periods * periods);
        var meanVariance = trace / deviations.Assets;

        var distanceToTarget = squaredNorm - (trace * meanVariance);
        var samplingError = ((SquaredLengths(deviations).Sum(length => length * length) / periods) - squaredNorm) / periods;

        // Where S is the target already, to within rounding, there is nothing to shrink.
        var intensity = distanceToTarget > 1e-14 * squaredNorm ? Math.Clamp(samplingError / distanceToTarget, 0, 1) : 0;
        return new LedoitWolf(intensity, meanVariance);
    }

    private static double[] SquaredLengths(Deviations deviations)
    {
        var lengths = new double[deviations.Periods];
        foreach (var column in deviations.ByAsset)
        {
            for (var t = 0; t < lengths.Length; t++)
            {
                lengths[t] += column[t] * column[t];
            }
        }

        return lengths;
    }
}
