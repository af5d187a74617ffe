using System.Runtime.CompilerServices;
using PMsMoea.Engine;
using PMsMoea.Portfolios.Numerics;
using PMsMoea.Portfolios.Problems;

namespace PMsMoea.Portfolios.Search;

/// <summary>Gives each asset of a draft the piece nearest its wished-for weight, and then changes as few as it can to suit the counts and the budget.</summary>
internal sealed class PieceRepair(Problem problem, Mutation mutation)
{
    private readonly Tally _tally = new(problem);
    private readonly bool[] _isListed = new bool[problem.Assets];
    private readonly int[] _countedAtRest = Array.FindAll(problem.Eligible, asset => problem.Rest(asset).Tags != Tags.None);
    private double[] _distances = [];
    private int[] _places = [];
    private double _floors, _caps;

    private bool MustShrink => _tally.Misses().Over > 0 || IsOverBudget(_floors);

    /// <summary>Returns whether the counts hold. The weights are the wished-for ones, and have yet to be fitted to anything.</summary>
    [MethodImpl(Hot.Path)]
    public bool TryChoose(Draft draft, Candidate portfolio, RandomSource random)
    {
        portfolio.Clear();
        _tally.Reset();
        (_floors, _caps) = (0, 0);
        foreach (var asset in problem.Required)
        {
            List(portfolio, asset, problem.NearestPiece(asset, draft[asset]), draft[asset]);
        }

        foreach (var asset in draft.Listed)
        {
            var piece = problem.NearestPiece(asset, draft[asset]);
            if (!_isListed[asset] && Math.Abs(draft[asset]) > Tolerance.Dust && problem.Pieces[asset][piece] is not { Low: 0, High: 0 })
            {
                List(portfolio, asset, piece, draft[asset]);
            }
        }

        // An asset that counts while it rests, as one that is sold out does, may have to come back.
        foreach (var asset in _countedAtRest)
        {
            if (!_isListed[asset])
            {
                List(portfolio, asset, 0, 0);
            }
        }

        while (MustShrink && TryShrink(portfolio))
        {
        }

        Fill(draft, portfolio, random);
        foreach (var asset in portfolio.Assets)
        {
            _isListed[asset] = false;
        }

        return _tally.IsWithinLimits;
    }

    private bool IsOverBudget(double floors) => floors > problem.Budget.Most + Tolerance.Feasibility;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void List(Candidate portfolio, int asset, int piece, double weight)
    {
        _isListed[asset] = true;
        portfolio.Add(new Position(asset, piece, weight));
        _tally.Move(problem.Rest(asset), problem.Pieces[asset][piece]);
        (_floors, _caps) = (_floors + problem.Pieces[asset][piece].Low, _caps + problem.Pieces[asset][piece].High);
    }

    /// <summary>Makes the changes of piece that ease a count or the floors and move a weight least: for the most part, drops the smallest.</summary>
    [MethodImpl(Hot.Path)]
    private bool TryShrink(Candidate portfolio)
    {
        var distances = Buffers.Take(ref _distances, portfolio.Count);
        var places = Buffers.Take(ref _places, portfolio.Count);
        var count = 0;
        for (var place = 0; place < portfolio.Count; place++)
        {
            if (Easing(portfolio[place]) is { Piece: >= 0 } easing)
            {
                (distances[count], places[count]) = (easing.Distance, place);
                count++;
            }
        }

        Array.Sort(_distances, _places, 0, count);
        for (var rank = 0; rank < count && MustShrink; rank++)
        {
            var position = portfolio[places[rank]];
            if (Easing(position).Piece is >= 0 and var piece)
            {
                var (from, to) = (problem.PieceOf(position), problem.Pieces[position.Asset][piece]);
                _tally.Move(from, to);
                (_floors, _caps) = (_floors + to.Low - from.Low, _caps + to.High - from.High);
                portfolio[places[rank]] = new Position(position.Asset, piece, to.Nearest(position.Weight));
                _isListed[position.Asset] = piece > 0 || to is not { Low: 0, High: 0, Tags: Tags.None };
            }
        }

        for (var place = portfolio.Count - 1; place >= 0; place--)
        {
            if (!_isListed[portfolio[place].Asset])
            {
                portfolio.RemoveAt(place);
            }
        }

        return count > 0;
    }

    /// <summary>The nearest piece that eases a count or, if none is over, the floors. It is -1 if there is none.</summary>
    [MethodImpl(Hot.Path)]
    private (int Piece, double Distance) Easing(in Position position)
    {
        var least = double.PositiveInfinity;
        var (pieces, current, over, best) = (problem.Pieces[position.Asset], position.Piece, _tally.Misses().Over, -1);
        for (var piece = 0; piece < pieces.Length; piece++)
        {
            if (Math.Abs(pieces[piece].Nearest(position.Weight) - position.Weight) is var distance && distance < least && piece != current
                && _tally.Misses(pieces[current].Tags, pieces[piece].Tags).Over is var after
                && (after < over || (after == 0 && over == 0 && pieces[piece].Low < pieces[current].Low)))
            {
                (best, least) = (piece, distance);
            }
        }

        return (best, least);
    }

    /// <summary>Brings in the draft's reserves, and then assets at random, until the counts and the budget can be reached.</summary>
    [MethodImpl(Hot.Path)]
    private void Fill(Draft draft, Candidate portfolio, RandomSource random)
    {
        var listed = draft.Listed;
        var first = random.Next(listed.Length);
        for (var attempt = 0; attempt < listed.Length + (4 * problem.MostListed) && portfolio.Count < problem.MostListed; attempt++)
        {
            if (_tally.Misses().Under == 0 && _caps >= problem.Budget.Least - Tolerance.Feasibility)
            {
                return;
            }

            var asset = attempt < listed.Length ? listed[(first + attempt) % listed.Length] : mutation.PickAsset(random);
            var pieces = problem.Pieces[asset];
            for (var piece = 0; piece < pieces.Length && !_isListed[asset]; piece++)
            {
                if (pieces[piece].High > 0 && !IsOverBudget(_floors + pieces[piece].Low) && _tally.Misses(problem.Rest(asset).Tags, pieces[piece].Tags).Over == 0)
                {
                    List(portfolio, asset, piece, Math.Max(Math.Max(draft[asset], draft.Reserve(asset)), pieces[piece].Low + Tolerance.Dust));
                }
            }
        }
    }
}
