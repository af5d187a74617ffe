using PMsMoea.Engine;
using PMsMoea.Portfolios.Numerics;

namespace PMsMoea.Portfolios.Limits;

/// <summary>Finds a set of assets whose floors and caps can total 100%. With limits by asset that is a knapsack, so it backtracks.</summary>
internal sealed class BudgetFit
{
    private const int MostSteps = 1_000_000;

    private readonly Mandate _mandate;
    private readonly int[] _order;
    private readonly double[] _capsBefore;
    private readonly double[] _leastFloorFrom;
    private readonly List<int> _set;
    private int _steps;

    private BudgetFit(Mandate mandate, RandomSource? shuffle)
    {
        (_mandate, _order, _set) = (mandate, (int[])mandate.Optional.Clone(), [.. mandate.Required]);

        // Largest caps first, which the bound on what the rest can add relies on; among equals, by floor or by chance.
        var keys = new double[_order.Length];
        for (var i = 0; i < keys.Length; i++)
        {
            keys[i] = (1e-12 * (shuffle?.NextDouble() ?? mandate.Floors[_order[i]])) - mandate.Caps[_order[i]];
        }

        Array.Sort(keys, _order);
        (_capsBefore, _leastFloorFrom) = (new double[_order.Length + 1], new double[_order.Length + 1]);
        _leastFloorFrom[^1] = 1;
        for (int i = 0, j = _order.Length - 1; j >= 0; i++, j--)
        {
            _capsBefore[i + 1] = _capsBefore[i] + mandate.Caps[_order[i]];
            _leastFloorFrom[j] = Math.Min(_leastFloorFrom[j + 1], mandate.Floors[_order[j]]);
        }
    }

    public static int[]? Find(Mandate mandate, RandomSource? shuffle = null)
    {
        double floors = 0, caps = 0;
        foreach (var asset in mandate.Required)
        {
            (floors, caps) = (floors + mandate.Floors[asset], caps + mandate.Caps[asset]);
        }

        var fit = new BudgetFit(mandate, shuffle);
        return fit.Extend(0, floors, caps) ? fit._set.ToArray() : null;
    }

    private bool Extend(int from, double floors, double caps)
    {
        if (_mandate.Admits(_set.Count, floors, caps))
        {
            return true;
        }

        var needed = Math.Max(1, _mandate.MinHeld - _set.Count);
        for (var i = from; i <= _order.Length - needed && _set.Count < _mandate.MaxHeld && _steps++ < MostSteps; i++)
        {
            var reach = _capsBefore[Math.Min(_order.Length, i + _mandate.MaxHeld - _set.Count)] - _capsBefore[i];
            if (caps + reach < 1 - Budget.Slack || floors + (needed * _leastFloorFrom[i]) > 1 + Budget.Slack)
            {
                return false;
            }

            var (floor, cap) = (_mandate.Floors[_order[i]], _mandate.Caps[_order[i]]);
            var triedItsTwin = i > from && floor == _mandate.Floors[_order[i - 1]] && cap == _mandate.Caps[_order[i - 1]];
            if (triedItsTwin || floors + floor > 1 + Budget.Slack)
            {
                continue;
            }

            _set.Add(_order[i]);
            if (Extend(i + 1, floors + floor, caps + cap))
            {
                return true;
            }

            _set.RemoveAt(_set.Count - 1);
        }

        return false;
    }
}
