using System.Runtime.CompilerServices;
using PMsMoea.Portfolios.Numerics;

namespace PMsMoea.Portfolios;

/// <summary>A portfolio being worked on, held as its assets alone and in no order.</summary>
internal sealed class Candidate(int capacity)
{
    /// <summary>No one would trade to a weight this small.</summary>
    public const double Dust = 1e-7;

    private readonly int[] _assets = new int[capacity];
    private readonly double[] _weights = new double[capacity];

    public int Count { get; private set; }

    public Span<int> Assets => _assets.AsSpan(0, Count);

    public Span<double> Weights => _weights.AsSpan(0, Count);

    /// <summary>Its objectives as the solver sees them: the cost is the sum of its parts, not yet a distance.</summary>
    public Triple Point { get; set; }

    /// <summary>The trade-off between the objectives at which these weights are the best for these assets.</summary>
    public Triple Prices { get; set; }

    /// <summary>Its score on the aim that it was last solved for; less is better.</summary>
    public double Value { get; set; }

    public bool IsFeasible { get; set; }

    /// <summary>False if the solver ran out of steps before it met the conditions for an optimum.</summary>
    public bool IsConverged { get; set; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int asset, double weight)
    {
        _assets[Count] = asset;
        _weights[Count++] = weight;
    }

    /// <summary>The last asset takes the place of the one removed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void RemoveAt(int position)
    {
        Count--;
        (_assets[position], _weights[position]) = (_assets[Count], _weights[Count]);
    }

    public void Clear() => Count = 0;

    [MethodImpl(Hot.Path)]
    public void RemoveUpTo(double weight)
    {
        for (var i = Count - 1; i >= 0; i--)
        {
            if (_weights[i] <= weight)
            {
                RemoveAt(i);
            }
        }
    }

    [MethodImpl(Hot.Path)]
    public void CopyFrom(Candidate other)
    {
        other.Assets.CopyTo(_assets);
        other.Weights.CopyTo(_weights);
        (Count, Point, Prices, Value, IsFeasible, IsConverged) = (other.Count, other.Point, other.Prices, other.Value, other.IsFeasible, other.IsConverged);
    }

    /// <summary>A copy to keep, with no spare room and no empty positions.</summary>
    public Candidate Snapshot()
    {
        var copy = new Candidate(Count);
        copy.CopyFrom(this);
        copy.RemoveUpTo(0);
        return copy;
    }
}
