using System.Runtime.CompilerServices;
using PMsMoea.Portfolios.Numerics;
using PMsMoea.Portfolios.Problems;

namespace PMsMoea.Portfolios.Solving;

/// <summary>
/// Chooses the weights that a subproblem may move. Of a large portfolio most stay on a bound or a holding, so it takes those that
/// do not, and those that most want to leave theirs. In linear programming this is known as sifting.
/// </summary>
internal sealed class WorkingSet(Problem problem)
{
    /// <summary>With no more weights than this that can move, all of them are taken.</summary>
    private const int Few = 48;

    private const int Unlisted = 0;

    // An asset's place in the portfolio is counted from 1 here, so that a clear array says that none is listed.
    private readonly int[] _placeOf = new int[problem.Assets];
    private readonly int[] _places = new int[problem.Assets];
    private readonly bool[] _isTaken = new bool[problem.Assets];
    private readonly Ranking _risers = new(), _fallers = new();
    private int _count, _movable;

    /// <summary>Places in the portfolio.</summary>
    public ReadOnlySpan<int> Places => _places.AsSpan(0, _count);

    /// <summary>True if it has every weight that can move.</summary>
    public bool IsWhole => _count == _movable;

    /// <summary>The first choice, before any slope is known. It may list further assets in the portfolio, at 0.</summary>
    [MethodImpl(Hot.Path)]
    public void Begin(Candidate portfolio)
    {
        Array.Clear(_placeOf);
        Array.Clear(_isTaken);
        (_count, _movable) = (0, 0);
        for (var place = 0; place < portfolio.Count; place++)
        {
            var position = portfolio[place];
            _placeOf[position.Asset] = place + 1;
            _movable += problem.PieceOf(position).IsPoint ? 0 : 1;
        }

        foreach (var asset in problem.Elastic)
        {
            _movable += _placeOf[asset] == Unlisted ? 1 : 0;
        }

        for (var place = 0; place < portfolio.Count; place++)
        {
            if (_movable <= Few ? !problem.PieceOf(portfolio[place]).IsPoint : problem.IsLoose(portfolio[place]))
            {
                Take(portfolio, portfolio[place].Asset);
            }
        }

        for (var i = 0; i < problem.Elastic.Length && _movable <= Few; i++)
        {
            if (_placeOf[problem.Elastic[i]] == Unlisted)
            {
                Take(portfolio, problem.Elastic[i]);
            }
        }
    }

    /// <summary>
    /// Returns the fastest that any weight wants to move, which is the residual of the conditions for an optimum,
    /// and the most that all such moves could gain. It notes the keenest for <see cref="Renew"/>.
    /// </summary>
    [MethodImpl(Hot.Path)]
    public (double Residual, double Gap) Price(Candidate portfolio, Duals duals)
    {
        // Under a distance, most that are released stay free, so the set may as well grow geometrically.
        var wanted = IsWhole ? 0 : (Few / 2) + (problem.Cost.Curvature > 0 ? _count / 4 : 0);
        _risers.Reset(wanted);
        _fallers.Reset(wanted);
        double residual = 0, gap = 0;
        var elastic = problem.Elastic;
        for (var i = 0; i < portfolio.Count + elastic.Length; i++)
        {
            var position = i < portfolio.Count ? portfolio[i] : new Position(elastic[i - portfolio.Count], 0, 0);
            if (i >= portfolio.Count && _placeOf[position.Asset] != Unlisted)
            {
                continue;
            }

            ref readonly var piece = ref problem.PieceOf(position);
            var (rise, fall) = duals.Urges(position.Asset, piece, position.Weight);
            if (rise > 0 || fall > 0)
            {
                residual = double.MaxNative(residual, double.MaxNative(rise, fall));
                gap += rise > 0 ? rise * (piece.High - position.Weight) : fall * (position.Weight - piece.Low);
            }

            // Both sides are ranked even if one wants nothing, as a purchase needs a sale to pay for it.
            if ((-rise < _risers.Worst || -fall < _fallers.Worst) && !problem.IsLoose(position))
            {
                _risers.Offer(position.Asset, -rise);
                _fallers.Offer(position.Asset, -fall);
            }
        }

        return (residual, gap);
    }

    /// <summary>Takes the keenest. It lets pinned weights go only after a pass that gained, so that it cannot go round in circles.</summary>
    [MethodImpl(Hot.Path)]
    public void Renew(Candidate portfolio, bool gained)
    {
        if (IsWhole)
        {
            return;
        }

        var kept = 0;
        foreach (var place in Places)
        {
            var stays = _isTaken[portfolio[place].Asset] = !gained || problem.IsLoose(portfolio[place]);
            _places[kept] = place;
            kept += stays ? 1 : 0;
        }

        _count = kept;
        for (var rank = 0; rank < _risers.Count + _fallers.Count; rank++)
        {
            Take(portfolio, rank < _risers.Count ? _risers[rank] : _fallers[rank - _risers.Count]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Take(Candidate portfolio, int asset)
    {
        if (_placeOf[asset] == Unlisted)
        {
            portfolio.Add(new Position(asset, 0, 0));
            _placeOf[asset] = portfolio.Count;
        }

        if (!_isTaken[asset])
        {
            (_isTaken[asset], _places[_count++]) = (true, _placeOf[asset] - 1);
        }
    }
}
