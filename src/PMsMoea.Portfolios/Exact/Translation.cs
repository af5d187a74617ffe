using PMsMoea.Portfolios.Limits;
using PMsMoea.Portfolios.Problems;

namespace PMsMoea.Portfolios.Exact;

/// <summary>
/// A problem's pieces, limits, counts, return and cost as a mixed-integer program, term by term.
/// <para>
/// Each piece has a switch z, and one of an asset's switches is on. A piece's anchor is its point nearest the holding, and its
/// weight is anchor x z + rise - fall, where each of those is at most z times its room. The cost is then linear on either side of the
/// anchor, and this is the convex hull of an asset's pieces, so the relaxation is as tight as one asset at a time can make it.
/// A distance adds the square of each rise or fall. That is bounded from below by tangents, more of which can be added later.
/// </para>
/// <para>
/// Assets that no term tells apart share their variables, and z counts how many of them take the piece.
/// Otherwise the solver would prove the same thing again for each way of choosing among them.
/// </para>
/// </summary>
internal sealed class Translation
{
    /// <summary>Weights are in per cent, which keeps the solver's absolute tolerances small beside them.</summary>
    public const double Percent = 100;

    private readonly Problem _problem;
    private readonly IntegerProgram _program;
    private readonly List<Part> _parts = [];
    private readonly HashSet<(int Square, double At)> _tangents = [];

    /// <summary>Pieces for which <paramref name="isOpen"/> is false are left out. Without <paramref name="usesMeans"/>, more assets are alike.</summary>
    public Translation(Problem problem, IntegerProgram program, bool usesMeans, Func<int, int, bool> isOpen)
    {
        (_problem, _program) = (problem, program);
        var dearest = Math.Max(problem.Cost.Rates.Max(), problem.Pieces.Max(pieces => pieces.Max(piece => piece.FixedCost)));
        CostUnit = problem.Cost.Curvature > 0 ? 1 / Percent : dearest > 0 ? dearest : 1;
        foreach (var alike in Enumerable.Range(0, problem.Assets).GroupBy(asset => Signature(asset, usesMeans)))
        {
            int[] assets = [.. alike];
            Part[] parts = [.. Enumerable.Range(0, problem.Pieces[assets[0]].Length).Where(piece => assets.Any(asset => isOpen(asset, piece))).Select(piece => AddPart(assets, piece))];
            program.Require(parts.Select(part => new Term(part.Switch, 1)), assets.Length, assets.Length);
            _parts.AddRange(parts);
        }

        foreach (var count in problem.Counts)
        {
            program.Require(_parts.Where(part => part.Piece.Has(count.Tags)).Select(part => new Term(part.Switch, 1)), count.Least, count.Most);
        }
    }

    /// <summary>The problem's cost is the program's times this, over <see cref="Percent"/>.</summary>
    public double CostUnit { get; }

    /// <summary>The sum of each weight, in per cent, times a coefficient.</summary>
    public IEnumerable<Term> Weighted(Func<int, Piece, double> coefficientOf) =>
        from part in _parts
        let coefficient = coefficientOf(part.Asset, part.Piece)
        from term in part.Sides.Select(side => new Term(side.Amount, side.Sign * coefficient)).Append(new Term(part.Switch, Percent * part.Anchor * coefficient))
        select term;

    /// <summary>Holds a linear limit, give or take the terms of <paramref name="slack"/>.</summary>
    public void RequireLimit(LinearLimit limit, params Term[] slack) => _program.Require(
        Weighted((asset, piece) => limit.Scale * limit.Coefficient(asset, piece)).Concat(slack), Percent * limit.Scale * limit.Least, Percent * limit.Scale * limit.Most);

    /// <summary>The cost, less what is the same for every portfolio: the sale of holdings outside the universe.</summary>
    public IEnumerable<Term> Cost()
    {
        var cost = _problem.Cost;
        foreach (var part in _parts)
        {
            yield return new Term(part.Switch, Percent * _problem.CostOf(part.Asset, part.Piece, part.Anchor) / CostUnit);
            foreach (var side in part.Sides)
            {
                var slope = cost.Rates[part.Asset] + (2 * cost.Curvatures[part.Asset] * Math.Abs(part.Anchor - cost.Holdings[part.Asset]));
                yield return new Term(side.Amount, slope / CostUnit);
                if (side.Square is int square)
                {
                    yield return new Term(square, cost.Curvatures[part.Asset] / Percent / CostUnit);
                }
            }
        }
    }

    public double ToProgram(double cost) => Percent * (cost - _problem.Cost.SoldOutside) / CostUnit;

    /// <summary>
    /// Makes the squares exact at a portfolio's weights, and returns whether any was not. Pieces of the same shape share
    /// the tangents, or the solver would turn to each of them in a round of its own.
    /// </summary>
    public bool AddTangents(Candidate portfolio)
    {
        var (sameShape, before) = (_parts.ToLookup(part => (part.Piece, part.Anchor)), _tangents.Count);
        for (var place = 0; place < portfolio.Count; place++)
        {
            var (piece, (asset, _, weight)) = (_problem.PieceOf(portfolio[place]), portfolio[place]);
            var anchor = piece.Nearest(_problem.Cost.Holdings[asset]);
            foreach (var part in sameShape[(piece, anchor)])
            {
                foreach (var side in part.Sides.Where(side => side.Sign * (weight - anchor) > 0))
                {
                    AddTangent(part.Switch, side, Percent * Math.Abs(weight - anchor));
                }
            }
        }

        return _tangents.Count > before;
    }

    /// <summary>The portfolio of the program's solution. Assets that are alike take its pieces in turn, and share their weights equally.</summary>
    public Candidate Read()
    {
        var portfolio = new Candidate();
        foreach (var parts in _parts.GroupBy(part => part.Asset))
        {
            var taken = 0;
            foreach (var part in parts.Reverse())
            {
                var count = (int)Math.Round(_program[part.Switch]);
                var weight = part.Anchor + (part.Sides.Sum(side => side.Sign * _program[side.Amount]) / Percent / Math.Max(1, count));
                foreach (var asset in part.Assets.AsSpan(taken, count))
                {
                    portfolio.Add(new Position(asset, part.Index, part.Piece.Nearest(weight)));
                }

                taken += count;
            }
        }

        portfolio.RemoveResting();
        return portfolio;
    }

    /// <summary>Equal for assets that no term tells apart.</summary>
    private string Signature(int asset, bool usesMeans) => string.Join(' ', (double[])
    [
        usesMeans ? _problem.Means[asset] : 0, _problem.Cost.Holdings[asset], _problem.Cost.Rates[asset], _problem.Cost.Curvatures[asset],
        .. _problem.Rows.Select(row => row.Coefficients[asset]),
        .. _problem.Pieces[asset].SelectMany(piece => new[] { piece.Low, piece.High, piece.FixedCost, (double)piece.Tags }),
    ]);

    private Part AddPart(int[] assets, int index)
    {
        var piece = _problem.Pieces[assets[0]][index];
        var part = new Part(assets, index, piece, piece.Nearest(_problem.Cost.Holdings[assets[0]]), _program.Add(0, assets.Length, isWhole: true), []);
        foreach (var (sign, room) in new[] { (1, Percent * (piece.High - part.Anchor)), (-1, Percent * (part.Anchor - piece.Low)) }.Where(side => side.Item2 > 0))
        {
            var side = new Side(sign, _program.Add(0, room * assets.Length), _problem.Cost.Curvatures[assets[0]] > 0 ? _program.Add(0, double.PositiveInfinity) : null);
            _program.Require([new(side.Amount, 1), new(part.Switch, -room)], double.NegativeInfinity, 0);
            Array.ForEach([room, room / 3, room / 9], at => AddTangent(part.Switch, side, at));
            part.Sides.Add(side);
        }

        return part;
    }

    /// <summary>A perspective cut: z assets that move t in all have squares of at least 2at - a^2 z, which is tight when each moves a.</summary>
    private void AddTangent(int pieceSwitch, Side side, double at)
    {
        if (side.Square is int square && _tangents.Add((square, Math.Round(at, 4))))
        {
            _program.Require([new(square, 1), new(side.Amount, -2 * at), new(pieceSwitch, at * at)], 0, double.PositiveInfinity);
        }
    }

    private sealed record Part(int[] Assets, int Index, Piece Piece, double Anchor, int Switch, List<Side> Sides)
    {
        /// <summary>Stands for them all.</summary>
        public int Asset => Assets[0];
    }

    /// <summary>A rise or a fall from the anchor, and the variable for its square if the cost has one.</summary>
    private sealed record Side(int Sign, int Amount, int? Square);
}
