using System.Runtime.CompilerServices;
using PMsMoea.Engine;
using PMsMoea.Portfolios.Numerics;
using PMsMoea.Portfolios.Problems;

namespace PMsMoea.Portfolios.Search;

/// <summary>The small changes that an analyst might try: swap an asset, add or drop one, move some weight, or leave a holding untraded.</summary>
internal sealed class Mutation
{
    private readonly Problem _problem;
    private readonly int[] _eligible, _heldNow;
    private readonly double[] _risks;
    private readonly int _contest;

    public Mutation(Problem problem)
    {
        (_problem, _eligible) = (problem, problem.Eligible);
        _heldNow = Array.FindAll(_eligible, asset => problem.Cost.Holdings[asset] != 0);
        _risks = problem.Risk?.Sizes ?? new double[problem.Assets];
        _contest = (int)Math.Sqrt(_eligible.Length);
    }

    /// <summary>Drafts the current holdings that a portfolio may keep.</summary>
    [MethodImpl(Hot.Path)]
    public void DraftHoldings(Draft draft)
    {
        draft.Clear();
        foreach (var asset in _heldNow)
        {
            draft[asset] = _problem.Cost.Holdings[asset];
        }
    }

    [MethodImpl(Hot.Path)]
    public void DraftAtRandom(Draft draft, RandomSource random)
    {
        // Even in the logarithm, so that a wide range of sizes still gives some small portfolios.
        var size = (int)Math.Pow(_problem.MostListed + 1.0, random.NextDouble());
        foreach (var count in _problem.Counts)
        {
            size = Math.Max(size, count.Least);
        }

        draft.Clear();
        for (var i = 0; i < size; i++)
        {
            draft[PickAsset(random)] = -Math.Log(1 - random.NextDouble()) / size;
        }
    }

    [MethodImpl(Hot.Path)]
    public void Apply(Draft draft, RandomSource random)
    {
        var one = PickHeld(draft, random);
        var weight = draft[one];
        var roll = random.NextDouble();
        if (roll < 0.2)
        {
            var entrant = PickAsset(random);
            (draft[one], draft[entrant]) = (draft[entrant], weight);
        }
        else if (roll < 0.25)
        {
            var entrant = PickAsset(random);
            draft[entrant] = draft[entrant] + Floor(entrant) + (random.NextDouble() * Math.Abs(weight));
        }
        else if (roll < 0.3)
        {
            // Where there are short positions, half of the drops turn the position round instead.
            draft[one] = roll < 0.275 && !_problem.IsLongOnly ? -weight : 0;
        }
        else if (roll < 0.35 && _heldNow.Length > 0)
        {
            var kept = _heldNow[random.Next(_heldNow.Length)];
            draft[one] = NoLowerThanAllowed(weight + draft[kept] - _problem.Cost.Holdings[kept]);
            draft[kept] = _problem.Cost.Holdings[kept];
        }
        else if (roll < 0.6)
        {
            var (other, size) = (PickHeld(draft, random), random.NextDouble());
            var amount = size * size * double.MaxNative(weight - Floor(one), 0);
            draft[one] -= amount;
            draft[other] += amount;
        }
    }

    /// <summary>An asset at random, leaning toward one that suits an objective: held now, of high return, or of low risk.</summary>
    [MethodImpl(Hot.Path)]
    public int PickAsset(RandomSource random)
    {
        var taste = random.Next(4);
        if (taste == 0 && _heldNow.Length > 0)
        {
            return _heldNow[random.Next(_heldNow.Length)];
        }

        var (means, risks) = (_problem.Means, _risks);
        var best = _eligible[random.Next(_eligible.Length)];
        for (var rivals = taste < 2 ? 0 : random.Next(_contest); rivals > 0; rivals--)
        {
            var rival = _eligible[random.Next(_eligible.Length)];
            best = (taste == 2 ? means[rival] > means[best] : risks[rival] < risks[best]) ? rival : best;
        }

        return best;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double NoLowerThanAllowed(double weight) => _problem.IsLongOnly ? double.MaxNative(weight, 0) : weight;

    /// <summary>The least weight above 0 that an asset can have.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Floor(int asset)
    {
        foreach (ref readonly var piece in _problem.Pieces[asset].AsSpan())
        {
            if (piece.High > 0)
            {
                return double.MaxNative(piece.Low, 0);
            }
        }

        return 0;
    }

    [MethodImpl(Hot.Path)]
    private int PickHeld(Draft draft, RandomSource random)
    {
        var listed = draft.Listed;
        for (var attempt = 0; attempt < 8 && !listed.IsEmpty; attempt++)
        {
            var asset = listed[random.Next(listed.Length)];
            if (draft[asset] != 0)
            {
                return asset;
            }
        }

        return PickAsset(random);
    }
}
