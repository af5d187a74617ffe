using System.Runtime.CompilerServices;
using PMsMoea.Portfolios.Estimates;
using PMsMoea.Portfolios.Numerics;

namespace PMsMoea.Portfolios.Risk;

/// <summary>The surface of w'Mw, whose gradient is 2Mw and whose Hessian is 2M. Each product with M goes by the cheapest road.</summary>
internal sealed class QuadraticSurface(QuadraticRisk risk, Covariance factors, RiskMatrix matrix) : RiskSurface
{
    // Past this many variables, a copy of their corner of the matrix costs more than it saves.
    private const int LargestCorner = 128;

    private readonly RoughHessian _rough = new(matrix, 2);
    private readonly double[] _exposures = new double[factors.Loadings.Stride];
    private readonly double[] _directionExposures = new double[factors.Loadings.Stride];
    private readonly double[] _byAsset = new double[factors.Specific.Length];
    private readonly int[] _held = new int[factors.Specific.Length], _focus = new int[factors.Specific.Length];
    private readonly double[] _weights = new double[factors.Specific.Length], _product = new double[factors.Specific.Length];
    private readonly bool[] _isCopied = new bool[LargestCorner];
    private double[] _corner = [];
    private int _heldCount;
    private double _curvature;

    private ReadOnlySpan<int> Held => _held.AsSpan(0, _heldCount);

    private ReadOnlySpan<int> InFocus => _focus.AsSpan(0, Variables);

    [MethodImpl(Hot.Path)]
    public override double Measure(ReadOnlySpan<int> assets, ReadOnlySpan<double> weights)
    {
        assets.CopyTo(_held);
        weights.CopyTo(_weights);
        _heldCount = assets.Length;

        // When the risk is worked from the factors, this leaves the portfolio's exposures to them for the slopes to use.
        return risk.Of(assets, weights, _exposures);
    }

    [MethodImpl(Hot.Path)]
    public override double WriteSlopes(double price, ReadOnlySpan<double> hingeMultipliers, Span<double> slopes)
    {
        if (_heldCount < factors.Loadings.Length || !risk.PrefersFactors(_heldCount))
        {
            AddRows(Held, _weights, 2 * price, slopes);
            return 0;
        }

        for (var asset = 0; asset < slopes.Length; asset++)
        {
            slopes[asset] = 2 * price * Vectors.Dot(_exposures, factors.Loadings[asset]);
        }

        for (var i = 0; i < _heldCount; i++)
        {
            slopes[_held[i]] += 2 * price * factors.Specific[_held[i]] * _weights[i];
        }

        return 0;
    }

    [MethodImpl(Hot.Path)]
    public override void Face(ReadOnlySpan<double> direction)
    {
        MultiplyHessian(direction, _product.AsSpan(0, Variables));
        _curvature = double.MaxNative(Vectors.Dot(direction, _product), 0);
    }

    [MethodImpl(Hot.Path)]
    public override Derivatives Along(double distance) => new Derivatives(0, 0, _curvature).AsParabolaAt(distance);

    [MethodImpl(Hot.Path)]
    public override void Advance(double distance) => Vectors.AddScaled(Gradient, distance, _product.AsSpan(0, Variables));

    [MethodImpl(Hot.Path)]
    public override void WriteHessian(double scale, ReadOnlySpan<int> variables, Span<double> hessian)
    {
        for (var a = 0; a < variables.Length; a++)
        {
            var target = hessian.Slice(a * variables.Length, variables.Length);
            var isSmall = Variables <= LargestCorner;
            var row = isSmall ? CornerRow(variables[a]) : matrix[_focus[variables[a]]];
            for (var b = 0; b < target.Length; b++)
            {
                target[b] = 2 * scale * row[isSmall ? variables[b] : _focus[variables[b]]];
            }
        }
    }

    [MethodImpl(Hot.Path)]
    public override void MultiplyHessian(ReadOnlySpan<double> direction, Span<double> product)
    {
        if (Variables <= LargestCorner)
        {
            product.Clear();
            for (var i = 0; i < direction.Length; i++)
            {
                if (direction[i] != 0)
                {
                    Vectors.AddScaled(product, 2 * direction[i], CornerRow(i));
                }
            }
        }
        else if ((long)Moving(direction) * _byAsset.Length < 2L * Variables * factors.Loadings.Length)
        {
            AddRows(InFocus, direction, 2, _byAsset);
            for (var i = 0; i < product.Length; i++)
            {
                product[i] = _byAsset[_focus[i]];
            }
        }
        else
        {
            factors.Loadings.Combine(InFocus, direction, _directionExposures);
            WriteFromFactors(_directionExposures, direction, product);
        }
    }

    public override RoughHessian Approximate(double trade) => _rough;

    [MethodImpl(Hot.Path)]
    protected override void OnFocus(ReadOnlySpan<int> assets, ReadOnlySpan<double> weights)
    {
        assets.CopyTo(_focus);
        Array.Clear(_isCopied);
        Buffers.Take(ref _corner, assets.Length <= LargestCorner ? assets.Length * assets.Length : 0);
        if (risk.PrefersFactors(_heldCount))
        {
            WriteFromFactors(_exposures, weights, Gradient);
            return;
        }

        var gradient = Gradient;
        for (var i = 0; i < assets.Length; i++)
        {
            gradient[i] = 2 * Vectors.Dot(matrix[assets[i]], Held, _weights);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Moving(ReadOnlySpan<double> direction)
    {
        var moving = 0;
        foreach (var change in direction)
        {
            moving += change != 0 ? 1 : 0;
        }

        return moving;
    }

    /// <summary>A variable's row of the matrix among the variables, copied when it is first needed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ReadOnlySpan<double> CornerRow(int variable)
    {
        var row = _corner.AsSpan(variable * Variables, Variables);
        if (!_isCopied[variable])
        {
            _isCopied[variable] = true;
            var source = matrix[_focus[variable]];
            for (var i = 0; i < row.Length; i++)
            {
                row[i] = source[_focus[i]];
            }
        }

        return row;
    }

    [MethodImpl(Hot.Path)]
    private void AddRows(ReadOnlySpan<int> assets, ReadOnlySpan<double> weights, double scale, Span<double> sum)
    {
        sum.Clear();
        for (var i = 0; i < assets.Length; i++)
        {
            if (weights[i] != 0)
            {
                Vectors.AddScaled(sum, scale * weights[i], matrix[assets[i]]);
            }
        }
    }

    [MethodImpl(Hot.Path)]
    private void WriteFromFactors(ReadOnlySpan<double> exposures, ReadOnlySpan<double> weights, Span<double> product)
    {
        for (var i = 0; i < product.Length; i++)
        {
            product[i] = 2 * (Vectors.Dot(exposures, factors.Loadings[_focus[i]]) + (factors.Specific[_focus[i]] * weights[i]));
        }
    }
}
