using PMsMoea.Portfolios;
using PMsMoea.Portfolios.Figures;
using PMsMoea.Web.Charts;
using PMsMoea.Web.Shell;

namespace PMsMoea.Web.Fronts;

/// <summary>Named weights that are set beside others. Their figures are worked out when first shown.</summary>
public sealed class Subject(FrontView view, string name, IReadOnlyDictionary<string, double> weights, string colour)
{
    public string Name => name;

    internal IReadOnlyDictionary<string, double> Weights => weights;

    internal string Colour => colour;

    /// <summary>Rounded so that, with any cash, they total 100.</summary>
    internal IReadOnlyDictionary<string, decimal> Percents => field ??= Portfolios.Figures.Weights.Percents(weights);

    internal decimal CashPercent => 100 - Percents.Values.Sum();

    /// <summary>False for a benchmark that is known only as a series.</summary>
    internal bool HasWeights => !IsBenchmark || weights.Count > 0;

    internal bool IsBenchmark { get; private init; }

    internal Performance? Performance => field ??= view.History is not { } returns ? null
        : IsBenchmark ? Performance.OfBenchmark(returns, view.Front.Model)
        : Performance.Of(returns, view.Front.Model, weights);

    internal ActivePositions? Active => field ??= view.BenchmarkWeights is { } benchmark ? ActivePositions.Of(weights, benchmark) : null;

    internal IReadOnlyList<Exposure> Exposures => field ??= view.Returns is { } returns ? Exposure.Of(returns, view.Front.Model, weights) : [];

    /// <summary>Forecasts play no part in risk, and on a link they may lack the benchmark's weights that they start from.</summary>
    internal IReadOnlyDictionary<string, double>? RiskShares =>
        field ??= view.Returns is { } returns ? Optimizer.RiskShares(returns, view.Front.Model with { Equilibrium = null, Views = null }, weights) : null;

    internal IReadOnlyList<GroupExposure> Groups => field ??= GroupExposure.Of(view.Front.Model, weights);

    internal static Subject BenchmarkOf(FrontView view) =>
        new(view, "Benchmark", view.BenchmarkWeights ?? new Dictionary<string, double>(), Palette.Benchmark) { IsBenchmark = true };

    /// <summary>The assets that any of them holds, by the first one's weights and then the next one's.</summary>
    internal static string[] HeldBy(params IEnumerable<Subject> subjects) =>
        [.. subjects.SelectMany(subject => subject.Weights.Where(held => held.Value != 0).OrderByDescending(held => Math.Abs(held.Value))).Select(held => held.Key).Distinct()];

    /// <summary>A dash for an asset that is not held.</summary>
    internal string WeightText(string asset) => weights.GetValueOrDefault(asset) != 0 ? PercentText(Percents[asset]) : Format.Missing;

    internal static string PercentText(decimal percent) => $"{Format.Number((double)percent)}%";
}
