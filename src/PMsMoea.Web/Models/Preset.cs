using PMsMoea.Files.Histories;
using PMsMoea.Portfolios.Models;

namespace PMsMoea.Web.Models;

/// <summary>A pair of measures to start from. It leaves the data, the limits and the holdings as they are.</summary>
internal sealed record Preset(string Name, string Description, RiskMeasure Risk, CostMeasure Cost)
{
    public static IReadOnlyList<Preset> All { get; } =
    [
        new("Return, risk and cost", "Downside risk and trading distance, as in Hu et al. (2019)", RiskMeasure.Semicovariance, CostMeasure.Distance),
        new("Mean-variance", "Markowitz's model, as in that paper: volatility alone", RiskMeasure.Variance, CostMeasure.None),
        new("Rebalance", "The portfolio's own downside risk, and turnover", RiskMeasure.Semivariance, CostMeasure.Turnover),
    ];

    /// <summary>What the form starts with. docs/forecasts.md has the evidence for its estimates.</summary>
    public static PortfolioModel New { get; } = new() { Shrinkage = new Shrinkage(Returns: true), HoldOut = true };

    /// <summary>What "Try the sample" opens with: a mandate that gives every view of a front something to show.</summary>
    public static PortfolioModel Sample { get; } = New with
    {
        Risk = RiskMeasure.Semivariance,
        Cost = CostMeasure.Turnover,
        Holdings = SampleHistory.Holdings,
        FeeBps = new Dictionary<string, double> { [PortfolioModel.OtherAssets] = 10 },
        MaxAssets = 10,
        MinWeight = 0.03,
        MaxWeight = 0.25,
        Groups = [.. SampleHistory.Sectors.GroupBy(pair => pair.Value, pair => pair.Key).Select(sector => new AssetGroup(sector.Key, [.. sector]))],
    };

    public bool Matches(PortfolioModel model) => model.Risk == Risk && model.Cost == Cost;

    public PortfolioModel ApplyTo(PortfolioModel model) => WithRisk(model, Risk) with { Cost = Cost };

    /// <summary>Only volatility has a covariance to shrink, so a shrunk history gains that with it and loses it without.</summary>
    public static PortfolioModel WithRisk(PortfolioModel model, RiskMeasure risk) => model with
    {
        Risk = risk,
        Shrinkage = (risk, model.Shrinkage) switch
        {
            _ when risk == model.Risk => model.Shrinkage,
            (RiskMeasure.Variance, (Returns: true, Covariance: false)) => new Shrinkage(true, true) { Target = CovarianceTarget.ConstantCorrelation },
            (RiskMeasure.Variance, _) => model.Shrinkage,
            _ => new Shrinkage(model.Shrinkage.Returns),
        },
    };
}
