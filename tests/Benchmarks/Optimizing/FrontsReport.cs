using System.Diagnostics;
using System.Text.Json;
using PMsMoea.Engine;
using PMsMoea.Workspace.Experiments;
using static PMsMoea.Benchmarks.Table;

namespace PMsMoea.Benchmarks.Optimizing;

/// <summary>Refined and unrefined fronts beside pagmo's, each scored by an independent checker. Its one option is the folder of the reference cases.</summary>
internal sealed class FrontsReport : IReport
{
    private const int Seeds = 3;

    private string _shared = "";

    public string Name => "fronts";

    private string Tools => Path.Combine(_shared, "tools");

    public async Task PrintAsync(string[] options)
    {
        _shared = Path.GetFullPath(options.FirstOrDefault() ?? Path.Combine("..", "shared"));
        Header("Case", "Ratio", "Avoidable risk", "Seconds", "Of pagmo's time", "Whole command", "Peak MB", "Unrefined, one thread", "pagmo");
        foreach (var folder in Directory.GetDirectories(Path.Combine(_shared, "cases")).Order())
        {
            var (refined, unrefined) = (await OursAsync(folder), await OursAsync(folder, "--no-refine", "--threads", "1"));
            var peer = await PagmoAsync(folder);
            Row(
                Path.GetFileName(folder), $"{refined.Ratio:0.0000}", $"{100 * refined.Avoidable:0.000}%", $"{refined.Seconds:0.00}",
                peer is null ? "" : $"{refined.Seconds / peer.Seconds:0.00}", $"{refined.Command:0.00}",
                refined.Megabytes > 0 ? $"{refined.Megabytes:0}" : "", $"{unrefined}", $"{peer}");
        }

        Header("Unrefined on shanghai12, one thread", "Ratio", "Seconds");
        foreach (var algorithm in AlgorithmNames.All)
        {
            var score = await OursAsync(Path.Combine(_shared, "cases", "shanghai12"), "--no-refine", "--threads", "1", "--algorithm", algorithm.Name());
            Row(algorithm.Title(), $"{score.Ratio:0.000}", $"{score.Seconds:0.000}");
        }
    }

    private async Task<Score> OursAsync(string folder, params string[] flags)
    {
        var history = Path.Combine(folder, JsonElement.Parse(await File.ReadAllTextAsync(Path.Combine(folder, "case.json"))).GetProperty("history").GetString()!);
        var scores = new List<Score>();
        var saved = Path.GetTempFileName();
        for (var seed = 1; seed <= Seeds; seed++)
        {
            var started = Stopwatch.GetTimestamp();
            var (front, megabytes) = await Subprocess.MeasureAsync(Subprocess.Product(["optimize", history, "--model", Path.Combine(folder, "model.json"), "--seed", $"{seed}", .. flags]));
            var command = Stopwatch.GetElapsedTime(started).TotalSeconds;
            await File.WriteAllTextAsync(saved, front.GetRawText());
            var check = await Subprocess.ReadAsync(
                Subprocess.Python(Tools, $"import json, check_front; print(json.dumps(check_front.check({Quote(folder)}, json.load(open({Quote(saved)})))))"));
            scores.Add(check[0].GetArrayLength() == 0
                ? new Score(check[1].GetDouble(), check[2].GetDouble(), front.GetProperty("seconds").GetDouble(), megabytes, command)
                : throw new InvalidOperationException($"{folder}: {check[0][0]}"));
        }

        File.Delete(saved);
        return new Score(
            Summary.Median(scores.Select(score => score.Ratio)), Summary.Median(scores.Select(score => score.Avoidable)),
            Summary.Median(scores.Select(score => score.Seconds)), scores.Max(score => score.Megabytes), Summary.Median(scores.Select(score => score.Command)));
    }

    /// <summary>Null for a risk that the peer's driver does not have.</summary>
    private async Task<Score?> PagmoAsync(string folder)
    {
        if (JsonElement.Parse(await File.ReadAllTextAsync(Path.Combine(folder, "model.json"))).GetProperty("risk").GetString() is not ("variance" or "semicovariance"))
        {
            return null;
        }

        var peer = await Subprocess.ReadAsync(Subprocess.Python(Tools, $"import json, pagmo_peer; print(json.dumps(pagmo_peer.on_case({Quote(folder)})))"));
        return new Score(peer.GetProperty("hypervolumeRatio").GetDouble(), peer.GetProperty("avoidableRisk").GetDouble(), peer.GetProperty("seconds").GetDouble());
    }

    private static string Quote(string path) => JsonSerializer.Serialize(path);

    private sealed record Score(double Ratio, double Avoidable, double Seconds, double Megabytes = 0, double Command = 0)
    {
        public override string ToString() => $"{Ratio:0.000}, {100 * Avoidable:0.0}%, {Seconds:0.00} s";
    }
}
