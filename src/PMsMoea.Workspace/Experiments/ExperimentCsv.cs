using System.Text;
using PMsMoea.Engine;

namespace PMsMoea.Workspace.Experiments;

/// <summary>Results as CSV with every digit. No cell holds a user's text, so none needs quoting.</summary>
public static class ExperimentCsv
{
    private const string Who = "problem,algorithm,pOptimality,ring";

    /// <summary>A row for each run.</summary>
    public static byte[] Runs(params IEnumerable<ExperimentResult> results) => Write(
        $"{Who},evaluations,seed,{string.Join(',', Measure.All.Select(measure => measure.Key))}",
        from result in results
        from entry in Entries(result)
        from trial in entry.Result.Trials
        select $"{entry.Who},{result.Plan.Evaluations},{trial.Seed},{string.Join(',', Measure.All.Select(measure => measure.Of(trial)))}");

    /// <summary>A row for each point of each median front. A portfolio's objectives are minus the return, the risk and the cost, per period.</summary>
    public static byte[] Fronts(ExperimentResult result) => Write(
        $"{Who},f1,f2,f3",
        from entry in Entries(result)
        from point in entry.Result.MedianFront.Chunk(entry.Problem.ObjectiveCount)
        select $"{entry.Who},{string.Join(',', point)}{(point.Length == 2 ? "," : "")}");

    /// <summary>A row for each point of each convergence curve.</summary>
    public static byte[] Convergence(ExperimentResult result) => Write(
        $"{Who},evaluations,measure,median",
        from entry in Entries(result)
        from point in entry.Result.Convergence
        select $"{entry.Who},{point.Evaluations},{Measure.Leading(entry.Problem).Key},{point.Value}");

    private static IEnumerable<(ProblemResult Problem, ContenderResult Result, string Who)> Entries(ExperimentResult result) =>
        result.Problems.SelectMany(problem => problem.Contenders, (problem, entry) => (problem, entry, $"{problem.Name},{Cells(entry.Contender)}"));

    private static string Cells(Contender who) =>
        $"{who.Algorithm.Name()},{Flag(who.Algorithm.HasPOptimality() && !who.WithoutPOptimality)},{Flag(who.Algorithm.HasRing() && !who.WithoutRing)}";

    private static string Flag(bool on) => on ? "true" : "false";

    private static byte[] Write(string header, IEnumerable<string> rows) => Encoding.UTF8.GetBytes(string.Concat(rows.Prepend(header).Select(row => row + "\r\n")));
}
