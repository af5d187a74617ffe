using PMsMoea.Portfolios.Histories;
using PMsMoea.Portfolios.Models;

namespace PMsMoea.Portfolios.Estimates;

/// <summary>All that optimisation knows of the market, per period: means, a covariance, and scenarios with their probabilities.</summary>
internal sealed class MarketEstimates
{
    private readonly PortfolioModel _model;

    public MarketEstimates(ReturnTable returns, PortfolioModel model, AssetIndex index, List<string> warnings)
    {
        (Scenarios, _model, Probabilities) = (returns, model, PeriodWeights.Of(returns, model.HalfLife));
        Means = EstimateMeans(index, warnings);
        WarnOfDoubts(warnings);
    }

    /// <summary>It has no periods where assumptions stand in for a history, and the risk is then variance.</summary>
    public ReturnTable Scenarios { get; }

    /// <summary>One for each scenario, and each above 0. They total 1.</summary>
    public double[] Probabilities { get; }

    /// <summary>The history's, the assumed or the equilibrium's; then the user's own in their place; then moved by the views.</summary>
    public double[] Means { get; }

    /// <summary>Estimated when first asked for, as a check of the limits seldom needs it.</summary>
    public Covariance Covariance => field ??= Scenarios.Assumptions?.Covariance ?? Target switch
    {
        CovarianceTarget.EqualVariance => LedoitWolf.Shrink(Sample),
        CovarianceTarget.ConstantCorrelation => ConstantCorrelation.Shrink(Sample),
        _ => new Covariance(Sample.Rows, new double[Scenarios.Assets.Count]),
    };

    private Deviations Sample => field ??= new Deviations(Scenarios, Probabilities);

    /// <summary>Null when the covariance is not shrunk.</summary>
    private CovarianceTarget? Target => _model is { Shrinkage.Covariance: true, Risk: RiskMeasure.Variance } ? _model.Shrinkage.Target : null;

    public double Deviation(int asset) => Scenarios.Assumptions?.Volatilities[asset] ?? Math.Sqrt(Covariance[asset, asset]);

    private double[] EstimateMeans(AssetIndex index, List<string> warnings)
    {
        var means = _model.Equilibrium is { } market ? BlackLitterman.Implied(market, _model.RiskFree ?? 0, Covariance, index, warnings)
            : Scenarios.Assumptions is { } assumed ? assumed.Returns.ToArray()
            : _model.Shrinkage.Returns ? BayesStein.Means(Sample)
            : Deviations.MeansOf(Scenarios, Probabilities);
        foreach (var (name, forecast) in _model.ExpectedReturns ?? new Dictionary<string, double>())
        {
            if (index.Find(name) is int asset)
            {
                means[asset] = forecast;
            }
        }

        return _model.Views is { Count: > 0 } views ? BlackLitterman.Posterior(means, Covariance, views, index, warnings) : means;
    }

    private void WarnOfDoubts(List<string> warnings)
    {
        if (_model.HalfLife is not null && EstimateDoubts.ShortHalfLife(Probabilities, Means.Length) is { } thin)
        {
            warnings.Add(thin);
        }

        if (Target == CovarianceTarget.EqualVariance && EstimateDoubts.UnequalDeviations(Sample, Scenarios.Assets) is { } unequal)
        {
            warnings.Add(unequal);
        }
    }
}
