using System.Numerics;
using System.Runtime.CompilerServices;

namespace PMsMoea.Engine.Variation;

/// <summary>Breeds real numbers between bounds. A gene that would pass a bound is set on it.</summary>
internal sealed class RealBreeder : IBreeder
{
    private readonly IRealProblem _problem;
    private readonly double[] _lower;
    private readonly double[] _upper;
    private readonly double[] _shares;
    private readonly SimulatedBinaryCrossover _crossover;
    private readonly PolynomialMutation _mutation;
    private readonly PolynomialMutation _rareMutation;

    public RealBreeder(IRealProblem problem, RealOperators operators)
    {
        (_problem, _lower, _upper) = (problem, problem.Lower.ToArray(), problem.Upper.ToArray());
        _shares = new double[_lower.Length + SimulatedBinaryCrossover.DrawsInWord];
        _crossover = operators.Crossover;
        _mutation = new PolynomialMutation(operators.MutationIndex, operators.MutatedGenes, _lower, _upper);
        _rareMutation = new PolynomialMutation(operators.MutationIndex, operators.MutatedGenesWhenPolishing, _lower, _upper);
    }

    public void Sample(Span<double> genes, RandomSource random)
    {
        for (var i = 0; i < genes.Length; i++)
        {
            genes[i] = _lower[i] + (random.NextDouble() * (_upper[i] - _lower[i]));
        }
    }

    [MethodImpl(Hot.Loop)]
    public void Mate(ReadOnlySpan<double> mother, ReadOnlySpan<double> father, Span<double> child, Span<double> sibling, RandomSource random)
    {
        _crossover.Draw(_shares, child.Length, random);
        Blend(mother, father, child);
        _mutation.Apply(child, random);
        if (!sibling.IsEmpty)
        {
            Blend(father, mother, sibling);
            _mutation.Apply(sibling, random);
        }
    }

    [MethodImpl(Hot.Loop)]
    public void Shift(ReadOnlySpan<double> parent, in DifferentialStep move, Span<double> child, RandomSource random)
    {
        parent.CopyTo(child);
        ShiftGene(random.Next(child.Length), parent, move, child);

        // Each byte of a random word decides one gene.
        var threshold = (ulong)(move.Rate * 256);
        for (var start = 0; start < child.Length && threshold > 0; start += 8)
        {
            var (bytes, chosen) = (random.NextBits(), 0UL);
            for (var i = 0; i < 8; i++, bytes >>= 8)
            {
                chosen |= (((bytes & 255) - threshold) >> 63) << i;
            }

            for (chosen &= (1UL << Math.Min(8, child.Length - start)) - 1; chosen != 0; chosen &= chosen - 1)
            {
                ShiftGene(start + BitOperations.TrailingZeroCount(chosen), parent, move, child);
            }
        }

        (move.Polishing ? _rareMutation : _mutation).Apply(child, random);
    }

    [MethodImpl(Hot.Loop)]
    public void Evaluate(ReadOnlySpan<double> genes, Span<double> objectives) => _problem.Evaluate(genes, objectives);

    [MethodImpl(Hot.Inline)]
    private void ShiftGene(int i, ReadOnlySpan<double> parent, in DifferentialStep move, Span<double> child)
    {
        var moved = parent[i] + (move.Greediness * (move.Guide[i] - parent[i])) + (move.Scale * (move.Plus[i] - move.Minus[i]));
        child[i] = double.MinNative(double.MaxNative(moved, _lower[i]), _upper[i]);
    }

    /// <summary>Moves each gene its drawn share of the way from one parent to the other.</summary>
    [MethodImpl(Hot.Loop)]
    private void Blend(ReadOnlySpan<double> from, ReadOnlySpan<double> to, Span<double> child)
    {
        var (shares, lower, upper) = (_shares, _lower, _upper);
        var i = 0;
        for (; i <= child.Length - Vector<double>.Count; i += Vector<double>.Count)
        {
            var start = new Vector<double>(from[i..]);
            var blend = start + (new Vector<double>(shares, i) * (new Vector<double>(to[i..]) - start));
            Vector.ClampNative(blend, new Vector<double>(lower, i), new Vector<double>(upper, i)).CopyTo(child[i..]);
        }

        for (; i < child.Length; i++)
        {
            child[i] = double.MinNative(double.MaxNative(from[i] + (shares[i] * (to[i] - from[i])), lower[i]), upper[i]);
        }
    }
}
