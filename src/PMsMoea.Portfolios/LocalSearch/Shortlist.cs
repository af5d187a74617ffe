using System.Runtime.CompilerServices;
using PMsMoea.Portfolios.Numerics;
using PMsMoea.Portfolios.Problems;
using PMsMoea.Portfolios.Solving;

namespace PMsMoea.Portfolios.LocalSearch;

/// <summary>
/// Picks, from every change of piece that any asset could make, the most promising falls, which shrink a position, and rises, which open or grow one.
/// Long and short are alike in that, so a pair of a fall and a rise can put a short position in the place of a long one.
/// Changes that a count bars unless another makes room are ranked apart, or they would crowd out those that make the room.
/// Under tight bands a holding can often be replaced only from its own group, so the best rise of each limit is kept as well.
/// </summary>
internal sealed class Shortlist(Problem problem, Duals duals, Tally tally)
{
    private const int PieceBits = 8;
    private const int MostLimits = 16;

    private readonly Ranking _falls = new(), _barredFalls = new(), _rises = new(), _barredRises = new();
    private readonly Position[] _positions = RestingPositions(problem);
    private readonly int[] _guidePieces = new int[problem.Assets];
    private readonly double[] _sizes = problem.Risk?.Sizes ?? new double[problem.Assets];
    private readonly double[] _limitKeys = new double[Math.Min(problem.Rows.Length - 1, MostLimits)];
    private readonly int[] _limitRises = new int[Math.Min(problem.Rows.Length - 1, MostLimits)];
    private Change[] _changes = [];
    private double _curvaturePerSize;
    private int _count;

    /// <summary>The falls, and then the rises.</summary>
    public ReadOnlySpan<Change> Changes => _changes.AsSpan(0, _count);

    public int Falls => _falls.Count + _barredFalls.Count;

    public int MostChanges(int breadth) => (4 * breadth) + _limitRises.Length;

    /// <summary>The tally must have counted the portfolio. With a <paramref name="guide"/>, only changes to the pieces that it has.</summary>
    [MethodImpl(Hot.Path)]
    public void Choose(Candidate portfolio, int breadth, double curvaturePerSize, Candidate? guide)
    {
        _curvaturePerSize = curvaturePerSize;
        ReadOnlySpan<Ranking> rankings = [_falls, _barredFalls, _rises, _barredRises];
        foreach (var ranking in rankings)
        {
            ranking.Reset(breadth);
        }

        Array.Fill(_limitKeys, double.PositiveInfinity);
        Array.Fill(_limitRises, -1);
        Note(portfolio, guide, isListed: true);
        foreach (var asset in problem.Eligible)
        {
            for (var piece = 0; piece < problem.Pieces[asset].Length; piece++)
            {
                if (piece != _positions[asset].Piece && (guide is null || piece == _guidePieces[asset]))
                {
                    Offer(asset, piece);
                }
            }
        }

        Buffers.Take(ref _changes, MostChanges(breadth));
        _count = 0;
        foreach (var ranking in rankings)
        {
            for (var rank = 0; rank < ranking.Count; rank++)
            {
                Keep(ranking[rank]);
            }
        }

        for (var limit = 0; limit < _limitRises.Length; limit++)
        {
            if (_limitKeys[limit] > _rises.Worst && double.IsFinite(_limitKeys[limit]) && _limitRises.AsSpan(0, limit).IndexOf(_limitRises[limit]) < 0)
            {
                Keep(_limitRises[limit]);
            }
        }

        Note(portfolio, guide, isListed: false);
    }

    private static Position[] RestingPositions(Problem problem)
    {
        var positions = new Position[problem.Assets];
        for (var asset = 0; asset < positions.Length; asset++)
        {
            positions[asset] = new Position(asset, 0, 0);
        }

        return positions;
    }

    [MethodImpl(Hot.Path)]
    private void Note(Candidate portfolio, Candidate? guide, bool isListed)
    {
        for (var place = 0; place < portfolio.Count; place++)
        {
            var position = portfolio[place];
            _positions[position.Asset] = isListed ? position : new Position(position.Asset, 0, 0);
        }

        for (var place = 0; place < guide?.Count; place++)
        {
            _guidePieces[guide[place].Asset] = isListed ? guide[place].Piece : 0;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Offer(int asset, int piece)
    {
        var from = _positions[asset];
        ref readonly var to = ref problem.Pieces[asset][piece];
        var (falls, slope) = (from.Weight > 0 ? to.Low < from.Weight : from.Weight < 0 && to.High > from.Weight, duals.Slope(asset, to));
        var ranking = tally.Allows(problem.PieceOf(from).Tags, to.Tags) ? (falls ? _falls : _rises) : (falls ? _barredFalls : _barredRises);

        // Most assets are not held now and not wanted at any weight, and are passed over on their slope alone.
        if (from.Weight == 0 && Math.Min(slope * to.Low, slope * to.High) is >= 0 and var least && least >= ranking.Worst && _limitKeys.Length == 0 && problem.Cost.Holdings[asset] == 0)
        {
            return;
        }

        var curvature = _curvaturePerSize * _sizes[asset];
        var weight = duals.BestWeight(asset, to, slope, curvature, from.Weight);
        var key = duals.Worth(asset, to, weight) - duals.Worth(asset, problem.PieceOf(from), from.Weight) + (curvature * (weight - from.Weight) * (weight - from.Weight) / 2);
        var item = (asset << PieceBits) + piece;
        if (key < ranking.Worst)
        {
            ranking.Offer(item, key);
        }

        for (var limit = 0; limit < _limitKeys.Length && !falls; limit++)
        {
            if (key < _limitKeys[limit] && problem.Rows[limit + 1].Coefficients[asset] > 0)
            {
                (_limitKeys[limit], _limitRises[limit]) = (key, item);
            }
        }
    }

    [MethodImpl(Hot.Path)]
    private void Keep(int item)
    {
        var (asset, piece) = (item >> PieceBits, item & ((1 << PieceBits) - 1));
        var from = _positions[asset];
        ref readonly var to = ref problem.Pieces[asset][piece];
        var weight = duals.BestWeight(asset, to, duals.Slope(asset, to), _curvaturePerSize * _sizes[asset], from.Weight);
        var bound = duals.LeastWorth(asset, to) - duals.Worth(asset, problem.PieceOf(from), from.Weight);
        _changes[_count++] = new Change(from, new Position(asset, piece, weight), bound, IsBarred: !tally.Allows(problem.PieceOf(from).Tags, to.Tags));
    }
}
