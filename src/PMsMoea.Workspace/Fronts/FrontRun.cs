using System.Globalization;
using PMsMoea.Files.Json;
using PMsMoea.Portfolios;
using PMsMoea.Portfolios.Fronts;
using PMsMoea.Workspace.Runs;

namespace PMsMoea.Workspace.Fronts;

/// <summary>Finds a front. The request is a model file, and the result is what <c>pmsmoea optimize</c> prints.</summary>
internal sealed class FrontRun : IRunKind
{
    public RunKind Kind => RunKind.Front;

    public RunOutput Execute(RunWork work)
    {
        var model = ModelJson.Read(work.Request);
        var front = Optimizer.Run(work.History!, model, work.Threads, progress => work.Report(Overall(progress, model.Refine), progress.Phase.ToString(), progress), work.Cancellation);
        if (front is { IsPartial: true, Portfolios.Count: 0 })
        {
            throw new OperationCanceledException(work.Cancellation);
        }

        return new RunOutput(FrontJson.Write(front), Outline(front, model.Assets?.Count ?? work.History!.Assets.Count), front.IsPartial);
    }

    /// <summary>How long refinement will take is not known beforehand, so it counts as half.</summary>
    private static double Overall(RunProgress progress, bool refines) => progress.Phase switch
    {
        RunPhase.Searching => refines ? progress.Fraction / 2 : progress.Fraction,
        RunPhase.Refining => (1 + progress.Fraction) / 2,
        _ => 0,
    };

    private static string Outline(Front front, int assets) => $"{Count(front.Portfolios.Count, "portfolio")} from {Count(assets, "asset")}";

    private static string Count(int count, string noun) => string.Create(CultureInfo.InvariantCulture, $"{count:N0} {noun}{(count == 1 ? "" : "s")}");
}
