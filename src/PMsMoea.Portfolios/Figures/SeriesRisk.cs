using PMsMoea.Portfolios.Histories;
using PMsMoea.Portfolios.Models;

namespace PMsMoea.Portfolios.Figures;

/// <summary>A model's risk of series that are no assets of its own. They are measured as assets, so each measure is defined in one place.</summary>
internal static class SeriesRisk
{
    /// <summary>The series have the periods of <paramref name="table"/>, and each has the same weight.</summary>
    public static double Of(ReturnTable table, PortfolioModel model, double weight, params double[][] series)
    {
        // Only what defines the measure counts: shrinkage and forecasts belong to a fit, not to what happened.
        var measure = new PortfolioModel { Risk = model.Risk, Target = model.Target, Confidence = model.Confidence, HalfLife = model.HalfLife };
        string[] names = [.. series.Select((_, place) => $"series {place}")];
        return new FittedModel(table.WithSeries(names, series), measure).Describe(names.ToDictionary(name => name, _ => weight)).Risk;
    }
}
