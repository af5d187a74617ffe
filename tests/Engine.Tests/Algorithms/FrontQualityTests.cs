using PMsMoea.Engine.Indicators;
using PMsMoea.Engine.TestProblems;

namespace PMsMoea.Engine.Tests.Algorithms;

/// <summary>Floors on the median of three seeds. They come from the paper's tables and from what a covered front means, not from these algorithms' own scores.</summary>
public sealed class FrontQualityTests
{
    public static TheoryData<Algorithm> Algorithms => [.. AlgorithmNames.All];

    [Theory]
    [MemberData(nameof(Algorithms))]
    public void Every_algorithm_reaches_and_covers_the_easier_fronts(Algorithm algorithm)
    {
        AssertFloor("sch2", algorithm, 40_000, gamma: 4e-4, igd: 0.03);
        AssertFloor("zdt3", algorithm, 40_000, gamma: 5e-3, igd: 0.01);
        AssertFloor("zdt6", algorithm, 40_000, gamma: 6e-3, igd: 0.01);
        AssertFloor("dtlz2", algorithm, 40_000, gamma: 7e-3, igd: 0.06);
        AssertFloor("zdt3-shifted", algorithm, 40_000, gamma: 1e-2, igd: 0.05);
    }

    [Theory]
    [MemberData(nameof(Algorithms))]
    public void Every_algorithm_gets_past_the_local_fronts_with_a_larger_budget(Algorithm algorithm)
    {
        AssertFloor("zdt4", algorithm, 200_000, gamma: 2.61e-3, igd: 0.01);
        AssertFloor("dtlz3", algorithm, 200_000, gamma: 3.92e-2, igd: 0.1);
    }

    [Theory]
    [MemberData(nameof(Algorithms))]
    public void An_objective_a_thousand_times_larger_gives_as_good_a_front(Algorithm algorithm)
    {
        var plain = new Dtlz2();
        var stretched = new MadeUpProblem(plain.GeneCount, 3, x =>
        {
            var values = new double[3];
            plain.Evaluate(x, values);
            return [values[0], 1_000 * values[1], values[2]];
        });

        var front = Front(stretched, algorithm, 20_000, seed: 1).Select((value, at) => at % 3 == 1 ? value / 1_000 : value).ToArray();

        Assert.InRange(Quality.Of(front, plain.Front).Igd, 0, 1.1 * Quality.Of(Front(plain, algorithm, 20_000, seed: 1), plain.Front).Igd);
    }

    private static void AssertFloor(string name, Algorithm algorithm, int evaluations, double gamma, double igd)
    {
        var problem = TestProblem.Find(name)!;
        var runs = Enumerable.Range(1, 3).Select(seed => Quality.Of(Front(problem, algorithm, evaluations, seed), problem.Front)).ToList();
        var median = (Gamma: runs.Select(run => run.Gamma).Order().ElementAt(1), Igd: runs.Select(run => run.Igd).Order().ElementAt(1));

        Assert.True(median.Gamma <= gamma && median.Igd <= igd, $"{name}: gamma {median.Gamma:G3} against {gamma}, IGD {median.Igd:G3} against {igd}");
    }

    private static double[] Front(IProblem problem, Algorithm algorithm, int evaluations, int seed)
    {
        using var search = new Search(problem, new SearchSettings { Algorithm = algorithm, Evaluations = evaluations, Seed = seed });
        search.Run(TestContext.Current.CancellationToken);
        return NonDominated.Points(search.Points(), problem.ObjectiveCount);
    }
}
