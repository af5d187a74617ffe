namespace PMsMoea.Portfolios.Estimates;

/// <summary>Solves a symmetric, positive definite system.</summary>
internal sealed class Cholesky
{
    /// <summary>A row that earlier rows explain to within this share of its diagonal repeats them.</summary>
    private const double Singular = 1e-11;

    private readonly double[][] _factor;

    private Cholesky(double[][] factor) => _factor = factor;

    /// <summary>Factors scale x A + ridge x I from A's lower triangle; null if that is singular.</summary>
    public static Cholesky? Of(double[][] lower, double scale, double ridge)
    {
        var factor = new double[lower.Length][];
        for (var i = 0; i < lower.Length; i++)
        {
            var row = factor[i] = new double[i + 1];
            for (var j = 0; j < i; j++)
            {
                row[j] = ((scale * lower[i][j]) - Deviations.Dot(row.AsSpan(0, j), factor[j])) / factor[j][j];
            }

            var diagonal = (scale * lower[i][i]) + ridge;
            var pivot = diagonal - Deviations.Dot(row.AsSpan(0, i), row);
            if (pivot <= Singular * diagonal)
            {
                return null;
            }

            row[i] = Math.Sqrt(pivot);
        }

        return new Cholesky(factor);
    }

    public double[] Solve(double[] right)
    {
        var solution = new double[right.Length];
        for (var i = 0; i < solution.Length; i++)
        {
            solution[i] = (right[i] - Deviations.Dot(solution.AsSpan(0, i), _factor[i])) / _factor[i][i];
        }

        for (var i = solution.Length - 1; i >= 0; i--)
        {
            solution[i] /= _factor[i][i];
            for (var j = 0; j < i; j++)
            {
                solution[j] -= _factor[i][j] * solution[i];
            }
        }

        return solution;
    }
}
