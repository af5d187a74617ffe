using System.Runtime.CompilerServices;
using PMsMoea.Portfolios.Numerics;
using PMsMoea.Portfolios.Problems;

namespace PMsMoea.Portfolios.Solving;

/// <summary>
/// A lower bound on the score of any choice of pieces, from the <see cref="Duals"/> of one solved portfolio.
/// The bound is a constant plus a term for each asset's piece, so it also bounds the best choice of all.
/// </summary>
internal sealed class LagrangianBound
{
    private const int Bisections = 40;
    private const double GoldenShare = 0.381966;

    private readonly Problem _problem;
    private readonly Duals _duals;
    private readonly double[] _worths;
    private readonly int[] _firstOf;
    private readonly double[] _countPrices;
    private readonly double _tight, _atRest;
    private double _constant;

    [MethodImpl(Hot.Path)]
    public LagrangianBound(Problem problem, Duals duals, Candidate solved)
    {
        (_problem, _duals, _firstOf, _countPrices) = (problem, duals, new int[problem.Assets + 1], new double[problem.Counts.Length]);
        for (var asset = 0; asset < problem.Assets; asset++)
        {
            _firstOf[asset + 1] = _firstOf[asset] + problem.Pieces[asset].Length;
        }

        // Each term is measured from the asset's worth at 0, and the constant makes the bound tight at the solved portfolio.
        _worths = new double[_firstOf[^1]];
        var capSlack = solved.Solution.CapPrice > 0 ? solved.Solution.CapPrice * (problem.CostCap - solved.Solution.Point.Cost) : 0;
        _tight = solved.Solution.Score - duals.Slack - capSlack;
        for (var place = 0; place < solved.Count; place++)
        {
            var (asset, _, weight) = solved[place];
            _tight -= duals.Worth(asset, problem.PieceOf(solved[place]), weight) - duals.Worth(asset, problem.Rest(asset), 0);
        }

        ShiftBudgetPrice(0);
        for (var asset = 0; asset < problem.Assets; asset++)
        {
            _atRest += RestingWorth(asset);
        }
    }

    /// <summary>No portfolio with these pieces, and every other asset in its first, scores less.</summary>
    [MethodImpl(Hot.Path)]
    public double Of(ReadOnlySpan<Position> choice)
    {
        var bound = _constant + _atRest;
        foreach (var position in choice)
        {
            bound += _worths[_firstOf[position.Asset] + position.Piece] - RestingWorth(position.Asset);
        }

        return bound;
    }

    /// <summary>
    /// No portfolio at all scores less. It is raised no further than <paramref name="enough"/>, and the duals must not have changed.
    /// With every weight on a bound, the budget's price is any in a range and the solver's may be a poor one for assets that are out.
    /// The bound is concave in that price, so a golden-section search finds the best.
    /// </summary>
    [MethodImpl(Hot.Path)]
    public double OfAll(double enough)
    {
        var (best, bound, reach) = (0.0, PriceCounts(), Tolerance.Optimality);
        for (var asset = 0; asset < _problem.Assets && bound < enough; asset++)
        {
            reach = Math.Max(reach, 2 * (Math.Abs(_duals.Slope(asset, default)) + (_duals.CostPrice * (_problem.Cost.Rates[asset] + _problem.Cost.Curvature))));
        }

        var (low, high) = (-reach, reach);
        for (var step = 0; step < Bisections && bound < enough; step++)
        {
            var shift = best + (GoldenShare * (high - best > best - low ? high - best : low - best));
            ShiftBudgetPrice(shift);
            var tried = PriceCounts();
            var edge = tried > bound ? best : shift;
            (best, bound) = tried > bound ? (shift, tried) : (best, bound);
            (low, high) = edge < best ? (edge, high) : (low, edge);
        }

        if (bound < enough)
        {
            ShiftBudgetPrice(best);
            PriceCounts();
        }

        return bound;
    }

    /// <summary>How much <see cref="OfAll"/>, which must have been called, rises if an asset has to take a piece.</summary>
    public double Surcharge(int asset, int piece) => PricedWorth(asset, piece) - PricedWorth(asset, BestPiece(asset));

    [MethodImpl(Hot.Path)]
    private void ShiftBudgetPrice(double shift)
    {
        _constant = _tight - (shift * (shift > 0 ? _problem.Budget.Most : _problem.Budget.Least));
        for (var asset = 0; asset < _problem.Assets; asset++)
        {
            var atZero = _duals.Worth(asset, _problem.Rest(asset), 0);
            for (var index = 0; index < _problem.Pieces[asset].Length; index++)
            {
                ref readonly var piece = ref _problem.Pieces[asset][index];
                var weight = _duals.BestWeight(asset, piece, _duals.Slope(asset, piece) + shift, 0, 0);
                _worths[_firstOf[asset] + index] = _duals.Worth(asset, piece, weight) + (shift * weight) - atZero;
            }
        }
    }

    /// <summary>
    /// Prices each count limit, which lets every asset take its own best piece, and returns the bound.
    /// That is concave in a price, and its slope is the count less the limit, so bisection finds the best.
    /// </summary>
    [MethodImpl(Hot.Path)]
    private double PriceCounts()
    {
        var largest = (2 * Vectors.Largest(_worths)) + 1;
        for (var c = 0; c < _countPrices.Length; c++)
        {
            var (low, high) = (-largest, largest);
            for (var step = 0; step < Bisections; step++)
            {
                var price = _countPrices[c] = (low + high) / 2;
                (low, high) = Priced(c).Count > (price > 0 ? _problem.Counts[c].Most : _problem.Counts[c].Least) ? (price, high) : (low, price);
            }
        }

        return Priced(-1).Bound;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double RestingWorth(int asset) => _problem.Pieces[asset][0].Contains(0) ? _worths[_firstOf[asset]] : 0;

    [MethodImpl(Hot.Path)]
    private (double Bound, int Count) Priced(int counted)
    {
        var (bound, count) = (_constant, 0);
        for (var c = 0; c < _countPrices.Length; c++)
        {
            bound -= _countPrices[c] * (_countPrices[c] > 0 ? _problem.Counts[c].Most : _problem.Counts[c].Least);
        }

        for (var asset = 0; asset < _problem.Assets; asset++)
        {
            var best = BestPiece(asset);
            bound += PricedWorth(asset, best);
            count += counted >= 0 && _problem.Pieces[asset][best].Has(_problem.Counts[counted].Tags) ? 1 : 0;
        }

        return (bound, count);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int BestPiece(int asset)
    {
        var best = 0;
        for (var piece = 1; piece < _problem.Pieces[asset].Length; piece++)
        {
            best = PricedWorth(asset, piece) < PricedWorth(asset, best) ? piece : best;
        }

        return best;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double PricedWorth(int asset, int piece)
    {
        var worth = _worths[_firstOf[asset] + piece];
        for (var c = 0; c < _countPrices.Length; c++)
        {
            worth += _problem.Pieces[asset][piece].Has(_problem.Counts[c].Tags) ? _countPrices[c] : 0;
        }

        return worth;
    }
}
