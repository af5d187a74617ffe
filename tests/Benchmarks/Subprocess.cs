using System.Diagnostics;
using System.Text.Json;

namespace PMsMoea.Benchmarks;

/// <summary>Runs the product or a peer in a fresh process, as a user would, and reads the JSON that it prints.</summary>
internal static class Subprocess
{
    public static ProcessStartInfo Product(params string[] arguments) => new("dotnet", [Path.Combine(AppContext.BaseDirectory, "pmsmoea.dll"), .. arguments]);

    public static ProcessStartInfo Python(string folder, string script) => new("python3", ["-B", "-c", script]) { WorkingDirectory = folder };

    public static async Task<JsonElement> ReadAsync(ProcessStartInfo start) => (await MeasureAsync(start)).Result;

    /// <summary>The peak is read when the output begins. It is 0 unless the output is long enough to keep the process waiting on the pipe.</summary>
    public static async Task<(JsonElement Result, double PeakMegabytes)> MeasureAsync(ProcessStartInfo start)
    {
        (start.RedirectStandardOutput, start.RedirectStandardError) = (true, true);
        using var process = Process.Start(start)!;
        var errors = process.StandardError.ReadToEndAsync();
        var first = new char[1];
        var begun = await process.StandardOutput.ReadAsync(first);
        var peak = PeakOf(process);
        var output = new string(first, 0, begun) + await process.StandardOutput.ReadToEndAsync();
        await process.WaitForExitAsync();
        return process.ExitCode == 0 ? (JsonElement.Parse(output), peak) : throw new InvalidOperationException($"{start.FileName} failed: {await errors}");
    }

    private static double PeakOf(Process process)
    {
        try
        {
            return process.PeakWorkingSet64 / 1e6;
        }
        catch (InvalidOperationException)
        {
            return 0;
        }
    }
}
