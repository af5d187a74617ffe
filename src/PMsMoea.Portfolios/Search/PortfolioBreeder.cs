using System.Runtime.CompilerServices;
using PMsMoea.Engine;
using PMsMoea.Portfolios.Numerics;
using PMsMoea.Portfolios.Problems;

namespace PMsMoea.Portfolios.Search;

/// <summary>
/// Variation for a choice of K assets from N. Parents blend the weights that they share and trade the assets that they do not.
/// A child that cannot be repaired is replaced by its parent, so all that is evaluated is feasible.
/// </summary>
internal sealed class PortfolioBreeder : IBreeder
{
    private readonly Problem _problem;
    private readonly Draft _draft, _other;
    private readonly Candidate _portfolio;
    private readonly Mutation _mutation;
    private readonly Repair _repair;
    private readonly double[] _feasible, _scratch;

    public PortfolioBreeder(PortfolioProblem search)
    {
        (_problem, _scratch, _feasible) = (search.Problem, search.Problem.CreateScratch(), new double[search.GeneCount]);
        (_draft, _other, _portfolio) = (new Draft(_problem.Assets), new Draft(_problem.Assets), new Candidate());
        _mutation = new Mutation(_problem);
        _repair = new Repair(_problem, _mutation);
        PortfolioProblem.Encode(search.Feasible, _feasible);
    }

    [MethodImpl(Hot.Path)]
    public void Sample(Span<double> genes, RandomSource random)
    {
        if (random.Next(10) == 0)
        {
            _mutation.DraftHoldings(_draft);
            _mutation.Apply(_draft, random);
        }
        else
        {
            _mutation.DraftAtRandom(_draft, random);
        }

        if (TryFinish(genes, random))
        {
            return;
        }

        // Under tight limits a random portfolio is seldom feasible, but a short walk from a feasible one is.
        _feasible.CopyTo(genes);
        for (var step = 0; step < 8; step++)
        {
            _draft.Clear();
            _draft.Add(genes, 1);
            _mutation.Apply(_draft, random);
            TryFinish(genes, random);
        }
    }

    [MethodImpl(Hot.Path)]
    public void Mate(ReadOnlySpan<double> mother, ReadOnlySpan<double> father, Span<double> child, Span<double> sibling, RandomSource random)
    {
        Cross(mother, father, child, random);
        if (!sibling.IsEmpty)
        {
            Cross(father, mother, sibling, random);
        }
    }

    [MethodImpl(Hot.Path)]
    public void Shift(ReadOnlySpan<double> parent, in DifferentialStep move, Span<double> child, RandomSource random)
    {
        _other.Clear();
        _other.Add(parent, -move.Greediness);
        _other.Add(move.Guide, move.Greediness);

        // Weights are coupled by the budget, so differences between far-apart members are mostly too long.
        var scale = move.Scale * random.NextDouble();
        _other.Add(move.Plus, scale);
        _other.Add(move.Minus, -scale);

        _draft.Clear();
        _draft.Add(parent, 1);
        var listed = _other.Listed;
        var surely = random.Next(listed.Length);
        for (var i = 0; i < listed.Length; i++)
        {
            if (i == surely || random.NextDouble() < move.Rate)
            {
                _draft[listed[i]] = _mutation.NoLowerThanAllowed(_draft[listed[i]] + _other[listed[i]]);
            }
        }

        Finish(parent, child, random);
    }

    [MethodImpl(Hot.Path)]
    public void Evaluate(ReadOnlySpan<double> genes, Span<double> objectives)
    {
        PortfolioProblem.Decode(_problem, genes, _portfolio);
        PortfolioProblem.Write(_problem.ObjectivesOf(_portfolio, _scratch), _problem.Noise, objectives);
    }

    [MethodImpl(Hot.Path)]
    private void Cross(ReadOnlySpan<double> mother, ReadOnlySpan<double> father, Span<double> child, RandomSource random)
    {
        _draft.Clear();
        _other.Clear();
        _draft.Add(mother, 1);
        _other.Add(father, 1);

        // How far toward the father; below 0 is away from him, which is how the front's ends are reached.
        var share = (0.9 * random.NextDouble()) - 0.3;
        var roomForBoth = _problem.IsConvex || _draft.Listed.Length + _other.Listed.Length <= _problem.MostListed;
        foreach (var asset in _other.Listed)
        {
            _draft[asset] += 0;
        }

        foreach (var asset in _draft.Listed)
        {
            var (hers, his) = (_draft[asset], _other[asset]);
            if (hers * his > 0 || (roomForBoth && _mutation.Floor(asset) == 0))
            {
                _draft[asset] = _mutation.NoLowerThanAllowed(hers + (share * (his - hers)));
            }
            else if ((random.NextDouble() < share ? his : hers) is not 0 and var inherited)
            {
                _draft[asset] = inherited;
            }
            else
            {
                _draft.PutInReserve(asset, hers + his);
            }
        }

        Finish(mother, child, random);
    }

    [MethodImpl(Hot.Path)]
    private void Finish(ReadOnlySpan<double> parent, Span<double> child, RandomSource random)
    {
        _mutation.Apply(_draft, random);
        if (!TryFinish(child, random))
        {
            parent.CopyTo(child);
        }
    }

    [MethodImpl(Hot.Path)]
    private bool TryFinish(Span<double> genes, RandomSource random)
    {
        if (!_repair.TryMake(_draft, _portfolio, random))
        {
            return false;
        }

        PortfolioProblem.Encode(_portfolio, genes);
        return true;
    }
}
