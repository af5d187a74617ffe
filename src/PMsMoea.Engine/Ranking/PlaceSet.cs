using System.Numerics;
using System.Runtime.CompilerServices;

namespace PMsMoea.Engine.Ranking;

/// <summary>A set of small integers as bits, with quick neighbours: the steps of a staircase in a three-objective sweep.</summary>
internal readonly ref struct PlaceSet(Span<ulong> words)
{
    private readonly Span<ulong> _words = words;

    public static int WordsFor(int capacity) => (capacity >> 6) + 1;

    public void Clear() => _words.Clear();

    [MethodImpl(Hot.Inline)]
    public void Add(int place) => _words[place >> 6] |= 1UL << place;

    [MethodImpl(Hot.Inline)]
    public void Remove(int place) => _words[place >> 6] &= ~(1UL << place);

    /// <summary>The greatest member that is not above this place, or -1.</summary>
    [MethodImpl(Hot.Inline)]
    public int AtOrBefore(int place)
    {
        var word = place >> 6;
        var bits = _words[word] & (ulong.MaxValue >> (63 - (place & 63)));
        while (bits == 0)
        {
            if (--word < 0)
            {
                return -1;
            }

            bits = _words[word];
        }

        return (word << 6) + BitOperations.Log2(bits);
    }

    /// <summary>The least member above this place, or -1.</summary>
    [MethodImpl(Hot.Inline)]
    public int After(int place)
    {
        var word = place >> 6;
        var bits = _words[word] & (~1UL << place);
        while (bits == 0)
        {
            if (++word == _words.Length)
            {
                return -1;
            }

            bits = _words[word];
        }

        return (word << 6) + BitOperations.TrailingZeroCount(bits);
    }
}
