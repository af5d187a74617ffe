using System.Diagnostics;
using PMsMoea.Engine.Indicators;
using PMsMoea.Portfolios;
using PMsMoea.Portfolios.Fronts;
using PMsMoea.Portfolios.Histories;
using PMsMoea.Portfolios.Models;
using static PMsMoea.Benchmarks.Table;

namespace PMsMoea.Benchmarks.Optimizing;

/// <summary>What the swarms add to a refined front: a run with them, beside one that spends their time on more restarts.</summary>
internal sealed class SwarmsReport : IReport
{
    private const int Seeds = 3;

    public string Name => "swarms";

    public Task PrintAsync(string[] options)
    {
        var returns = GeneratedMarket.Returns(100, 290);
        (string Name, PortfolioModel Model)[] models =
        [
            ("At most 20 held", GeneratedMarket.Mandate),
            ("And sector bands, variance, turnover", GeneratedMarket.Banded(returns) with { Risk = RiskMeasure.Variance, Cost = CostMeasure.Turnover }),
            ("And sector bands, CVaR, turnover", GeneratedMarket.Banded(returns) with { Risk = RiskMeasure.Cvar, Cost = CostMeasure.Turnover }),
        ];
        Header("Mandate", "Seconds with swarms", "Without", "Hypervolume with over without, by seed");
        foreach (var (name, model) in models)
        {
            var without = EqualInTime(returns, model);
            var pairs = Enumerable.Range(1, Seeds).Select(seed => model with { Search = new() { Seed = seed } })
                .Select(seeded => (With: Run(returns, seeded, new Schedule()), Without: Run(returns, seeded, without))).ToList();
            Row(
                name, $"{pairs.Average(pair => pair.With.Seconds):0.00}", $"{pairs.Average(pair => pair.Without.Seconds):0.00}",
                string.Join(", ", pairs.Select(pair => $"{Ratio(pair.With, pair.Without):0.0000}")));
        }

        return Task.CompletedTask;
    }

    /// <summary>Gives the run without swarms more restarts, in proportion to the time that it saved. An easy mandate has none to give.</summary>
    private static Schedule EqualInTime(ReturnTable returns, PortfolioModel model)
    {
        var bare = new Schedule { UsesSwarms = false };
        Run(returns, model with { Points = 10 }, new Schedule());
        var saved = Run(returns, model, new Schedule()).Seconds / Run(returns, model, bare).Seconds;
        return bare with { Restarts = (int)Math.Ceiling(bare.Restarts * Math.Max(saved, 1)) };
    }

    private static Front Run(ReturnTable returns, PortfolioModel model, Schedule schedule)
    {
        var started = Stopwatch.GetTimestamp();
        var front = FrontRun.Execute(new FittedModel(returns, model), schedule, Environment.ProcessorCount, null, CancellationToken.None);
        return front with { Seconds = Stopwatch.GetElapsedTime(started).TotalSeconds };
    }

    /// <summary>In the box around both fronts, up to a tenth past its worst corner.</summary>
    private static double Ratio(Front first, Front second)
    {
        static double[] Objectives(Portfolio portfolio) => [-portfolio.Return, portfolio.Risk, portfolio.Cost];
        var all = first.Portfolios.Concat(second.Portfolios).Select(Objectives).ToList();
        double[] corner = [.. Enumerable.Range(0, 3).Select(axis => (1.1 * all.Max(point => point[axis])) - (0.1 * all.Min(point => point[axis])))];
        double Volume(Front front) => Hypervolume.Of([.. front.Portfolios.SelectMany(Objectives)], corner);
        return Volume(first) / Volume(second);
    }
}
