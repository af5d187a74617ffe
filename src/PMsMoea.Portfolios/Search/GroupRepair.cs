using System.Runtime.CompilerServices;
using PMsMoea.Portfolios.Limits;
using PMsMoea.Portfolios.Numerics;

namespace PMsMoea.Portfolios.Search;

/// <summary>Meets the group limits by moving weight between pairs of held assets, never so far as to break another limit.</summary>
internal sealed class GroupRepair(Mandate mandate)
{
    private const double Rounding = 1e-13;

    private readonly GroupLimit[] _groups = mandate.Groups;
    private readonly double[] _levels = new double[mandate.Groups.Length];

    [MethodImpl(Hot.Path)]
    public bool TryMeet(Candidate portfolio)
    {
        for (var g = 0; g < _groups.Length; g++)
        {
            _levels[g] = _groups[g].Weight(portfolio.Assets, portfolio.Weights);
        }

        for (var g = 0; g < _groups.Length; g++)
        {
            if (Math.Abs(Excess(g)) > Rounding && !TryMeet(portfolio, g))
            {
                return false;
            }
        }

        return true;
    }

    [MethodImpl(Hot.Path)]
    private bool TryMeet(Candidate portfolio, int group)
    {
        var assets = portfolio.Assets;
        var weights = portfolio.Weights;
        var (has, sellInside) = (_groups[group].Has, Excess(group) > 0);

        // Sellers and buyers are each gone through once, unless other groups block a pair.
        var firstBuyer = 0;
        for (var seller = 0; seller < assets.Length; seller++)
        {
            for (var buyer = firstBuyer; buyer < assets.Length && has[assets[seller]] == sellInside && weights[seller] > mandate.Floors[assets[seller]]; buyer++)
            {
                if (has[assets[buyer]] == sellInside || weights[buyer] >= mandate.Caps[assets[buyer]])
                {
                    firstBuyer += buyer == firstBuyer ? 1 : 0;
                    continue;
                }

                Transfer(portfolio, seller, buyer, Math.Abs(Excess(group)));
                if (Math.Abs(Excess(group)) <= Rounding)
                {
                    return true;
                }
            }
        }

        return false;
    }

    [MethodImpl(Hot.Path)]
    private void Transfer(Candidate portfolio, int seller, int buyer, double wanted)
    {
        var (sold, bought) = (portfolio.Assets[seller], portfolio.Assets[buyer]);
        var weights = portfolio.Weights;
        var amount = Math.Min(wanted, Math.Min(weights[seller] - mandate.Floors[sold], mandate.Caps[bought] - weights[buyer]));
        for (var g = 0; g < _groups.Length; g++)
        {
            if (_groups[g].Has[sold] != _groups[g].Has[bought])
            {
                amount = Math.Min(amount, _groups[g].Has[sold] ? _levels[g] - _groups[g].Min : _groups[g].Max - _levels[g]);
            }
        }

        if (amount <= 0)
        {
            return;
        }

        weights[seller] = weights[seller] - amount < mandate.Floors[sold] + Rounding ? mandate.Floors[sold] : weights[seller] - amount;
        weights[buyer] = Math.Min(weights[buyer] + amount, mandate.Caps[bought]);
        for (var g = 0; g < _groups.Length; g++)
        {
            _levels[g] += (_groups[g].Has[bought] ? amount : 0) - (_groups[g].Has[sold] ? amount : 0);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Excess(int group) => _levels[group] - Vectors.Clamp(_levels[group], _groups[group].Min, _groups[group].Max);
}
