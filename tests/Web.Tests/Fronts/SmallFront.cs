using PMsMoea.Portfolios.Fronts;
using PMsMoea.Portfolios.Histories;
using PMsMoea.Portfolios.Models;

namespace PMsMoea.Web.Tests.Fronts;

/// <summary>
/// A made-up monthly front whose figures are round once they are shown a year:
/// <code>
/// No.  Return  Risk  Turnover
///  1     6%     5%     50%
///  2     9%     6%     20%
///  3    12%     8%     30%
///  4    15%    12%     10%
///  5    18%    20%     80%
/// Now    8%    10%
/// </code>
/// </summary>
internal static class SmallFront
{
    public const string Hostile = "<b>x</b>";

    /// <summary>Every asset returns 1% a month on average.</summary>
    public static ReturnTable Returns { get; } = new(
        ["A", "B", Hostile],
        [[0.03, -0.01, 0.03, -0.01], [-0.02, 0.04, -0.02, 0.04], [0.01, 0.01, 0.01, 0.01]],
        [new(2024, 1, 31), new(2024, 2, 29), new(2024, 3, 31), new(2024, 4, 30)],
        periodsPerYear: 12);

    public static Front Front { get; } = new()
    {
        Model = new PortfolioModel
        {
            Risk = RiskMeasure.Variance,
            Cost = CostMeasure.Turnover,
            Holdings = Weights(0.5, 0.3, 0.2),
            Groups = [new AssetGroup("Shares", ["A", "B"], Max: 0.9)],
        },
        Portfolios =
        [
            Yearly(0.06, 0.05, 0.5, Weights(0, 0.5, 0.5)),
            Yearly(0.09, 0.06, 0.2, Weights(0.3, 0.3, 0.4)),
            Yearly(0.12, 0.08, 0.3, Weights(1 / 3.0, 1 / 3.0, 1 / 3.0)),
            Yearly(0.15, 0.12, 0.1, Weights(0.6, 0.2, 0.2)),
            Yearly(0.18, 0.20, 0.8, Weights(0, 0, 1)),
        ],
        Current = Yearly(0.08, 0.10, 0, Weights(0.5, 0.3, 0.2)),
        Periods = 4,
        PeriodsPerYear = 12,
        Optimality = Optimality.BestFound,
        RefinementGain = 0.042,
    };

    private static Portfolio Yearly(double mean, double deviation, double cost, Dictionary<string, double> weights) =>
        new(mean / 12, deviation * deviation / 12, cost, weights);

    private static Dictionary<string, double> Weights(params double[] weights) =>
        Returns.Assets.Zip(weights).Where(held => held.Second > 0).ToDictionary();
}
