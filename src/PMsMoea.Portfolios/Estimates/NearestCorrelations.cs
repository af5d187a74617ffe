using MathNet.Numerics.LinearAlgebra;

namespace PMsMoea.Portfolios.Estimates;

/// <summary>Higham's nearest correlation matrix: the valid one with the least sum of squared changes.</summary>
internal static class NearestCorrelations
{
    /// <summary>Each step finds every eigenvalue, so a larger matrix would keep its refusal waiting.</summary>
    public const int MostAssets = 300;

    private const int MostSteps = 500;
    private const int Decimals = 4;

    /// <summary>Well under the last of the decimals that are kept.</summary>
    private const double Settled = 2e-6;

    /// <summary>Takes and gives each asset's correlations with those before it. They come rounded, and are valid as they read.</summary>
    public static double[][] Of(double[][] correlations)
    {
        var nearest = Project(Matrix<double>.Build.Dense(
            correlations.Length, correlations.Length, (i, j) => i == j ? 1 : correlations[Math.Max(i, j)][Math.Min(i, j)]));

        // The nearest matrix is singular, so rounding may tip it over. Drawing it toward no correlation makes room.
        for (var room = 0.0; ; room = Math.Clamp(2 * room, Settled, 1))
        {
            double[][] rounded = [.. correlations.Select((row, i) => row.Select((_, j) => Math.Round((1 - room) * nearest[i, j], Decimals)).ToArray())];
            if (Correlations.Root(rounded) is not null)
            {
                return rounded;
            }
        }
    }

    /// <summary>
    /// Projects in turn on the semidefinite matrices and on those with ones on the diagonal. Dykstra's correction takes back
    /// the last projection before the next, without which the limit would be valid but not the nearest.
    /// </summary>
    private static Matrix<double> Project(Matrix<double> matrix)
    {
        var correction = Matrix<double>.Build.SameAs(matrix);
        for (var step = 0; step < MostSteps; step++)
        {
            var corrected = matrix - correction;
            var eigen = corrected.Evd(Symmetricity.Symmetric);
            var (values, vectors) = (eigen.EigenValues.Real(), eigen.EigenVectors);
            matrix = vectors.MapIndexed((_, k, entry) => entry * Math.Max(values[k], 0)).TransposeAndMultiply(vectors);
            correction = matrix - corrected;

            var offOne = (matrix.Diagonal() - 1).AbsoluteMaximum();
            matrix.SetDiagonal(Vector<double>.Build.Dense(matrix.RowCount, 1));
            if (offOne < Settled)
            {
                break;
            }
        }

        return matrix;
    }
}
