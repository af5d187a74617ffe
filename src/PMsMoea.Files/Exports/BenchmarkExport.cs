using System.Text.Json;

namespace PMsMoea.Files.Exports;

/// <summary>One search of a test problem. The properties' names are the keys of the JSON.</summary>
public sealed record BenchmarkRun(long Seed, double Seconds, int Evaluations, double Gamma, double Delta, double Igd, double Hypervolume, IReadOnlyList<double[]> Front);

/// <summary>The result of <c>pmsmoea benchmark</c>. CSV holds each run's figures; JSON and a workbook also hold its front.</summary>
public sealed record BenchmarkExport(string Problem, string Algorithm, IReadOnlyList<BenchmarkRun> Runs)
{
    private string Stem => $"{Problem}-{Algorithm}";

    public ExportFile ForPath(string path) => ExportFormat.Choose<Func<ExportFile>>(path, Json, Csv, Workbook)();

    private ExportFile Json() => ExportFile.Json(Stem, JsonSerializer.SerializeToUtf8Bytes(this, JsonSerializerOptions.Web));

    private ExportFile Csv() => ExportFile.Csv(Stem, Figures());

    private ExportFile Workbook() => ExportFile.Workbook(Stem, [new Sheet("Runs", Figures()) { IsTable = true }, new Sheet("Fronts", Points()) { IsTable = true }]);

    private IEnumerable<Cell[]> Figures() => Runs
        .Select(run => Row(run, [run.Seconds, run.Evaluations, run.Gamma, run.Delta, run.Igd, run.Hypervolume]))
        .Prepend(Cell.Headings("seed", "seconds", "evaluations", "gamma", "delta", "igd", "hypervolume"));

    private IEnumerable<Cell[]> Points() => Runs
        .SelectMany(run => run.Front, Row)
        .Prepend(Cell.Headings("seed", Runs[0].Front[0].Select((_, objective) => $"f{objective + 1}")));

    private static Cell[] Row(BenchmarkRun run, double[] figures) => [.. figures.Prepend(run.Seed).Select(figure => Cell.Of(figure, CellStyle.Plain))];
}
