using PMsMoea.Portfolios.Numerics;

namespace PMsMoea.Portfolios.Estimates;

/// <summary>
/// Tests a matrix of correlations, given as each asset's with those before it. They are possible together when the matrix
/// is positive semidefinite, which is to say that no mix of the assets has a negative variance.
/// </summary>
internal static class Correlations
{
    /// <summary>Added to the diagonal, this makes a singular matrix definite and leaves an impossible one impossible.</summary>
    private const double Ridge = 1e-10;

    /// <summary>A pivot that fails is raised to this, which is well under any that the ridge lets pass.</summary>
    private const double FailedPivot = 1e-13;

    /// <summary>Each asset of a conflict costs a factorisation to find, and a message names only the first few.</summary>
    private const int MostSingledOut = 30;

    /// <summary>Rows whose dot products are the correlations; null if they are impossible.</summary>
    public static AssetRows? Root(double[][] correlations)
    {
        var (factor, all) = (new Cholesky(), Enumerable.Range(0, correlations.Length).ToArray());
        if (FirstFailure(factor, correlations, all, ridge: 0) is not null && FirstFailure(factor, correlations, all, Ridge) is not null)
        {
            return null;
        }

        var root = new AssetRows(all.Length, all.Length);
        foreach (var row in all)
        {
            for (var column = 0; column <= row; column++)
            {
                root.Write(row)[column] = factor.Lower(row, column);
            }
        }

        return root;
    }

    /// <summary>
    /// Assets whose correlations are impossible together, and would be possible without any one of them. The asset at which
    /// the factorisation first fails is needed, and those after it are not. It moves to the front, and the search repeats.
    /// </summary>
    public static int[] Conflict(double[][] correlations)
    {
        var (factor, order) = (new Cholesky(), Enumerable.Range(0, correlations.Length).ToArray());
        for (var needed = 0; needed < MostSingledOut && FirstFailure(factor, correlations, order, Ridge) is int last && last >= needed; needed++)
        {
            order = [order[last], .. order[..last]];
        }

        return [.. order[..((FirstFailure(factor, correlations, order, Ridge) ?? order.Length - 1) + 1)].Order()];
    }

    /// <summary>Factors the matrix of these assets, and returns the place of the first whose pivot is not above 0.</summary>
    private static int? FirstFailure(Cholesky factor, double[][] correlations, int[] assets, double ridge)
    {
        factor.Resize(assets.Length);
        for (var i = 0; i < assets.Length; i++)
        {
            var row = factor.Row(i);
            for (var j = 0; j < i; j++)
            {
                row[j] = correlations[Math.Max(assets[i], assets[j])][Math.Min(assets[i], assets[j])];
            }

            row[i] = 1 + ridge;
        }

        return factor.Factor(FailedPivot) ? null : Enumerable.Range(0, assets.Length).First(i => !(Math.Pow(factor.Lower(i, i), 2) > 2 * FailedPivot));
    }
}
