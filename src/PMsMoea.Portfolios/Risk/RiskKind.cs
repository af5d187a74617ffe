using System.Runtime.CompilerServices;
using PMsMoea.Portfolios.Estimates;
using PMsMoea.Portfolios.Histories;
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

    public virtual bool AllowsShorts => true;

    /// <summary>What stands after a figure that is not scaled, if that is not the period.</summary>
    public virtual string? Unit => null;

    /// <summary>What its figures are called when they are measured from a benchmark.</summary>
    public virtual string RelativeName => $"Relative {Name}";

    public static RiskKind Of(RiskMeasure measure) => measure switch
    {
        RiskMeasure.Semicovariance => new Semicovariance(),
        RiskMeasure.Semivariance => new Semivariance(),
        RiskMeasure.Variance => new Variance(),
        RiskMeasure.Cvar => new Cvar(),
        RiskMeasure.Cdar => new Cdar(),
        _ => throw new ArgumentOutOfRangeException(nameof(measure)),
    };

    public abstract RiskModel Fit(PortfolioModel model, MarketEstimates market);

    /// <summary>
    /// The risk that a portfolio had in some periods that count alike; null if they are too few to tell.
    /// <paramref name="shortfalls"/> has the weighted sum of its assets' own returns under the target.
    /// </summary>
    public virtual double? Realised(PortfolioModel model, double[] returns, double[] shortfalls)
    {
        var series = new ReturnTable(["Portfolio"], [returns]);
        var risk = Fit(model, new MarketEstimates(series, new PortfolioModel(), new AssetIndex(series.Assets), []));
        return risk.Of([0], [1], new double[risk.Table.Stride]);
    }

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
