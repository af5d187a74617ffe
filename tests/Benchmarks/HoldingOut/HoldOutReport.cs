using System.Diagnostics;
using System.Globalization;
using PMsMoea.Benchmarks.Optimizing;
using PMsMoea.Portfolios;
using PMsMoea.Portfolios.Histories;
using PMsMoea.Portfolios.Models;
using PMsMoea.Workspace.Experiments;
using static PMsMoea.Benchmarks.Table;

namespace PMsMoea.Benchmarks.HoldingOut;

/// <summary>What held-out figures and the references add to a run, each as a ratio to the same run without them.</summary>
internal sealed class HoldOutReport : IReport
{
    private const int Rounds = 7;

    public string Name => "held-out";

    public async Task PrintAsync(string[] options)
    {
        var (mandate, cores) = (GeneratedMarket.Mandate, Environment.ProcessorCount);
        (int Assets, int Periods, string Name, PortfolioModel Model)[] cases =
        [
            (30, 120, "no limits", new()),
            (30, 2500, "CVaR, turnover", new() { Risk = RiskMeasure.Cvar, Cost = CostMeasure.Turnover }),
            (100, 290, "variance, no cost", new() { Risk = RiskMeasure.Variance, Cost = CostMeasure.None, MaxAssets = 10 }),
            (450, 290, "20 held", mandate),
            (1300, 290, "40 held", mandate with { MaxAssets = 40 }),
        ];

        Header("Assets × periods", "Plain run, seconds", "With `--hold-out`, over that", "The same in a warm process", "And on one thread");
        foreach (var (assets, periods, name, model) in cases)
        {
            var returns = GeneratedMarket.Returns(assets, periods);
            var (seconds, fresh) = await InFreshProcessesAsync(returns, model);
            Row($"{assets:N0} × {periods:N0}, {name}", $"{seconds:0.00}", $"{fresh:0.0}", $"{HoldOutRatio(returns, model, cores):0.0}", $"{HoldOutRatio(returns, model, 1):0.0}");
        }

        var (large, largeModel) = (GeneratedMarket.Returns(1300, 290), cases[^1].Model);
        Header("Search threads, on 1,300 assets", "Without the references, seconds", "With them, over that");
        foreach (var threads in new[] { 1, cores }.Distinct())
        {
            var (seconds, ratio) = Compare(
                () => FrontRun.Execute(new FittedModel(large, largeModel), threads, null, CancellationToken.None),
                () => Optimizer.Run(large, largeModel, threads));
            Row($"{threads}", $"{seconds:0.00}", $"{ratio:0.00}");
        }
    }

    private static double HoldOutRatio(ReturnTable returns, PortfolioModel model, int threads) => Compare(
        () => Optimizer.Run(returns, model, threads),
        () => Optimizer.HoldOut(returns, Optimizer.Run(returns, model with { HoldOut = true }, threads), threads)).Ratio;

    /// <summary>The times that the command itself reports, which leave out starting up and reading the file.</summary>
    private static async Task<(double Seconds, double Ratio)> InFreshProcessesAsync(ReturnTable returns, PortfolioModel model)
    {
        var folder = Directory.CreateTempSubdirectory("pmsmoea-held-out-");
        try
        {
            var (history, modelFile) = (Path.Combine(folder.FullName, "returns.csv"), Path.Combine(folder.FullName, "model.json"));
            string Line(int t) => $"{t + 1},{string.Join(',', returns.Assets.Select((_, asset) => returns.Returns(asset)[t].ToString("F6", CultureInfo.InvariantCulture)))}";
            await File.WriteAllLinesAsync(history, [$"Week,{string.Join(',', returns.Assets)}", .. Enumerable.Range(0, returns.Periods).Select(Line)]);
            await File.WriteAllTextAsync(modelFile, Files.Json.ModelJson.Write(model));

            string[] command = ["optimize", history, "--values", "returns", "--model", modelFile];
            var pairs = new List<(double Plain, double With)>();
            while (pairs.Count < Rounds)
            {
                var plain = await Subprocess.ReadAsync(Subprocess.Product(command));
                var both = await Subprocess.ReadAsync(Subprocess.Product([.. command, "--hold-out"]));
                pairs.Add((plain.GetProperty("seconds").GetDouble(), both.GetProperty("seconds").GetDouble() + both.GetProperty("holdOut").GetProperty("seconds").GetDouble()));
            }

            return Medians(pairs);
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    /// <summary>The two take turns, so that a slow moment of the machine falls on both. The first round compiles the code.</summary>
    private static (double Seconds, double Ratio) Compare(Action plain, Action with) =>
        Medians([.. Enumerable.Range(0, Rounds + 1).Select(_ => (Time(plain), Time(with))).ToList().Skip(1)]);

    private static (double Seconds, double Ratio) Medians(List<(double Plain, double With)> pairs) =>
        (Summary.Median(pairs.Select(pair => pair.Plain)), Summary.Median(pairs.Select(pair => pair.With / pair.Plain)));

    private static double Time(Action work)
    {
        GC.Collect();
        var started = Stopwatch.GetTimestamp();
        work();
        return Stopwatch.GetElapsedTime(started).TotalSeconds;
    }
}
