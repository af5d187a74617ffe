using System.Runtime.CompilerServices;
using PMsMoea.Engine;
using PMsMoea.Portfolios.Limits;
using PMsMoea.Portfolios.Numerics;

namespace PMsMoea.Portfolios.Search;

/// <summary>Turns a draft into a nearby feasible portfolio: first the set, then the weights, the groups and the cost cap.</summary>
internal sealed class Repair(Rebalancing task, Mutation mutation)
{
    private readonly Mandate _mandate = task.Mandate;
    private readonly BoundedWeights _bounds = new(task.Mandate);
    private readonly GroupRepair _groups = new(task.Mandate);
    private readonly Candidate _cheapest = new(task.Mandate.MaxHeld);
    private readonly bool[] _isHeld = new bool[task.Means.Length];
    private double _floors, _caps;

    [MethodImpl(Hot.Path)]
    public bool TryMake(Draft draft, Candidate portfolio, RandomSource random)
    {
        ChooseSet(draft, portfolio, random);
        foreach (var asset in portfolio.Assets)
        {
            _isHeld[asset] = false;
        }

        if (!_mandate.Admits(portfolio.Count, _floors, _caps))
        {
            return false;
        }

        Vectors.Scale(portfolio.Weights, 1 / Vectors.Sum(portfolio.Weights));
        _bounds.Project(portfolio);
        if (!_groups.TryMeet(portfolio) || (double.IsFinite(task.CostCap) && !TryMeetCostCap(portfolio)))
        {
            return false;
        }

        portfolio.RemoveUpTo(0);
        return true;
    }

    [MethodImpl(Hot.Path)]
    private void ChooseSet(Draft draft, Candidate portfolio, RandomSource random)
    {
        portfolio.Clear();
        (_floors, _caps) = (0, 0);
        foreach (var asset in _mandate.Required)
        {
            Hold(portfolio, asset, draft[asset]);
        }

        foreach (var asset in draft.Listed)
        {
            if (draft[asset] > (_mandate.Floors[asset] / 2) + Candidate.Dust)
            {
                Hold(portfolio, asset, draft[asset]);
            }
        }

        while ((portfolio.Count > _mandate.MaxHeld || _floors > 1 + Budget.Slack) && portfolio.Count > _mandate.Required.Length)
        {
            DropSmallest(portfolio);
        }

        var listed = draft.Listed;
        var first = random.Next(listed.Length);
        for (var attempt = 0; attempt < listed.Length + (4 * _mandate.MaxHeld) && portfolio.Count < _mandate.MaxHeld; attempt++)
        {
            if (portfolio.Count >= _mandate.MinHeld && _caps >= 1 - Budget.Slack)
            {
                break;
            }

            var asset = attempt < listed.Length ? listed[(first + attempt) % listed.Length] : mutation.PickAsset(random);
            if (_floors + _mandate.Floors[asset] <= 1 + Budget.Slack)
            {
                Hold(portfolio, asset, Math.Abs(draft[asset]));
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Hold(Candidate portfolio, int asset, double weight)
    {
        if (!_isHeld[asset] && _mandate.Caps[asset] > 0)
        {
            _isHeld[asset] = true;
            (_floors, _caps) = (_floors + _mandate.Floors[asset], _caps + _mandate.Caps[asset]);
            portfolio.Add(asset, double.MaxNative(weight, _mandate.Floors[asset] + Candidate.Dust));
        }
    }

    /// <summary>The smallest of a sample, when there are so many to drop that a full search for each would be quadratic.</summary>
    [MethodImpl(Hot.Path)]
    private void DropSmallest(Candidate portfolio)
    {
        var weights = portfolio.Weights;
        var smallest = weights.Length - 1;
        var stride = portfolio.Count > _mandate.MaxHeld + 16 ? 1 + (weights.Length / 16) : 1;
        for (var i = smallest - stride; i >= _mandate.Required.Length; i -= stride)
        {
            smallest = weights[i] < weights[smallest] ? i : smallest;
        }

        var asset = portfolio.Assets[smallest];
        (_isHeld[asset], _floors, _caps) = (false, _floors - _mandate.Floors[asset], _caps - _mandate.Caps[asset]);
        portfolio.RemoveAt(smallest);
    }

    /// <summary>The cost is convex, so a blend with cheap weights for the same set costs no more than the blend of their costs.</summary>
    [MethodImpl(Hot.Path)]
    private bool TryMeetCostCap(Candidate portfolio)
    {
        var cost = task.Cost.Sum(portfolio.Assets, portfolio.Weights);
        if (cost <= task.CostCap)
        {
            return true;
        }

        _cheapest.Clear();
        foreach (var asset in portfolio.Assets)
        {
            _cheapest.Add(asset, task.Cost.Holdings[asset]);
        }

        _bounds.Project(_cheapest);
        var least = _groups.TryMeet(_cheapest) ? task.Cost.Sum(_cheapest.Assets, _cheapest.Weights) : double.PositiveInfinity;
        if (least > task.CostCap)
        {
            return false;
        }

        var (dear, cheap, cap) = (task.Cost.FromSum(cost), task.Cost.FromSum(least), task.Cost.FromSum(task.CostCap));
        var kept = (cap - cheap) / (dear - cheap);
        Vectors.Scale(portfolio.Weights, kept);
        Vectors.AddScaled(portfolio.Weights, 1 - kept, _cheapest.Weights);
        return true;
    }
}
