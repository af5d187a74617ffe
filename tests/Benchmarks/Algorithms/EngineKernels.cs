using BenchmarkDotNet.Attributes;
using PMsMoea.Engine;
using PMsMoea.Engine.Indicators;
using PMsMoea.Engine.Ranking;
using PMsMoea.Engine.TestProblems;

namespace PMsMoea.Benchmarks.Algorithms;

/// <summary>Survival and hypervolume on points near a front. The sets take turns, so that the processor cannot learn one's branches.</summary>
[MemoryDiagnoser]
[KernelJob]
public class RankingKernels
{
    private const int Sets = 64;

    private double[][] _sets = [];
    private double[] _corner = [];
    private int[] _order = [];
    private Ranker _ranker = null!;
    private int _turn;

    [Params(400, 4_000)]
    public int Points { get; set; }

    [Params(2, 3)]
    public int Objectives { get; set; }

    [GlobalSetup]
    public void Prepare()
    {
        var random = new RandomSource(1);
        _sets = [.. Enumerable.Range(0, Sets).Select(_ => Enumerable.Range(0, Points).SelectMany(_ => NearPlane(random)).ToArray())];
        (_corner, _order, _ranker) = ([.. Enumerable.Repeat(1.1, Objectives)], new int[Points], new Ranker(Points, Objectives));
    }

    [Benchmark]
    public void SortByEachObjective() => _ranker.Orders.Sort(_sets[_turn++ % Sets]);

    [Benchmark]
    public void KeepTheBetterHalf() => _ranker.Select(_sets[_turn++ % Sets], Points / 2, _order);

    [Benchmark]
    public double MeasureHypervolume() => Hypervolume.Of(_sets[_turn++ % Sets], _corner);

    private IEnumerable<double> NearPlane(RandomSource random)
    {
        double[] parts = [.. Enumerable.Range(0, Objectives).Select(_ => random.NextDouble())];
        var scale = (1 + (random.NextDouble() / Points)) / parts.Sum();
        return parts.Select(part => part * scale);
    }
}

/// <summary>Variation on thirty genes.</summary>
[MemoryDiagnoser]
[KernelJob]
public class VariationKernels
{
    private static readonly TestProblem Problem = TestProblem.Find("zdt3")!;

    private readonly RandomSource _random = new(1);
    private readonly IBreeder _mating = Problem.CreateBreeder(new SearchSettings { Algorithm = Algorithm.Nsga2 });
    private readonly IBreeder _shifting = Problem.CreateBreeder(new SearchSettings { Algorithm = Algorithm.Mode });
    private readonly SearchSettings _defaults = new();
    private readonly double[] _mother = new double[Problem.GeneCount], _father = new double[Problem.GeneCount];
    private readonly double[] _child = new double[Problem.GeneCount], _sibling = new double[Problem.GeneCount];

    [GlobalSetup]
    public void Prepare()
    {
        _mating.Sample(_mother, _random);
        _mating.Sample(_father, _random);
    }

    [Benchmark]
    public void CrossAndMutateTwo() => _mating.Mate(_mother, _father, _child, _sibling, _random);

    [Benchmark]
    public void ShiftOne()
    {
        var step = new DifferentialStep
        {
            Guide = _father,
            Plus = _mother,
            Minus = _father,
            Greediness = _defaults.Greediness,
            Scale = _defaults.DifferenceScale,
            Rate = _defaults.DifferenceRate,
        };
        _shifting.Shift(_mother, step, _child, _random);
    }
}
