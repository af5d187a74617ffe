using PMsMoea.Engine.TestProblems;

namespace PMsMoea.Engine.Tests.TestProblems;

public sealed class TestProblemTests
{
    [Theory]
    [InlineData(-2, 2, 49)]
    [InlineData(1.5, -0.5, 12.25)]
    [InlineData(3.5, 0.5, 2.25)]
    [InlineData(6, 2, 1)]
    public void Sch2_has_four_pieces(double x, double first, double second) => Assert.Equal([first, second], Evaluate("sch2", [x]));

    [Theory]
    [InlineData("zdt3", 0.25, 0, 0.25, 0.25)] // g = 1: 1 - 0.5 - 0.25 sin(2.5 pi)
    [InlineData("zdt3", 0.4, 1, 0.4, 8)] // g = 10: 10 (1 - 0.2)
    [InlineData("zdt4", 0.25, 0, 0.25, 0.5)]
    [InlineData("zdt4", 0.4, 1, 0.4, 8)] // g = 91 + 9 (1 - 10)
    [InlineData("zdt4", 0, 0.25, 0, 181.5625)] // g = 91 + 9 (0.0625 + 10)
    [InlineData("zdt6", 0.25, 0, 0.6321205588, 0.6004235991)] // 1 - 1 / e
    [InlineData("zdt6", 0, 0.0625, 1, 5.3181818182)] // g = 1 + 9 / 2
    [InlineData("zdt3-shifted", 0.25, 0.35, 0.25, 0.25)]
    [InlineData("zdt6-shifted", 0, 0.2875, 1, 5.3181818182)]
    public void Zdt_values_are_as_worked_out(string name, double head, double rest, double first, double second)
    {
        var values = Evaluate(name, [head, .. Enumerable.Repeat(rest, TestProblem.Find(name)!.GeneCount - 1)]);

        Assert.Equal(first, values[0], 1e-9);
        Assert.Equal(second, values[1], 1e-9);
    }

    [Theory]
    [InlineData("dtlz2", 0.5, 1)]
    [InlineData("dtlz2", 0.8, 1.9)]
    [InlineData("dtlz3", 0.5, 1)]
    [InlineData("dtlz3", 0.6, 11)] // g = 100 (10 + 10 (0.01 - 1))
    [InlineData("dtlz3", 0.55, 2003.5)] // g = 100 (10 + 10 (0.0025 + 1))
    public void Dtlz_values_lie_at_the_radius_worked_out(string name, double rest, double radius)
    {
        // A latitude of 30 degrees and a longitude of 60.
        var values = Evaluate(name, [1 / 3.0, 2 / 3.0, .. Enumerable.Repeat(rest, 10)]);

        Assert.Equal(radius * Math.Sqrt(3) / 4, values[0], 1e-8);
        Assert.Equal(radius * 0.75, values[1], 1e-8);
        Assert.Equal(radius * 0.5, values[2], 1e-8);
    }

    [Theory]
    [InlineData("sch2", -5, 10)]
    [InlineData("zdt3", 0, 1)]
    [InlineData("zdt4", 0, 1)]
    [InlineData("zdt6", 0, 1)]
    public void The_analytic_front_is_what_a_fine_scan_of_the_first_variable_finds(string name, double from, double to)
    {
        var problem = TestProblem.Find(name)!;
        var scan = Enumerable.Range(0, 30_001).Select(i => Evaluate(name, [double.Lerp(from, to, i / 30_000.0), .. new double[problem.GeneCount - 1]]));
        var found = NonDominated.Points(scan.Flat(), 2);

        Assert.All(found.Chunk(2).Where((_, i) => i % 50 == 0), point => Assert.InRange(problem.Front.DistanceTo(point), 0, 1e-3));
        Assert.All(problem.Front.Samples.ToArray().Chunk(2).Where((_, i) => i % 10 == 0),
            sample => Assert.InRange(Engine.Indicators.Quality.Nearest(found, sample).Distance, 0, 5e-3));
    }

    private static double[] Evaluate(string name, double[] x)
    {
        var problem = TestProblem.Find(name)!;
        var values = new double[problem.ObjectiveCount];
        problem.Evaluate(x, values);
        return values;
    }
}
