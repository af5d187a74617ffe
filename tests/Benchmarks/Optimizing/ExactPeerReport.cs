using System.Text.Json;
using static PMsMoea.Benchmarks.Table;

namespace PMsMoea.Benchmarks.Optimizing;

/// <summary>
/// Fronts of CVaR with fees beside HiGHS, which solves some of their portfolios again at the same return and cost.
/// Its one option is the folder of the reference cases, and it needs a python3 with SciPy.
/// </summary>
internal sealed class ExactPeerReport : IReport
{
    private const string Script = """
        import json, time, check_mandates, mandate, product
        def compare(name, names, returns, model, count):
            judge, history, started = mandate.Mandate(names, returns, model), product.history_file(names, returns), time.monotonic()
            front = product.result(command, "optimize", history, model, "--values", "returns")["portfolios"]
            ours, started, gaps, proven = time.monotonic() - started, time.monotonic(), [], 0
            for k in range(count):
                point = front[len(front) * (2 * k + 1) // (2 * count)]
                weights, is_proven = judge.best("risk", point["return"] - 1e-12, point["cost"] + 1e-12, seconds=30)
                gaps.append(0 if weights is None else point["risk"] / judge.figures(weights)[1] - 1)
                proven += bool(is_proven and weights is not None)
            return [name, ours, (time.monotonic() - started) / count * len(front), f"{proven} of {count}", max(gaps)]
        rows = [compare("dow28-cvar, which is convex", *product.real_returns("dow28"), json.load(open("../cases/dow28-cvar/model.json")), 20)]
        for seed in (4, 0, 2):
            draw = check_mandates.draw_mandate(check_mandates.cvar, seed)[0]
            rows.append(compare(f"{len(draw.names)} assets, at most {draw.size} held, sector bands", draw.names, draw.returns, draw.model, 5))
        print(json.dumps(rows))
        """;

    public string Name => "highs";

    public async Task PrintAsync(string[] options)
    {
        var tools = Path.GetFullPath(Path.Combine(options.FirstOrDefault() ?? Path.Combine("..", "shared"), "tools"));
        var product = Subprocess.Product();
        var rows = await Subprocess.ReadAsync(Subprocess.Python(tools, $"command = {JsonSerializer.Serialize<string[]>([product.FileName, .. product.ArgumentList])}\n{Script}"));
        Header("CVaR with fees", "Whole command, seconds", "HiGHS for as many portfolios", "Of HiGHS's time", "Proven by HiGHS", "Most avoidable risk");
        foreach (var row in rows.EnumerateArray())
        {
            var (ours, peer) = (row[1].GetDouble(), row[2].GetDouble());
            Row(row[0].GetString()!, $"{ours:0.0}", $"{peer:0}", $"{ours / peer:0.000}", row[3].GetString()!, $"{100 * Math.Max(row[4].GetDouble(), 0):0.000}%");
        }
    }
}
