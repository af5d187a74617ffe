using System.Runtime.CompilerServices;
using PMsMoea.Portfolios.Numerics;

namespace PMsMoea.Portfolios.Solving;

/// <summary>
/// Solves for a Newton step in some of the free quantities, while the steps of the others are given.
/// A small system is factored. A large one is solved by conjugate gradients, stopped early: the next step takes up what is left.
/// </summary>
internal sealed class NewtonSystem(Subproblem subproblem)
{
    private const int LargestFactor = 72;

    /// <summary>Without a curved cost on the diagonal, conjugate gradients converge slowly, and factoring pays for much longer.</summary>
    private const int LargestFactorOfRiskAlone = 256;

    private const int MostRounds = 60;
    private const double SquaredReduction = 1e-4;

    private readonly ReducedHessian _hessian = new(subproblem);
    private readonly Cholesky _factor = new();
    private double[] _matrix = [], _residual = [], _search = [], _product = [], _preconditioned = [], _small = [], _masked = [];
    private int[] _unknowns = [];
    private bool _isWritten;

    /// <summary>False if only the scalarisation is curved, so that most steps are slides with no length of their own.</summary>
    public bool IsCurved => _hessian.HasCurvedCost || _hessian.HasCurvedRisk;

    [MethodImpl(Hot.Path)]
    public void Load(ReadOnlySpan<int> columns, ReadOnlySpan<Triple> slopes, in Tangent tangent)
    {
        // Where the Hessian is a multiple of Z'Z plus a low rank, the preconditioner is all but exact and pays much sooner.
        _hessian.Load(columns, slopes, tangent);
        var size = columns.Length;
        _isWritten = size <= (!_hessian.HasCurvedRisk ? 12 + _hessian.BasicWeights : _hessian.HasCurvedCost ? LargestFactor : LargestFactorOfRiskAlone);
        if (_isWritten)
        {
            _hessian.Write(Buffers.Take(ref _matrix, size * size));
        }
    }

    /// <summary>Writes the entries of <paramref name="step"/> that are not given.</summary>
    [MethodImpl(Hot.Path)]
    public void Solve(ReadOnlySpan<double> gradient, ReadOnlySpan<bool> isGiven, Span<double> step)
    {
        var residual = Buffers.Take(ref _residual, step.Length);
        var anyMoved = false;
        for (var a = 0; a < step.Length; a++)
        {
            step[a] = isGiven[a] ? step[a] : 0;
            anyMoved |= step[a] != 0;
        }

        residual.Clear();
        if (anyMoved)
        {
            Multiply(step, residual);
        }

        for (var a = 0; a < step.Length; a++)
        {
            residual[a] = isGiven[a] ? 0 : -gradient[a] - residual[a];
        }

        if (_isWritten)
        {
            Factor(residual, isGiven, step);
        }
        else
        {
            Iterate(residual, isGiven, step);
        }
    }

    /// <summary>The second derivative of the merit along a step.</summary>
    [MethodImpl(Hot.Path)]
    public double Curvature(ReadOnlySpan<double> step)
    {
        var product = Buffers.Take(ref _product, step.Length);
        Multiply(step, product);
        return Vectors.Dot(step, product);
    }

    [MethodImpl(Hot.Path)]
    private void Multiply(ReadOnlySpan<double> step, Span<double> product)
    {
        if (!_isWritten)
        {
            _hessian.Multiply(step, product);
            return;
        }

        for (var a = 0; a < step.Length; a++)
        {
            var row = _matrix.AsSpan(a * step.Length, a + 1);
            product[a] = Vectors.Dot(row, step);
            Vectors.AddScaled(product, step[a], row[..a]);
        }
    }

    [MethodImpl(Hot.Path)]
    private void Factor(Span<double> residual, ReadOnlySpan<bool> isGiven, Span<double> step)
    {
        var unknowns = Buffers.Take(ref _unknowns, step.Length);
        var count = 0;
        for (var a = 0; a < step.Length; a++)
        {
            (unknowns[count], residual[count]) = (a, residual[a]);
            count += isGiven[a] ? 0 : 1;
        }

        _factor.Resize(count);
        for (var i = 0; i < count; i++)
        {
            var source = _matrix.AsSpan(unknowns[i] * step.Length, step.Length);
            var row = _factor.Row(i);
            for (var j = 0; j < row.Length; j++)
            {
                row[j] = source[unknowns[j]];
            }
        }

        // Twin assets, or fewer periods than assets, leave pivots that are only rounding.
        _factor.Factor(Tolerance.Singular);
        _factor.Solve(residual);
        for (var i = 0; i < count; i++)
        {
            step[unknowns[i]] = residual[i];
        }
    }

    [MethodImpl(Hot.Path)]
    private void Iterate(Span<double> residual, ReadOnlySpan<bool> isGiven, Span<double> step)
    {
        var size = step.Length;
        Span<double> search = Buffers.Take(ref _search, size), product = Buffers.Take(ref _product, size);
        var preconditioned = Buffers.Take(ref _preconditioned, size);
        FactorPreconditioner(isGiven);
        Precondition(residual, search);
        var error = Vectors.Dot(residual, search);
        var enough = SquaredReduction * error;
        for (var round = 0; round < MostRounds && error > enough; round++)
        {
            _hessian.Multiply(search, product);
            var length = error / Vectors.Dot(search, product);
            if (!(length > 0 && double.IsFinite(length)))
            {
                return;
            }

            Vectors.AddScaled(step, length, search);
            for (var a = 0; a < size; a++)
            {
                residual[a] -= isGiven[a] ? 0 : length * product[a];
            }

            Precondition(residual, preconditioned);
            var previous = error;
            error = Vectors.Dot(residual, preconditioned);
            Vectors.Scale(search, error / previous);
            Vectors.AddScaled(search, 1, preconditioned);
        }
    }

    /// <summary>
    /// The preconditioner is Z'Z = I + W'W, which measures a step by how far the weights move. By Woodbury's identity its
    /// inverse is I - W'(I + WW')^-1 W, and that inner matrix has only a row for each basic weight.
    /// </summary>
    [MethodImpl(Hot.Path)]
    private void FactorPreconditioner(ReadOnlySpan<bool> isGiven)
    {
        var size = isGiven.Length;
        var masked = Buffers.Take(ref _masked, _hessian.BasicWeights * size);
        _factor.Resize(_hessian.BasicWeights);
        for (var b = 0; b < _hessian.BasicWeights; b++)
        {
            Span<double> rates = masked.Slice(b * size, size), source = _hessian.W(b), row = _factor.Row(b);
            for (var a = 0; a < rates.Length; a++)
            {
                rates[a] = isGiven[a] ? 0 : source[a];
            }

            for (var other = 0; other <= b; other++)
            {
                row[other] = Vectors.Dot(rates, masked.Slice(other * size, size));
            }

            row[b] += 1;
        }

        _factor.Factor(Tolerance.Singular);
    }

    [MethodImpl(Hot.Path)]
    private void Precondition(ReadOnlySpan<double> residual, Span<double> result)
    {
        var small = Buffers.Take(ref _small, _hessian.BasicWeights);
        for (var b = 0; b < small.Length; b++)
        {
            small[b] = Vectors.Dot(residual, _masked.AsSpan(b * residual.Length));
        }

        _factor.Solve(small);
        residual.CopyTo(result);
        for (var b = 0; b < small.Length; b++)
        {
            Vectors.AddScaled(result, -small[b], _masked.AsSpan(b * residual.Length, residual.Length));
        }
    }
}
