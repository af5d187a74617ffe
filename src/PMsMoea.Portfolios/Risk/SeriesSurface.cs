using System.Numerics;
using System.Runtime.CompilerServices;
using PMsMoea.Portfolios.Numerics;

namespace PMsMoea.Portfolios.Risk;

/// <summary>A risk that is not quadratic, worked from the portfolio's loss in each period.</summary>
internal sealed class SeriesSurface(RiskModel risk, int capacity) : RiskSurface, ILine
{
    private readonly LossTable _losses = risk.Losses;
    private readonly LossPenalty _penalty = risk.Penalty;
    private readonly int[] _assets = new int[capacity];

    // By period: the loss beyond the threshold, the penalty's slope there, and the loss's change along the line.
    private readonly double[] _excess = new double[risk.Losses.Stride];
    private readonly double[] _pressure = new double[risk.Losses.Stride];
    private readonly double[] _change = new double[risk.Losses.Stride];

    // The periods in which the penalty is curved, and the focused assets' losses in them: the Hessian's square root.
    private readonly int[] _curved = new int[risk.Losses.Periods];
    private readonly double[] _mixed = new double[risk.Losses.Stride];
    private double[] _root = [];

    private int _count, _curvedCount, _focused;
    private double _threshold, _curvedExcess, _thresholdChange;

    public override void Load(ReadOnlySpan<int> assets)
    {
        assets.CopyTo(_assets);
        _count = assets.Length;

        // A threshold left by the last set would make the result depend on which thread had solved what.
        (_threshold, _curvedCount) = (0, 0);
    }

    [MethodImpl(Hot.Path)]
    public override double MoveTo(ReadOnlySpan<double> weights, Span<double> gradient)
    {
        _losses.Combine(_assets.AsSpan(0, _count), weights, _excess);
        if (_penalty.HasFreeThreshold)
        {
            SettleThreshold();
        }

        var value = _threshold;
        _curvedCount = 0;
        for (var t = 0; t < _losses.Periods; t++)
        {
            var unlimited = _penalty.Stiffness * _excess[t];
            var pressure = _pressure[t] = Vectors.Clamp(unlimited, _penalty.LeastSlope, _penalty.MostSlope);
            value += pressure * (_excess[t] - (pressure * Softness));
            _curved[_curvedCount] = t;
            _curvedCount += pressure == unlimited ? 1 : 0;
        }

        _curvedExcess = MeanOverCurved(_excess);
        for (var i = 0; i < _count; i++)
        {
            gradient[i] = Vectors.Dot(_pressure, _losses[_assets[i]]);
        }

        return value;
    }

    [MethodImpl(Hot.Path)]
    public override void WriteAllSlopes(Span<double> slopes)
    {
        for (var asset = 0; asset < slopes.Length; asset++)
        {
            slopes[asset] = Vectors.Dot(_pressure, _losses[asset]);
        }
    }

    [MethodImpl(Hot.Path)]
    public override void Focus(ReadOnlySpan<int> positions)
    {
        _focused = positions.Length;
        if (_root.Length < _focused * _curvedCount)
        {
            _root = new double[Math.Min(2L * _focused * _curvedCount, (long)_assets.Length * _losses.Periods)];
        }

        for (var a = 0; a < positions.Length; a++)
        {
            var losses = _losses[_assets[positions[a]]];
            var row = Root(a);
            var mean = MeanOverCurved(losses);
            for (var c = 0; c < row.Length; c++)
            {
                row[c] = losses[_curved[c]] - mean;
            }
        }
    }

    [MethodImpl(Hot.Path)]
    public override void WriteHessian(double scale, Span<double> matrix, int stride)
    {
        for (var a = 0; a < _focused; a++)
        {
            for (var b = 0; b <= a; b++)
            {
                matrix[(a * stride) + b] = scale * _penalty.Stiffness * Vectors.Dot(Root(a), Root(b));
            }
        }
    }

    [MethodImpl(Hot.Path)]
    public override void MultiplyHessian(double scale, ReadOnlySpan<double> vector, Span<double> product)
    {
        var mixed = _mixed.AsSpan(0, _curvedCount);
        mixed.Clear();
        for (var a = 0; a < _focused; a++)
        {
            Vectors.AddScaled(mixed, vector[a], Root(a));
        }

        for (var a = 0; a < _focused; a++)
        {
            product[a] = scale * _penalty.Stiffness * Vectors.Dot(mixed, Root(a));
        }
    }

    [MethodImpl(Hot.Path)]
    public override void Face(ReadOnlySpan<double> direction)
    {
        _losses.Combine(_assets.AsSpan(0, _count), direction, _change);
        _thresholdChange = MeanOverCurved(_change);
    }

    [MethodImpl(Hot.Path)]
    public override Bend Along(double distance)
    {
        var excess = Vectors.Reading(_excess);
        var change = Vectors.Reading(_change);
        Vector<double> value = default, slope = default, curvature = default;
        Vector<double> least = new(_penalty.LeastSlope), most = new(_penalty.MostSlope), stiffness = new(_penalty.Stiffness);
        Vector<double> step = new(distance), thresholdChange = new(_thresholdChange), softness = new(Softness);
        for (var v = 0; v < excess.Length; v++)
        {
            var rate = change[v] - thresholdChange;
            var moved = excess[v] + (step * rate);
            var unlimited = stiffness * moved;
            var pressure = Vector.MinNative(Vector.MaxNative(unlimited, least), most);
            value += pressure * (moved - (pressure * softness));
            slope += pressure * rate;
            curvature += Vector.AsVectorDouble(Vector.Equals(pressure, unlimited)) & (rate * rate);
        }

        return new Bend(Vector.Sum(value) + _threshold + (distance * _thresholdChange), Vector.Sum(slope) + _thresholdChange, _penalty.Stiffness * Vector.Sum(curvature));
    }

    Bend ILine.At(double distance) => Along(distance);

    private double Softness => 0.5 / _penalty.Stiffness;

    /// <summary>Moves the threshold to where the pressures total 1, and measures the excesses from there.</summary>
    [MethodImpl(Hot.Path)]
    private void SettleThreshold()
    {
        const double flat = 1e-10;
        var width = _penalty.MostSlope / _penalty.Stiffness;
        _excess.AsSpan(_losses.Periods).Fill(-1e100);

        // The periods that were on the threshold are most likely on it still.
        _threshold = _curvedCount > 0 ? MeanOverCurved(_excess) - _curvedExcess : _threshold;
        Lower(_threshold);
        Array.Clear(_change);
        _thresholdChange = 1;
        var here = Along(0);
        if (Math.Abs(here.Slope) <= flat)
        {
            return;
        }

        _thresholdChange = -Math.Sign(here.Slope);
        here = here with { Slope = -Math.Abs(here.Slope) };
        var guess = here.Curvature > 0 ? -here.Slope / here.Curvature : 1e4 * width;
        var move = _thresholdChange * LineSearch.Minimise(this, here, guess, double.MaxValue, flat, out _);
        _threshold += move;
        Lower(move);
    }

    [MethodImpl(Hot.Path)]
    private void Lower(double amount)
    {
        foreach (ref var excess in Vectors.Of(_excess))
        {
            excess -= new Vector<double>(amount);
        }
    }

    // A free threshold follows the mean loss of the curved periods, so only differences from that mean bend the risk.
    [MethodImpl(Hot.Path)]
    private double MeanOverCurved(ReadOnlySpan<double> series)
    {
        if (!_penalty.HasFreeThreshold || _curvedCount == 0)
        {
            return 0;
        }

        var sum = 0.0;
        foreach (var t in _curved.AsSpan(0, _curvedCount))
        {
            sum += series[t];
        }

        return sum / _curvedCount;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<double> Root(int focused) => _root.AsSpan(focused * _curvedCount, _curvedCount);
}
