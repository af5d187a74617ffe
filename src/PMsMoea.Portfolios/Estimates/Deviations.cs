using PMsMoea.Portfolios.Histories;
using PMsMoea.Portfolios.Numerics;

namespace PMsMoea.Portfolios.Estimates;

/// <summary>Returns less their means: the T x N matrix X, whose covariance is X'X / T.</summary>
internal sealed class Deviations
{
    public Deviations(ReturnTable table, IReadOnlyList<int> assets)
    {
        Periods = table.Periods;
        ByAsset = [.. assets.Select(asset => table.Returns(asset).ToArray())];
        Means = Array.ConvertAll(ByAsset, Enumerable.Average);
        for (var i = 0; i < Assets; i++)
        {
            for (var t = 0; t < Periods; t++)
            {
                ByAsset[i][t] -= Means[i];
            }
        }

        Gram = LowerProducts(IsWide ? ByPeriod() : ByAsset);
    }

    public int Periods { get; }

    public int Assets => ByAsset.Length;

    public bool IsWide => Assets > Periods;

    public double[][] ByAsset { get; }

    public double[] Means { get; }

    /// <summary>The lower triangle of X'X, or of XX' when that is smaller. The two have the same trace and norm.</summary>
    public double[][] Gram { get; }

    /// <summary>X times a vector with one entry an asset.</summary>
    public double[] Combine(double[] weights)
    {
        var combined = new double[Periods];
        for (var i = 0; i < Assets; i++)
        {
            for (var t = 0; t < Periods; t++)
            {
                combined[t] += weights[i] * ByAsset[i][t];
            }
        }

        return combined;
    }

    private double[][] ByPeriod() => [.. Enumerable.Range(0, Periods).Select(t => Array.ConvertAll(ByAsset, column => column[t]))];

    private static double[][] LowerProducts(double[][] vectors)
    {
        // A band of vectors stays in cache while each of the others passes it once.
        const int band = 16;
        double[][] products = [.. vectors.Select((_, i) => new double[i + 1])];
        for (var first = 0; first < vectors.Length; first += band)
        {
            for (var i = first; i < vectors.Length; i++)
            {
                for (var j = first; j < first + band && j <= i; j++)
                {
                    products[i][j] = Vectors.Dot(vectors[i], vectors[j]);
                }
            }
        }

        return products;
    }
}
