using PMsMoea.Engine;

namespace PMsMoea.Web.Lab;

internal static class ProcessorTime
{
    /// <summary>The seconds of processor that one search takes. Other programs hardly move it, but this process must be doing nothing else.</summary>
    public static double Of(IProblem problem, SearchSettings settings, CancellationToken cancellation = default)
    {
        var before = Environment.CpuUsage.TotalTime;
        using var search = new Search(problem, settings);
        search.Run(cancellation);
        cancellation.ThrowIfCancellationRequested();
        return (Environment.CpuUsage.TotalTime - before).TotalSeconds;
    }
}
