using PMsMoea.Portfolios.Numerics;

namespace PMsMoea.Portfolios.Estimates;

/// <summary>
/// A covariance in factor form: entry (i, j) is the dot product of two assets' loadings, plus the specific variance where
/// i is j. A sample has a factor for each period, and a shrinkage target adds to that, so no N x N matrix is needed.
/// </summary>
internal sealed record Covariance(AssetRows Loadings, double[] Specific)
{
    public double this[int first, int second] => Vectors.Dot(Loadings[first], Loadings[second]) + (first == second ? Specific[first] : 0);

    /// <summary>Each asset's covariance with a portfolio, which has a weight for every asset.</summary>
    public double[] Times(double[] weights)
    {
        var exposures = new double[Loadings.Stride];
        Loadings.Combine([.. Enumerable.Range(0, weights.Length)], weights, exposures);
        var product = new double[weights.Length];
        for (var asset = 0; asset < product.Length; asset++)
        {
            product[asset] = Vectors.Dot(Loadings[asset], exposures) + (Specific[asset] * weights[asset]);
        }

        return product;
    }

    /// <summary>A share of a sample's covariance, with further factors and specific variances at 0 for a target to fill in.</summary>
    public static Covariance ShareOf(Deviations sample, double share, int furtherFactors = 0)
    {
        var loadings = new AssetRows(sample.Rows.Assets, sample.Rows.Length + furtherFactors);
        foreach (var asset in sample.Varying)
        {
            Vectors.AddScaled(loadings.Write(asset), Math.Sqrt(share), sample.Rows[asset][..sample.Rows.Length]);
        }

        return new Covariance(loadings, new double[loadings.Assets]);
    }
}
