using System.Runtime.CompilerServices;
using PMsMoea.Portfolios.Numerics;

namespace PMsMoea.Portfolios.Refinement;

/// <summary>The Newton direction for the free weights, among the directions that keep their total.</summary>
internal sealed class NewtonStep(SetObjective objective, double costCurvature, int capacity)
{
    // Past this many free weights, conjugate gradients beat a factorisation.
    private const int LargestFactor = 96;

    // Where the objective is flat, as return and CVaR are, this turns the step into a long slide that the line search cuts short.
    private const double Ridge = 1e-9;

    private readonly int _stride = Math.Min(capacity, LargestFactor);
    private readonly double[] _matrix = new double[Math.Min(capacity, LargestFactor) * Math.Min(capacity, LargestFactor)];
    private readonly double[] _rows = new double[objective.MostOuterRows * capacity];
    private readonly double[] _residual = new double[capacity];
    private readonly double[] _search = new double[capacity];
    private readonly double[] _product = new double[capacity];
    private int _rowCount;
    private double _diagonal;

    /// <summary><paramref name="slopes"/> and <paramref name="step"/> have an entry for each of <paramref name="positions"/>.</summary>
    [MethodImpl(Hot.Path)]
    public void Solve(ReadOnlySpan<int> positions, ReadOnlySpan<double> sides, ReadOnlySpan<double> slopes, Span<double> step)
    {
        objective.Surface?.Focus(positions);
        _rowCount = objective.WriteOuterRows(positions, sides, _rows);
        _diagonal = (2 * costCurvature * objective.Prices.Cost) + Ridge;
        if (positions.Length <= LargestFactor)
        {
            Assemble(positions.Length);
            Factorise(slopes, step);
        }
        else
        {
            Iterate(slopes, step);
        }
    }

    /// <summary>Builds the Hessian in the first size - 1 weights, with the last taking up whatever they change by.</summary>
    [MethodImpl(Hot.Path)]
    private void Assemble(int size)
    {
        if (objective.Surface is { } surface)
        {
            surface.WriteHessian(objective.Prices.Risk, _matrix, _stride);
        }
        else
        {
            Array.Clear(_matrix);
        }

        var last = size - 1;
        var lastRow = Row(last, size);
        for (var r = 0; r < _rowCount; r++)
        {
            var outer = _rows.AsSpan(r * size, size);
            for (var a = 0; a < last; a++)
            {
                outer[a] -= outer[last];
            }
        }

        for (var a = 0; a < last; a++)
        {
            var row = Row(a, a + 1);
            var shared = lastRow[last] + _diagonal - lastRow[a];
            for (var b = 0; b < row.Length; b++)
            {
                row[b] += shared - lastRow[b];
            }

            row[a] += _diagonal;
            for (var r = 0; r < _rowCount; r++)
            {
                Vectors.AddScaled(row, _rows[(r * size) + a], _rows.AsSpan(r * size, a + 1));
            }
        }
    }

    /// <summary>Cholesky's method in place, with each diagonal entry kept as its reciprocal.</summary>
    [MethodImpl(Hot.Path)]
    private void Factorise(ReadOnlySpan<double> slopes, Span<double> step)
    {
        var last = slopes.Length - 1;
        for (var a = 0; a < last; a++)
        {
            var row = Row(a, a + 1);
            for (var b = 0; b < a; b++)
            {
                var earlier = Row(b, b + 1);
                row[b] = (row[b] - Vectors.Dot(row[..b], earlier)) * earlier[b];
            }

            // Twin assets, or fewer periods than assets, leave a pivot that is only rounding.
            var pivot = row[a] - Vectors.Dot(row[..a], row);
            row[a] = 1 / Math.Sqrt(double.MaxNative(pivot, (1e-13 * row[a]) + Ridge));
            step[a] = (slopes[last] - slopes[a] - Vectors.Dot(row[..a], step)) * row[a];
        }

        for (var a = last - 1; a >= 0; a--)
        {
            var row = Row(a, a + 1);
            step[a] *= row[a];
            Vectors.AddScaled(step, -step[a], row[..a]);
        }

        step[last] = -Vectors.Sum(step[..last]);
    }

    /// <summary>Conjugate gradients, stopped early: the next Newton step takes up what is left.</summary>
    [MethodImpl(Hot.Path)]
    private void Iterate(ReadOnlySpan<double> slopes, Span<double> step)
    {
        var size = slopes.Length;
        Span<double> residual = _residual.AsSpan(0, size), search = _search.AsSpan(0, size), product = _product.AsSpan(0, size);
        step.Clear();
        residual.Clear();
        Vectors.AddScaled(residual, -1, slopes);
        Centre(residual);
        residual.CopyTo(search);
        var error = Vectors.Dot(residual, residual);
        var enough = 1e-4 * error;
        for (var round = 0; round < 60 && error > enough; round++)
        {
            product.Clear();
            objective.Surface?.MultiplyHessian(objective.Prices.Risk, search, product);
            Vectors.AddScaled(product, _diagonal, search);
            for (var r = 0; r < _rowCount; r++)
            {
                var outer = _rows.AsSpan(r * size, size);
                Vectors.AddScaled(product, Vectors.Dot(outer, search), outer);
            }

            Centre(product);
            var length = error / Vectors.Dot(search, product);
            if (!(length > 0 && double.IsFinite(length)))
            {
                break;
            }

            Vectors.AddScaled(step, length, search);
            Vectors.AddScaled(residual, -length, product);
            var previous = error;
            error = Vectors.Dot(residual, residual);
            Vectors.Scale(search, error / previous);
            Vectors.AddScaled(search, 1, residual);
        }

        Centre(step);
    }

    [MethodImpl(Hot.Path)]
    private static void Centre(Span<double> values)
    {
        var mean = Vectors.Sum(values) / values.Length;
        foreach (ref var value in values)
        {
            value -= mean;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<double> Row(int row, int length) => _matrix.AsSpan(row * _stride, length);
}
