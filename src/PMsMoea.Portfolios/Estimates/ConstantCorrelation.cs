using PMsMoea.Portfolios.Numerics;

namespace PMsMoea.Portfolios.Estimates;

/// <summary>
/// Ledoit and Wolf's covariance with the constant-correlation target. The target has each asset's own deviation s_i, and
/// the mean correlation r between every pair. Each sum over pairs is taken as a sum over periods, so no N x N matrix is formed.
/// </summary>
internal static class ConstantCorrelation
{
    public static Covariance Shrink(Deviations sample)
    {
        // With one pair, its correlation is the mean already.
        if (sample.Varying.Length < 3)
        {
            return Covariance.ShareOf(sample, 1);
        }

        var correlation = MeanCorrelation(sample);
        var intensity = Intensity(sample, correlation);
        return correlation >= 0 ? WithOneFactor(sample, correlation, intensity) : WithAFactorEach(sample, correlation, intensity);
    }

    /// <summary>The variance of the summed standardised returns is the sum of all correlations, the N ones included.</summary>
    private static double MeanCorrelation(Deviations sample)
    {
        double count = sample.Varying.Length;
        var sum = sample.SumByPeriod((asset, x) => x / sample.StandardDeviations[asset]);
        return Math.Min((Vectors.Dot(sum, sum) - count) / (count * (count - 1)), 1);
    }

    private static double Intensity(Deviations sample, double correlation)
    {
        var deviations = sample.StandardDeviations;
        var (sumOfSquares, sumOfFourths) = (deviations.Sum(s => s * s), deviations.Sum(s => s * s * s * s));

        // With m the sum of s_j y_j, E[m^2] is the sum of s_i s_j S_ij over all i and j.
        var mix = sample.SumByPeriod((asset, x) => x * deviations[asset]);
        var mixVariance = Vectors.Dot(mix, mix);

        // Gamma is the sum over pairs of (r s_i s_j - S_ij)^2. Expand the square, and take i = j out of each of the three sums.
        var distance = (correlation * correlation * ((sumOfSquares * sumOfSquares) - sumOfFourths))
            - (2 * correlation * (mixVariance - sumOfFourths))
            + (sample.SquaredNorm - sumOfFourths);

        // Rho is the sum of var(y_i^2), plus r times the sum over pairs of (s_j / s_i) cov(y_i^2, y_i y_j).
        // Over all i and j that last sum is E[m times the sum of y_i^3 / s_i] - E[m^2], and its terms with i = j are the first sum.
        var fourths = sample.SumByPeriod((_, x) => x * x * x * x);
        var ofVariances = sample.FourthMoment(fourths, Array.ConvertAll(fourths, _ => 1.0)) - sumOfFourths;
        var ofAll = sample.FourthMoment(sample.SumByPeriod((asset, x) => x * x * x / deviations[asset]), mix) - mixVariance;
        return LedoitWolf.BestIntensity(sample, ofVariances + (correlation * (ofAll - ofVariances)), distance);
    }

    /// <summary>The target is r ss' + (1 - r) diag(s^2): one common factor, and the rest specific.</summary>
    private static Covariance WithOneFactor(Deviations sample, double correlation, double intensity)
    {
        var shrunk = Covariance.ShareOf(sample, 1 - intensity, furtherFactors: 1);
        foreach (var asset in sample.Varying)
        {
            var deviation = sample.StandardDeviations[asset];
            shrunk.Loadings.Write(asset)[^1] = Math.Sqrt(intensity * correlation) * deviation;
            shrunk.Specific[asset] = intensity * (1 - correlation) * deviation * deviation;
        }

        return shrunk;
    }

    /// <summary>
    /// One factor cannot make every pair move apart, so a negative r takes the root of the whole matrix of correlations.
    /// Its eigenvalues are 1 + (N - 1) r along the vector of ones and 1 - r across it, so that root is aI + b11'.
    /// </summary>
    private static Covariance WithAFactorEach(Deviations sample, double correlation, double intensity)
    {
        var count = sample.Varying.Length;
        var own = Math.Sqrt(1 - correlation);
        var common = (Math.Sqrt(Math.Max(1 + ((count - 1) * correlation), 0)) - own) / count;
        var shrunk = Covariance.ShareOf(sample, 1 - intensity, furtherFactors: count);
        foreach (var (place, asset) in sample.Varying.Index())
        {
            var scale = Math.Sqrt(intensity) * sample.StandardDeviations[asset];
            var further = shrunk.Loadings.Write(asset)[^count..];
            further.Fill(scale * common);
            further[place] += scale * own;
        }

        return shrunk;
    }
}
