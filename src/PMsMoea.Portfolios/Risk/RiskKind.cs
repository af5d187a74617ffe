using System.Runtime.CompilerServices;
using PMsMoea.Portfolios.Estimates;
using PMsMoea.Portfolios.Models;
using PMsMoea.Portfolios.Numerics;
using PMsMoea.Portfolios.Risk.Measures;

namespace PMsMoea.Portfolios.Risk;

/// <summary>All that the product knows of one measure of risk: its words, its unit, and how it is fitted to a market.</summary>
internal abstract class RiskKind
{
    /// <summary>What its figures are called, such as "Volatility".</summary>
    public abstract string Name { get; }

    /// <summary>The name that tells it apart from every other measure.</summary>
    public virtual string FullName => Name;

    public abstract string Definition { get; }

    /// <summary>True for a mean of squares, which is shown as a deviation a year. Any other is shown as it is, for one period.</summary>
    public abstract bool IsSquared { get; }

    public virtual bool UsesTarget => false;

    public virtual bool UsesConfidence => false;

    public static RiskKind Of(RiskMeasure measure) => measure switch
    {
        RiskMeasure.Semicovariance => new Semicovariance(),
        RiskMeasure.Semivariance => new Semivariance(),
        RiskMeasure.Variance => new Variance(),
        RiskMeasure.Cvar => new Cvar(),
        _ => throw new ArgumentOutOfRangeException(nameof(measure)),
    };

    public abstract RiskModel Fit(PortfolioModel model, MarketEstimates market);

    /// <summary>How far each asset fell short of a level in each scenario, but no less than a floor, times a scale for that scenario.</summary>
    [MethodImpl(Hot.Path)]
    protected static AssetRows Shortfalls(MarketEstimates market, double level, double floor, double[]? scales)
    {
        var table = new AssetRows(market.Means.Length, market.Probabilities.Length);
        for (var asset = 0; asset < table.Assets; asset++)
        {
            var returns = market.Scenarios.Returns(asset);
            var row = table.Write(asset);
            for (var t = 0; t < row.Length; t++)
            {
                row[t] = (scales?[t] ?? 1) * double.MaxNative(level - returns[t], floor);
            }
        }

        return table;
    }

    /// <summary>With rows scaled by these, a plain sum of squares is a mean weighted by the scenarios' probabilities.</summary>
    protected static double[] RootProbabilities(MarketEstimates market) => Array.ConvertAll(market.Probabilities, Math.Sqrt);
}
