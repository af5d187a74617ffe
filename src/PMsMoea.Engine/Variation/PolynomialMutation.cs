using System.Runtime.CompilerServices;

namespace PMsMoea.Engine.Variation;

/// <summary>Deb's polynomial mutation. It draws how many genes mutate and then which, rather than a number for every gene.</summary>
internal sealed class PolynomialMutation
{
    private readonly double[] _lower;
    private readonly double[] _upper;
    private readonly double _exponent;

    /// <summary>The binomial chance that at most so many genes mutate.</summary>
    private readonly double[] _atMost;

    public PolynomialMutation(double index, double meanGenes, double[] lower, double[] upper)
    {
        (_lower, _upper, _exponent) = (lower, upper, 1 / (index + 1));
        var (genes, rate) = (lower.Length, Math.Min(0.5, meanGenes / lower.Length));
        _atMost = new double[genes + 1];
        var (exactly, total) = (Math.Pow(1 - rate, genes), 0.0);
        for (var count = 0; count < genes; count++)
        {
            _atMost[count] = total += exactly;
            exactly *= rate / (1 - rate) * (genes - count) / (count + 1);
        }

        _atMost[genes] = 1;
    }

    [MethodImpl(Hot.Loop)]
    public void Apply(Span<double> genes, RandomSource random)
    {
        var draw = random.NextDouble();
        for (var count = 0; draw >= _atMost[count]; count++)
        {
            var i = random.Next(genes.Length);
            var u = (2 * random.NextDouble()) - 1;
            var step = Math.CopySign(1 - Math.Pow(Math.Abs(u), _exponent), u);
            genes[i] = double.MinNative(double.MaxNative(genes[i] + (step * (_upper[i] - _lower[i])), _lower[i]), _upper[i]);
        }
    }
}
