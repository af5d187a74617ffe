using System.Runtime.CompilerServices;
using PMsMoea.Portfolios.Numerics;

namespace PMsMoea.Portfolios.Solving;

/// <summary>
/// The merit's Hessian in the free quantities. A step p in them moves the free weights by p and the basic weights by Wp, where W
/// is part of the tableau. With Z for that whole map, H for the priced Hessians of risk and cost, J for the free quantities' slopes
/// in the three objectives and B for the merit's Hessian in those, it is Z'HZ + J'BJ.
/// </summary>
internal sealed class ReducedHessian(Subproblem subproblem)
{
    /// <summary>Where the merit is flat, as return and CVaR are, this turns a Newton step into a long slide that a bound cuts short.</summary>
    public const double Ridge = 1e-9;

    private int[] _variables = [];
    private double[] _w = [], _j = [], _h = [], _u = [], _direction = [], _product = [];
    private Tangent _tangent;
    private double _costPrice;
    private int _freeWeights;

    public int Size { get; private set; }

    /// <summary>The rows of W. It has none where H is 0, as it is then not needed.</summary>
    public int BasicWeights { get; private set; }

    /// <summary>The cost's Hessian is diagonal, and is H's only term unless the risk is curved.</summary>
    public bool HasCurvedCost => subproblem.HasCurvedCost && _tangent.Prices.Cost > 0;

    public bool HasCurvedRisk => subproblem.CurvedRisk is not null && _tangent.Prices.Risk > 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<double> W(int basic) => _w.AsSpan(basic * Size, Size);

    /// <summary><paramref name="columns"/> are those of the free quantities, weights first, and <paramref name="slopes"/> is J.</summary>
    [MethodImpl(Hot.Path)]
    public void Load(ReadOnlySpan<int> columns, ReadOnlySpan<Triple> slopes, in Tangent tangent)
    {
        var tableau = subproblem.Tableau;
        (_tangent, Size, _costPrice) = (tangent, columns.Length, subproblem.HasCurvedCost ? tangent.Prices.Cost : 0);
        (_freeWeights, BasicWeights) = (0, 0);
        Buffers.Take(ref _variables, subproblem.Weights);
        Buffers.Take(ref _j, Triple.Axes * Size);
        for (var a = 0; a < columns.Length; a++)
        {
            (_j[a], _j[Size + a], _j[(2 * Size) + a]) = slopes[a];
            if (tableau.Nonbasic[columns[a]] is var quantity && quantity < subproblem.Weights)
            {
                _variables[_freeWeights++] = quantity;
            }
        }

        if (!HasCurvedCost && !HasCurvedRisk)
        {
            return;
        }

        Buffers.Take(ref _w, tableau.Rows * Size);
        var basic = tableau.Basic;
        for (var row = 0; row < basic.Length; row++)
        {
            if (basic[row] < subproblem.Weights)
            {
                var rates = W(BasicWeights);
                _variables[_freeWeights + BasicWeights++] = basic[row];
                for (var a = 0; a < rates.Length; a++)
                {
                    rates[a] = tableau[row, columns[a]];
                }
            }
        }
    }

    /// <summary>
    /// Writes the lower triangle, in rows of <see cref="Size"/>. With F for the free weights and B for the basic,
    /// Z'HZ = H_FF + W'H_BF + U'W, where U = H_BF + H_BB W.
    /// </summary>
    [MethodImpl(Hot.Path)]
    public void Write(Span<double> matrix)
    {
        var weights = _freeWeights + BasicWeights;
        var curved = HasCurvedRisk;
        var h = Buffers.Take(ref _h, curved ? weights * weights : 0);
        var u = Buffers.Take(ref _u, BasicWeights * Size);
        u.Clear();
        if (curved)
        {
            subproblem.CurvedRisk!.WriteHessian(_tangent.Prices.Risk, _variables.AsSpan(0, weights), h);
        }

        for (var b = 0; b < BasicWeights; b++)
        {
            var row = u.Slice(b * Size, Size);
            if (curved)
            {
                var curvatures = h.Slice((_freeWeights + b) * weights, weights);
                curvatures[.._freeWeights].CopyTo(row);
                for (var other = 0; other < BasicWeights; other++)
                {
                    Vectors.AddScaled(row, curvatures[_freeWeights + other], W(other));
                }
            }

            Vectors.AddScaled(row, Diagonal(_freeWeights + b), W(b));
        }

        for (var a = 0; a < Size; a++)
        {
            var row = matrix.Slice(a * Size, a + 1);
            row.Clear();
            if (curved && a < _freeWeights)
            {
                h.Slice(a * weights, a + 1).CopyTo(row);
            }

            for (var b = 0; b < BasicWeights; b++)
            {
                Vectors.AddScaled(row, u[(b * Size) + a], W(b)[..(a + 1)]);
                if (curved)
                {
                    Vectors.AddScaled(row, W(b)[a], h.Slice((_freeWeights + b) * weights, Math.Min(a + 1, _freeWeights)));
                }
            }

            AddCombination(row, _tangent.Curve(new Triple(_j[a], _j[Size + a], _j[(2 * Size) + a])));
            row[a] = double.MaxNative(row[a], 0) + (a < _freeWeights ? Diagonal(a) : 0) + Ridge;
        }
    }

    /// <summary>The product with a step, for when the matrix is too large to be worth writing.</summary>
    [MethodImpl(Hot.Path)]
    public void Multiply(ReadOnlySpan<double> step, Span<double> product)
    {
        var direction = Buffers.Take(ref _direction, subproblem.Weights);
        var curvatures = Buffers.Take(ref _product, subproblem.Weights);
        direction.Clear();
        for (var a = 0; a < _freeWeights + BasicWeights; a++)
        {
            direction[_variables[a]] = a < _freeWeights ? step[a] : Vectors.Dot(W(a - _freeWeights), step);
        }

        curvatures.Clear();
        if (HasCurvedRisk)
        {
            subproblem.CurvedRisk!.MultiplyHessian(direction, curvatures);
            Vectors.Scale(curvatures, _tangent.Prices.Risk);
        }

        var diagonal = subproblem.CostCurvatures;
        for (var i = 0; i < diagonal.Length; i++)
        {
            curvatures[i] += _costPrice * diagonal[i] * direction[i];
        }

        for (var a = 0; a < Size; a++)
        {
            product[a] = (a < _freeWeights ? curvatures[_variables[a]] : 0) + (Ridge * step[a]);
        }

        for (var b = 0; b < BasicWeights; b++)
        {
            Vectors.AddScaled(product, curvatures[_variables[_freeWeights + b]], W(b));
        }

        AddCombination(product, _tangent.Curve(new Triple(Vectors.Dot(step, J(0)), Vectors.Dot(step, J(1)), Vectors.Dot(step, J(2)))));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Diagonal(int weight) => _costPrice * subproblem.CostCurvatures[_variables[weight]];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<double> J(int objective) => _j.AsSpan(objective * Size, Size);

    /// <summary>Adds a combination of the rows of J.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AddCombination(Span<double> sum, Triple multiples)
    {
        ReadOnlySpan<double> forgone = J(0), risk = J(1), cost = J(2);
        for (var a = 0; a < sum.Length; a++)
        {
            sum[a] += multiples.Dot(new Triple(forgone[a], risk[a], cost[a]));
        }
    }
}
