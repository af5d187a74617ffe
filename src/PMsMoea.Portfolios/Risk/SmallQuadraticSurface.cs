using System.Runtime.CompilerServices;
using PMsMoea.Portfolios.Numerics;

namespace PMsMoea.Portfolios.Risk;

/// <summary>A quadratic risk on a small set, worked from a copy of that set's corner of the matrix.</summary>
internal sealed class SmallQuadraticSurface(RiskMatrix matrix, int capacity) : RiskSurface
{
    private readonly double[] _hessian = new double[capacity * capacity];
    private readonly int[] _assets = new int[capacity];
    private readonly int[] _focus = new int[capacity];
    private readonly double[] _weights = new double[capacity];
    private readonly double[] _gradient = new double[capacity];
    private readonly double[] _spread = new double[capacity];
    private int _count, _focused;
    private double _risk, _slope, _curvature;

    public int Capacity => capacity;

    [MethodImpl(Hot.Path)]
    public override void Load(ReadOnlySpan<int> assets)
    {
        // Successive sets differ in an asset or two, so only those rows and columns are fetched.
        for (var i = 0; i < assets.Length; i++)
        {
            if (i < _count && _assets[i] == assets[i])
            {
                continue;
            }

            _assets[i] = assets[i];
            var row = matrix[assets[i]];
            for (var j = 0; j < assets.Length; j++)
            {
                _hessian[(i * capacity) + j] = _hessian[(j * capacity) + i] = 2 * row[assets[j]];
            }
        }

        _count = assets.Length;
    }

    [MethodImpl(Hot.Path)]
    public override double MoveTo(ReadOnlySpan<double> weights, Span<double> gradient)
    {
        var twice = 0.0;
        for (var i = 0; i < weights.Length; i++)
        {
            _weights[i] = weights[i];
            gradient[i] = _gradient[i] = Vectors.Dot(weights, Row(i));
            twice += weights[i] * gradient[i];
        }

        return _risk = twice / 2;
    }

    [MethodImpl(Hot.Path)]
    public override void WriteAllSlopes(Span<double> slopes)
    {
        slopes.Clear();
        for (var i = 0; i < _count; i++)
        {
            Vectors.AddScaled(slopes, 2 * _weights[i], matrix[_assets[i]]);
        }
    }

    [MethodImpl(Hot.Path)]
    public override void Focus(ReadOnlySpan<int> positions)
    {
        positions.CopyTo(_focus);
        _focused = positions.Length;
    }

    [MethodImpl(Hot.Path)]
    public override void WriteHessian(double scale, Span<double> matrix, int stride)
    {
        var focus = _focus.AsSpan(0, _focused);
        for (var a = 0; a < focus.Length; a++)
        {
            var source = Row(focus[a]);
            var target = matrix.Slice(a * stride, a + 1);
            for (var b = 0; b < target.Length; b++)
            {
                target[b] = scale * source[focus[b]];
            }
        }
    }

    [MethodImpl(Hot.Path)]
    public override void MultiplyHessian(double scale, ReadOnlySpan<double> vector, Span<double> product)
    {
        var spread = _spread.AsSpan(0, _count);
        spread.Clear();
        for (var a = 0; a < _focused; a++)
        {
            spread[_focus[a]] = vector[a];
        }

        for (var a = 0; a < _focused; a++)
        {
            product[a] = scale * Vectors.Dot(spread, Row(_focus[a]));
        }
    }

    [MethodImpl(Hot.Path)]
    public override void Face(ReadOnlySpan<double> direction)
    {
        (_slope, _curvature) = (0, 0);
        for (var i = 0; i < direction.Length; i++)
        {
            if (direction[i] != 0)
            {
                _slope += direction[i] * _gradient[i];
                _curvature += direction[i] * Vectors.Dot(direction, Row(i));
            }
        }
    }

    [MethodImpl(Hot.Path)]
    public override Bend Along(double distance) => new Bend(_risk, _slope, _curvature).AsParabolaAt(distance);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ReadOnlySpan<double> Row(int position) => _hessian.AsSpan(position * capacity, _count);
}
