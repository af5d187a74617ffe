using PMsMoea.Portfolios.Histories;
using PMsMoea.Portfolios.Models;

namespace PMsMoea.Portfolios.Estimates;

/// <summary>An asset's mean and deviation per period: as the history or the assumptions have them, and as a run would use them.</summary>
public sealed record AssetEstimate(string Name, double PlainReturn, double PlainDeviation, double Return, double Deviation)
{
    /// <summary>The keys of a model that estimates depend on. Two models with equal inputs have the same estimates.</summary>
    public static PortfolioModel Inputs(PortfolioModel model) => new()
    {
        Assets = model.Assets,
        From = model.From,
        To = model.To,
        Frequency = model.Frequency,
        Risk = model.Risk,
        Benchmark = model.Benchmark,
        RiskFree = model.RiskFree,
        HalfLife = model.HalfLife,
        Shrinkage = model.Shrinkage,
        Equilibrium = model.Equilibrium,
        ExpectedReturns = model.ExpectedReturns,
        Views = model.Views,
    };

    /// <exception cref="InputException">The model's way of estimating is at fault. Its limits are not looked at.</exception>
    public static IReadOnlyList<AssetEstimate> Of(ReturnTable table, PortfolioModel model)
    {
        ModelChecks.Ranges(Inputs(model));
        var index = new AssetIndex(table.Assets);
        var plain = new MarketEstimates(table, new PortfolioModel { Benchmark = model.Benchmark }, index, []);
        var used = new MarketEstimates(table, table.Assumptions is null ? model : Assumptions.Adapt(model, []), index, []);
        return [.. table.Assets.Select((name, i) => new AssetEstimate(name, plain.Means[i], plain.Deviation(i), used.Means[i], used.Deviation(i)))];
    }
}
