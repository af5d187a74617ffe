using System.Text.Json;
using PMsMoea.Engine;
using PMsMoea.Engine.Indicators;
using PMsMoea.Engine.TestProblems;
using PMsMoea.Files.Exports;
using PMsMoea.Web.Lab;
using PMsMoea.Workspace.Experiments;

namespace PMsMoea.Benchmarks.Algorithms;

/// <summary>The engine against pagmo, and against itself with a ring or a larger population. Its one option is the folder of pagmo_peer.py.</summary>
internal sealed class EngineReport : IReport
{
    private const int Seeds = 10;
    private const int Pairings = 15;
    private const int LargePopulation = 2_000;

    public string Name => "engine";

    public async Task PrintAsync(string[] options)
    {
        var tools = options.FirstOrDefault() ?? Path.Combine("..", "shared", "tools");
        if (File.Exists(Path.Combine(tools, "pagmo_peer.py")))
        {
            await PrintAgainstPagmoAsync(tools);
        }
        else
        {
            await Console.Error.WriteLineAsync($"There is no pagmo_peer.py in {tools}, so pagmo is left out.");
        }

        PrintRatios(
            "Time of a p-MS algorithm over its base's",
            Contenders.Pairs.Select(pair => (new SearchSettings { Algorithm = pair.Composed }, new SearchSettings { Algorithm = pair.Base })));
        PrintRatios(
            $"Time with a population of {LargePopulation:N0} over that with 200",
            AlgorithmNames.All.Select(algorithm => (new SearchSettings { Algorithm = algorithm, Population = LargePopulation }, new SearchSettings { Algorithm = algorithm })));
    }

    private static async Task PrintAgainstPagmoAsync(string tools)
    {
        var qualities = new List<string[]>();
        Table.Header("Problem", "pagmo NSGA-II", "NSGA-II", "p-MSNSGA-II", "pagmo MOEA/D", "MOEA/D");

        // pagmo has no SCH2.
        foreach (var problem in TestProblem.OfPaper.Skip(1))
        {
            var (theirNsga2, nsga2, composed) = (await PagmoAsync(tools, problem, "nsga2"), await OursAsync(problem, "nsga2"), await OursAsync(problem, "p-msnsga2"));
            var (theirMoead, moead) = (await PagmoAsync(tools, problem, "moead"), await OursAsync(problem, "moead"));
            Table.Row(problem.Title, $"{theirNsga2}", nsga2.Against(theirNsga2), composed.Against(theirNsga2), $"{theirMoead}", moead.Against(theirMoead));
            qualities.Add([problem.Title, $"{theirNsga2.Gamma:0.00e0}", $"{nsga2.Gamma:0.00e0}", $"{theirNsga2.Igd:0.00e0}", $"{nsga2.Igd:0.00e0}"]);
        }

        Table.Header("NSGA-II, medians", "pagmo's gamma", "our gamma", "pagmo's IGD", "our IGD");
        qualities.ForEach(Table.Row);
    }

    /// <summary>Ratios of processor time. The two settings take turns, and the median is shown, so a busy machine moves it little.</summary>
    private static void PrintRatios(string title, IEnumerable<(SearchSettings Over, SearchSettings Under)> pairs)
    {
        Table.Header([title, .. TestProblem.OfPaper.Select(problem => problem.Title)]);
        foreach (var (over, under) in pairs)
        {
            var ratios = TestProblem.OfPaper.Select(problem =>
                Summary.Median(Enumerable.Range(1, Pairings).Select(seed => ProcessorTime.Of(problem, over with { Seed = seed }) / ProcessorTime.Of(problem, under with { Seed = seed }))));
            Table.Row([over.Algorithm.Title(), .. ratios.Select(ratio => $"{ratio:0.00}")]);
        }
    }

    /// <summary>A fresh process, as a user would run it.</summary>
    private static async Task<Medians> OursAsync(TestProblem problem, string algorithm)
    {
        var start = Subprocess.Product("benchmark", "--problem", problem.Name, "--algorithm", algorithm, "--runs", $"{Seeds}", "--threads", "1");
        var result = (await Subprocess.ReadAsync(start)).Deserialize<BenchmarkExport>(JsonSerializerOptions.Web)!;
        return Medians.Of([.. result.Runs.Select(run => (run.Seconds, run.Gamma, run.Igd))]);
    }

    private static async Task<Medians> PagmoAsync(string tools, TestProblem problem, string algorithm)
    {
        var script = $"import json, pagmo_peer; print(json.dumps([pagmo_peer.run('{problem.Name}', '{algorithm}', seed + 1) for seed in range({Seeds})]))";
        var runs = await Subprocess.ReadAsync(Subprocess.Python(tools, script));
        return Medians.Of([.. runs.EnumerateArray().Select(run =>
        {
            double[] points = [.. run[1].Deserialize<double[][]>()!.SelectMany(point => point)];
            var quality = Quality.Of(NonDominated.Points(points, problem.ObjectiveCount), problem.Front);
            return (run[0].GetDouble(), quality.Gamma, quality.Igd);
        })]);
    }

    private sealed record Medians(double Seconds, double Gamma, double Igd)
    {
        public static Medians Of((double Seconds, double Gamma, double Igd)[] runs) =>
            new(Summary.Median(runs.Select(run => run.Seconds)), Summary.Median(runs.Select(run => run.Gamma)), Summary.Median(runs.Select(run => run.Igd)));

        public string Against(Medians peer) => $"{this} ({peer.Seconds / Seconds:0}×)";

        public override string ToString() => $"{1_000 * Seconds:0.0} ms";
    }
}
