using PMsMoea.Portfolios.Numerics;

namespace PMsMoea.Portfolios.Estimates;

/// <summary>
/// A covariance in factor form: entry (i, j) is the dot product of two assets' loadings, plus the specific variance where
/// i is j. A sample has a factor for each period, and a shrinkage target adds to that, so no N x N matrix is needed.
/// </summary>
internal sealed record Covariance(AssetRows Loadings, double[] Specific)
{
    public double this[int first, int second] => Vectors.Dot(Loadings[first], Loadings[second]) + (first == second ? Specific[first] : 0);
}
