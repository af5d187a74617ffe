using PMsMoea.Portfolios.Histories;
using PMsMoea.Portfolios.Models;
using PMsMoea.Portfolios.Numerics;

namespace PMsMoea.Portfolios.Estimates;

/// <summary>All that optimisation knows of the market, per period: means, a covariance, and scenarios with their probabilities.</summary>
internal sealed class MarketEstimates
{
    private readonly PortfolioModel _model;

    public MarketEstimates(ReturnTable returns, PortfolioModel model, AssetIndex index)
    {
        (Scenarios, _model, Probabilities) = (returns, model, new double[returns.Periods]);
        Array.Fill(Probabilities, 1.0 / returns.Periods);
        Means = EstimateMeans(index);
    }

    public ReturnTable Scenarios { get; }

    /// <summary>One for each scenario. They total 1.</summary>
    public double[] Probabilities { get; }

    public double[] Means { get; }

    /// <summary>Estimated when first asked for, as a check of the limits needs none.</summary>
    public Covariance Covariance => field ??= EstimateCovariance();

    private double[] EstimateMeans(AssetIndex index)
    {
        var means = _model.Shrinkage.Returns ? BayesStein.Means(Scenarios) : new double[Scenarios.Assets.Count];
        for (var asset = 0; asset < means.Length && !_model.Shrinkage.Returns; asset++)
        {
            means[asset] = Vectors.Sum(Scenarios.Returns(asset)) / Scenarios.Periods;
        }

        foreach (var (name, forecast) in _model.ExpectedReturns ?? new Dictionary<string, double>())
        {
            if (index.Find(name) is int asset)
            {
                means[asset] = forecast;
            }
        }

        return means;
    }

    private Covariance EstimateCovariance()
    {
        var (intensity, meanVariance) = _model is { Shrinkage.Covariance: true, Risk: RiskMeasure.Variance } ? LedoitWolf.Fit(Scenarios) : default;
        var (loadings, specific) = (new AssetRows(Means.Length, Scenarios.Periods), new double[Means.Length]);
        var scale = Math.Sqrt((1 - intensity) / Scenarios.Periods);
        for (var asset = 0; asset < specific.Length; asset++)
        {
            var row = loadings.Write(asset);
            row.Fill(-scale * Vectors.Sum(Scenarios.Returns(asset)) / Scenarios.Periods);
            Vectors.AddScaled(row, scale, Scenarios.Returns(asset));
            specific[asset] = intensity * meanVariance;
        }

        return new Covariance(loadings, specific);
    }
}
