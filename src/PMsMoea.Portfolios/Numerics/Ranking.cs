using System.Runtime.CompilerServices;

namespace PMsMoea.Portfolios.Numerics;

/// <summary>Keeps the few items with the least keys, in order. Among equal keys the first offered comes first.</summary>
internal sealed class Ranking
{
    private int[] _items = [];
    private double[] _keys = [];
    private int _most;

    public int Count { get; private set; }

    /// <summary>An item is kept only if its key is under this.</summary>
    public double Worst { get; private set; }

    public int this[int rank] => _items[rank];

    public double Key(int rank) => _keys[rank];

    public void Reset(int most)
    {
        Buffers.Take(ref _items, most);
        Buffers.Take(ref _keys, most);
        (_most, Count, Worst) = (most, 0, most > 0 ? double.PositiveInfinity : double.NegativeInfinity);
    }

    [MethodImpl(Hot.Path)]
    public void Offer(int item, double key)
    {
        if (!(key < Worst))
        {
            return;
        }

        var place = Count < _most ? Count++ : Count - 1;
        for (; place > 0 && _keys[place - 1] > key; place--)
        {
            (_items[place], _keys[place]) = (_items[place - 1], _keys[place - 1]);
        }

        (_items[place], _keys[place]) = (item, key);
        Worst = Count == _most ? _keys[Count - 1] : Worst;
    }
}
