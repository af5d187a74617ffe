using System.Numerics;
using System.Runtime.CompilerServices;

namespace PMsMoea.Engine.Ranking;

/// <summary>
/// A set of small integers as bits, with quick neighbours: the steps of a staircase in a three-objective sweep.
/// Steps are few and far between, so a second level of bits tells which words are not empty.
/// </summary>
internal readonly ref struct PlaceSet
{
    private readonly Span<ulong> _words;
    private readonly Span<ulong> _occupied;

    /// <param name="storage">As long as <see cref="WordsFor"/> says, and clear unless it holds the set already.</param>
    [MethodImpl(Hot.Inline)]
    public PlaceSet(Span<ulong> storage)
    {
        var upper = (storage.Length >> 6) + 1;
        _occupied = storage[..upper];
        _words = storage[upper..];
    }

    public static int WordsFor(int capacity) => (capacity >> 6) + (capacity >> 11) + 3;

    public void Clear()
    {
        _words.Clear();
        _occupied.Clear();
    }

    [MethodImpl(Hot.Inline)]
    public void Add(int place)
    {
        _words[place >> 6] |= 1UL << place;
        _occupied[place >> 12] |= 1UL << (place >> 6);
    }

    [MethodImpl(Hot.Inline)]
    public void Remove(int place)
    {
        var emptied = (_words[place >> 6] &= ~(1UL << place)) == 0 ? 1UL : 0;
        _occupied[place >> 12] &= ~(emptied << (place >> 6));
    }

    /// <summary>The greatest member below this place, or -1.</summary>
    [MethodImpl(Hot.Inline)]
    public int Before(int place)
    {
        var word = place >> 6;
        var bits = _words[word] & ~(ulong.MaxValue << place);
        if (bits == 0)
        {
            var upper = word >> 6;
            for (bits = _occupied[upper] & ~(ulong.MaxValue << word); bits == 0; bits = _occupied[upper])
            {
                if (--upper < 0)
                {
                    return -1;
                }
            }

            word = (upper << 6) + BitOperations.Log2(bits);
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
        if (bits == 0)
        {
            var upper = word >> 6;
            for (bits = _occupied[upper] & (~1UL << word); bits == 0; bits = _occupied[upper])
            {
                if (++upper == _occupied.Length)
                {
                    return -1;
                }
            }

            word = (upper << 6) + BitOperations.TrailingZeroCount(bits);
            bits = _words[word];
        }

        return (word << 6) + BitOperations.TrailingZeroCount(bits);
    }
}
