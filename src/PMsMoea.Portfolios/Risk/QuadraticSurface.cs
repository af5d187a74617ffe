using System.Runtime.CompilerServices;
using PMsMoea.Portfolios.Numerics;

namespace PMsMoea.Portfolios.Risk;

/// <summary>
/// A quadratic risk on a large set. It keeps the slope in every asset of the universe, and since few weights
/// of a large set move in one step, it updates the slopes from just those rows of the matrix.
/// </summary>
internal sealed class QuadraticSurface(RiskModel risk, int capacity) : RiskSurface
{
    private readonly LossTable _losses = risk.Losses;
    private readonly RiskMatrix _matrix = risk.Matrix;
    private readonly int[] _assets = new int[capacity];
    private readonly int[] _focus = new int[capacity];
    private readonly double[] _weights = new double[capacity];
    private readonly double[] _slopes = new double[risk.Losses.Assets];
    private readonly double[] _series = new double[risk.Losses.Stride];
    private int _count, _focused;
    private Bend _line;

    public override void Load(ReadOnlySpan<int> assets)
    {
        assets.CopyTo(_assets);
        _count = assets.Length;
        Array.Clear(_weights);
        Array.Clear(_slopes);
    }

    [MethodImpl(Hot.Path)]
    public override double MoveTo(ReadOnlySpan<double> weights, Span<double> gradient)
    {
        var moved = 0;
        for (var i = 0; i < weights.Length; i++)
        {
            moved += weights[i] != _weights[i] ? 1 : 0;
        }

        // With more rows to add than there are periods, it is quicker to start again from the returns.
        if (moved > _losses.Periods)
        {
            Recompute(weights);
        }

        for (var i = 0; i < weights.Length; i++)
        {
            if (weights[i] != _weights[i])
            {
                Vectors.AddScaled(_slopes, 2 * (weights[i] - _weights[i]), _matrix[_assets[i]]);
                _weights[i] = weights[i];
            }
        }

        for (var i = 0; i < weights.Length; i++)
        {
            gradient[i] = _slopes[_assets[i]];
        }

        _line = new Bend(Vectors.Dot(weights, gradient) / 2, 0, 0);
        return _line.Value;
    }

    public override void WriteAllSlopes(Span<double> slopes) => _slopes.CopyTo(slopes);

    [MethodImpl(Hot.Path)]
    public override void Focus(ReadOnlySpan<int> positions)
    {
        _focused = positions.Length;
        for (var a = 0; a < positions.Length; a++)
        {
            _focus[a] = _assets[positions[a]];
        }
    }

    [MethodImpl(Hot.Path)]
    public override void WriteHessian(double scale, Span<double> matrix, int stride)
    {
        for (var a = 0; a < _focused; a++)
        {
            var row = _matrix[_focus[a]];
            for (var b = 0; b <= a; b++)
            {
                matrix[(a * stride) + b] = 2 * scale * row[_focus[b]];
            }
        }
    }

    [MethodImpl(Hot.Path)]
    public override void MultiplyHessian(double scale, ReadOnlySpan<double> vector, Span<double> product)
    {
        if (2 * _focused < _losses.Periods)
        {
            MultiplyByMatrix(scale, vector, product);
            return;
        }

        _losses.Combine(_focus.AsSpan(0, _focused), vector, _series);
        for (var a = 0; a < _focused; a++)
        {
            product[a] = scale * ((risk.Penalty.Stiffness * Vectors.Dot(_series, _losses[_focus[a]])) + (2 * risk.Ridge * vector[a]));
        }
    }

    [MethodImpl(Hot.Path)]
    public override void Face(ReadOnlySpan<double> direction)
    {
        var slope = 0.0;
        for (var i = 0; i < direction.Length; i++)
        {
            slope += direction[i] * _slopes[_assets[i]];
        }

        _losses.Combine(_assets.AsSpan(0, _count), direction, _series);
        _line = new Bend(_line.Value, slope, (risk.Penalty.Stiffness * Vectors.Dot(_series, _series)) + (2 * risk.Ridge * Vectors.Dot(direction, direction)));
    }

    [MethodImpl(Hot.Path)]
    public override Bend Along(double distance) => _line.AsParabolaAt(distance);

    [MethodImpl(Hot.Path)]
    private void MultiplyByMatrix(double scale, ReadOnlySpan<double> vector, Span<double> product)
    {
        var focus = _focus.AsSpan(0, _focused);
        for (var a = 0; a < focus.Length; a++)
        {
            var row = _matrix[focus[a]];
            var sum = 0.0;
            for (var b = 0; b < focus.Length; b++)
            {
                sum += row[focus[b]] * vector[b];
            }

            product[a] = 2 * scale * sum;
        }
    }

    [MethodImpl(Hot.Path)]
    private void Recompute(ReadOnlySpan<double> weights)
    {
        weights.CopyTo(_weights);
        _losses.Combine(_assets.AsSpan(0, _count), weights, _series);
        for (var asset = 0; asset < _slopes.Length; asset++)
        {
            _slopes[asset] = risk.Penalty.Stiffness * Vectors.Dot(_series, _losses[asset]);
        }

        for (var i = 0; i < weights.Length; i++)
        {
            _slopes[_assets[i]] += 2 * risk.Ridge * weights[i];
        }
    }
}
