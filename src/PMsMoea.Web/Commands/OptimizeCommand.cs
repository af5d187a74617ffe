using System.CommandLine;
using PMsMoea.Files.Exports;
using PMsMoea.Portfolios;
using PMsMoea.Portfolios.Fronts;

namespace PMsMoea.Web.Commands;

internal static class OptimizeCommand
{
    public static void AddTo(RootCommand root)
    {
        var command = new Command("optimize", "Find the front of return, risk and cost for a history.");
        var (history, models, output) = (new HistoryArguments(command), new ModelArguments(command), new ResultOutput(command));
        command.SetAction((parsed, cancellation) => Task.Run(() => Run(parsed, history, models, output, cancellation), CancellationToken.None));
        root.Subcommands.Add(command);
    }

    private static int Run(ParseResult parsed, HistoryArguments history, ModelArguments models, ResultOutput output, CancellationToken cancellation)
    {
        output.Check(parsed);
        var threads = models.Threads(parsed);
        var model = models.Read(parsed);
        Optimizer.WarmUp(model);

        var reading = history.Read(parsed);
        List<string> warnings = [.. reading.Warnings];
        model = models.WithHoldings(parsed, model, reading.History, warnings);
        var front = Optimizer.Run(reading.History, model, threads, ProgressLines(parsed.InvocationConfiguration.Error), cancellation);
        if (front.IsPartial)
        {
            warnings.Add("The run was interrupted. This is the front so far.");
        }

        front = front with { Warnings = [.. warnings.Union(front.Warnings)] };
        ResultOutput.Warn(parsed, front.Warnings);
        output.Write(parsed, path => new FrontExport(Path.GetFileNameWithoutExtension(path), front) { Returns = reading.History.Select(model) }.ForPath(path));
        return front.IsPartial ? 1 : 0;
    }

    /// <summary>A line every two seconds, so that a short run says nothing.</summary>
    private static Action<RunProgress> ProgressLines(TextWriter error)
    {
        var last = Environment.TickCount64;
        return progress =>
        {
            if (Environment.TickCount64 - last >= 2000)
            {
                last = Environment.TickCount64;
                error.WriteLine($"{progress.Phase}: {100 * progress.Fraction:0}%, {progress.Points.Count} portfolios");
            }
        };
    }
}
