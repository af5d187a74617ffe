using System.Runtime.CompilerServices;
using PMsMoea.Engine;
using PMsMoea.Portfolios.Numerics;

namespace PMsMoea.Portfolios.Search;

/// <summary>The small changes that an analyst might try: swap an asset, add or drop one, move some weight, or leave a holding untraded.</summary>
internal sealed class Mutation
{
    private readonly Rebalancing _task;
    private readonly int[] _eligible;
    private readonly int _contest;

    public Mutation(Rebalancing task)
    {
        (_task, _eligible) = (task, [.. task.Mandate.Required, .. task.Mandate.Optional]);
        HeldNow = Array.FindAll(_eligible, asset => task.Cost.Holdings[asset] > 0);
        _contest = (int)Math.Sqrt(_eligible.Length);
    }

    /// <summary>The current holdings that a portfolio may keep.</summary>
    public int[] HeldNow { get; }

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
            draft[entrant] = Math.Abs(draft[entrant]) + _task.Mandate.Floors[entrant] + (random.NextDouble() * Math.Abs(weight));
        }
        else if (roll < 0.3)
        {
            draft[one] = 0;
        }
        else if (roll < 0.35 && HeldNow.Length > 0)
        {
            var kept = HeldNow[random.Next(HeldNow.Length)];
            draft[one] = weight + double.MaxNative(draft[kept], 0) - _task.Cost.Holdings[kept];
            draft[kept] = _task.Cost.Holdings[kept];
        }
        else if (roll < 0.6)
        {
            var (other, size) = (PickHeld(draft, random), random.NextDouble());
            var amount = size * size * double.MaxNative(weight - _task.Mandate.Floors[one], 0);
            draft[one] -= amount;
            draft[other] += amount;
        }
    }

    /// <summary>An asset at random, leaning toward one that suits an objective: held now, of high return, or of low risk.</summary>
    [MethodImpl(Hot.Path)]
    public int PickAsset(RandomSource random)
    {
        var taste = random.Next(4);
        if (taste == 0 && HeldNow.Length > 0)
        {
            return HeldNow[random.Next(HeldNow.Length)];
        }

        var (means, risks) = (_task.Means, _task.Risk!.Matrix.Diagonal);
        var best = _eligible[random.Next(_eligible.Length)];
        for (var rivals = taste < 2 ? 0 : random.Next(_contest); rivals > 0; rivals--)
        {
            var rival = _eligible[random.Next(_eligible.Length)];
            best = (taste == 2 ? means[rival] > means[best] : risks[rival] < risks[best]) ? rival : best;
        }

        return best;
    }

    [MethodImpl(Hot.Path)]
    private int PickHeld(Draft draft, RandomSource random)
    {
        var listed = draft.Listed;
        for (var attempt = 0; attempt < 8 && !listed.IsEmpty; attempt++)
        {
            var asset = listed[random.Next(listed.Length)];
            if (draft[asset] > 0)
            {
                return asset;
            }
        }

        return PickAsset(random);
    }
}
