using System.Text.Json;
using PMsMoea.Web.Tests.Commands;

namespace PMsMoea.Web.Tests.Lab;

public sealed class BenchmarkCommandTests
{
    [Fact]
    public async Task Each_run_reports_its_seed_its_front_and_figures_that_agree_with_it()
    {
        var (status, output, _) = await RunAsync("benchmark --problem dtlz2 --algorithm p-msmoead --evaluations 4100 --runs 2 --seed 5 --threads 2");

        var runs = JsonElement.Parse(output).GetProperty("runs");
        var radii = runs[1].GetProperty("front").Deserialize<double[][]>()!.Select(point => Math.Sqrt(point.Sum(value => value * value)));
        Assert.Equal((0, 2), (status, runs.GetArrayLength()));
        Assert.Equal(["seed", "seconds", "evaluations", "gamma", "delta", "igd", "hypervolume", "front"], runs[1].EnumerateObject().Select(key => key.Name));
        Assert.Equal((6, 4_100), (runs[1].GetProperty("seed").GetInt32(), runs[1].GetProperty("evaluations").GetInt32()));
        Assert.Equal(radii.Average() - 1, runs[1].GetProperty("gamma").GetDouble(), 1e-12);
    }

    [Theory]
    [InlineData("benchmark --problem zdt5 --algorithm nsga2", "There is no test problem 'zdt5'")]
    [InlineData("benchmark --problem zdt3 --algorithm nsga", "The nearest is 'nsga2'")]
    [InlineData("benchmark --problem zdt3", "--algorithm")]
    [InlineData("benchmark --problem zdt3 --algorithm mode --runs 0", "--runs is 0")]
    [InlineData("benchmark --problem zdt3 --algorithm mode --threads -1", "--threads is -1")]
    [InlineData("benchmark --problem zdt3 --algorithm mode --evaluations 50000001", "limit of 50,000,000")]
    [InlineData("benchmark --problem zdt3 --algorithm mode --out runs.txt", ".json, .csv or .xlsx")]
    [InlineData("tables --evaluations 40000 --evaluations 5", "Allow at least 200")]
    [InlineData("tables no-such-history.csv", "there is no such file")]
    public async Task Bad_input_is_refused_with_its_cause(string line, string expected)
    {
        var (status, output, error) = await RunAsync(line);

        Assert.Equal((2, ""), (status, output));
        Assert.Contains(expected, error, StringComparison.Ordinal);
    }

    [Fact]
    public async Task Tables_prints_a_counterpart_of_each_of_the_papers()
    {
        var (status, output, _) = await RunAsync("tables --evaluations 400 --runs 2");

        var lines = output.Split('\n');
        Assert.Equal(0, status);
        Assert.All(Enumerable.Range(1, 8), number => Assert.Contains($"### Table {number}: ", output, StringComparison.Ordinal));
        Assert.Contains("### Figure 10: mean milliseconds of processor time at 400 evaluations", lines);
        Assert.Contains("### Table 5: DTLZ2 at 10,000 evaluations", lines);
        Assert.Contains("### ZDT6 shifted at 400 evaluations", lines);

        // Two generations cannot reach the paper's figures, and the table must say so.
        Assert.Matches(@"^\| DTLZ3 \| \*\*\S+\*\* \(3\.92e-2\) \| \*\*\S+\*\* \(4\.70e-2\) \|", lines.First(line => line.StartsWith("| DTLZ3", StringComparison.Ordinal)));
    }

    private static Task<(int Status, string Output, string Error)> RunAsync(string line) => Terminal.RunAsync(line.Split(' '));
}
