using System.Runtime.CompilerServices;
using PMsMoea.Portfolios.Numerics;

namespace PMsMoea.Portfolios.Search;

/// <summary>A child before it is made feasible: a wished-for weight for some assets. One in reserve is out, but first in line to come back.</summary>
internal sealed class Draft(int assets)
{
    private readonly double[] _weights = new double[assets];
    private readonly double[] _reserves = new double[assets];
    private readonly bool[] _isListed = new bool[assets];
    private readonly int[] _listed = new int[assets];
    private int _count;

    public ReadOnlySpan<int> Listed => _listed.AsSpan(0, _count);

    public double this[int asset]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => _weights[asset];

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        set
        {
            if (!_isListed[asset])
            {
                _isListed[asset] = true;
                _listed[_count++] = asset;
            }

            _weights[asset] = value;
        }
    }

    /// <summary>The weight that an asset would come back at.</summary>
    public double Reserve(int asset) => _reserves[asset];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void PutInReserve(int asset, double weight) => (this[asset], _reserves[asset]) = (0, weight);

    [MethodImpl(Hot.Path)]
    public void Clear()
    {
        foreach (var asset in Listed)
        {
            (_weights[asset], _reserves[asset], _isListed[asset]) = (0, 0, false);
        }

        _count = 0;
    }

    /// <summary>Adds a multiple of a member's weights.</summary>
    [MethodImpl(Hot.Path)]
    public void Add(ReadOnlySpan<double> genes, double scale)
    {
        for (var i = 1; i < 2 * (int)genes[0]; i += 2)
        {
            this[(int)genes[i]] += scale * genes[i + 1];
        }
    }
}
