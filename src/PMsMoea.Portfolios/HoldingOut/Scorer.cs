using PMsMoea.Portfolios.Estimates;
using PMsMoea.Portfolios.Fronts;
using PMsMoea.Portfolios.Histories;
using PMsMoea.Portfolios.Models;
using PMsMoea.Portfolios.Numerics;

namespace PMsMoea.Portfolios.HoldingOut;

/// <summary>A portfolio's held-out figures before smoothing. A margin is half the width of a 90% interval.</summary>
internal readonly record struct Score(double Return, double Margin, double GainMargin, double Risk);

/// <summary>Joins what each counterpart made in its own block into one series as long as the history, and measures it.</summary>
internal sealed class Scorer
{
    private const string Series = "series";

    private static readonly Dictionary<string, double> WholeSeries = new() { [Series] = 1 };

    private readonly ReturnTable _returns;
    private readonly Block[] _blocks;
    private readonly Dictionary<string, int> _columns;
    private readonly PortfolioModel _measure;
    private readonly SeriesStatistics _statistics;
    private readonly double[] _current;

    public Scorer(ReturnTable returns, Front front)
    {
        var model = front.Model;
        (_returns, _blocks) = (returns, Block.Split(returns.Periods));
        _statistics = new SeriesStatistics(PeriodWeights.Of(returns, model.HalfLife));
        _columns = returns.Assets.Index().ToDictionary(asset => asset.Item, asset => asset.Index);

        // Only what defines the measure: shrinkage and forecasts belong to a fit, not to what then happened.
        _measure = new PortfolioModel { Risk = model.Risk, Target = model.Target, Confidence = model.Confidence, HalfLife = model.HalfLife };
        _current = ReturnsOf(_ => front.Current);
    }

    /// <summary><paramref name="counterparts"/> has, for each block, the portfolio that was fitted without it.</summary>
    public Score Of(Portfolio portfolio, Portfolio[] counterparts)
    {
        var heldOut = ReturnsOf(block => counterparts[block]);
        var choice = ChoiceVariance(heldOut, ReturnsOf(_ => portfolio));
        return new Score(_statistics.Mean(heldOut), Margin(heldOut, choice), Margin(Difference(heldOut, _current), choice), Risk(counterparts, heldOut));
    }

    private static double[] Difference(double[] first, double[] second)
    {
        double[] difference = [.. first];
        Vectors.AddScaled(difference, -1, second);
        return difference;
    }

    /// <summary>
    /// The variance of the part of a return that comes from which weights the data happened to favour. This is the
    /// jackknife's estimate: the fits share most of their periods, so they differ less than independent ones would.
    /// </summary>
    private double ChoiceVariance(double[] heldOut, double[] inSample) => (_blocks.Length - 1) * _statistics.Variance(Difference(heldOut, inSample));

    /// <summary>
    /// The textbook margin takes the blocks as independent. They are not: luck in one block steers the fits that are
    /// scored on the others, and theirs steers the fit that is scored on it. Each pair of blocks is then counted twice,
    /// which doubles the variance of the part that the data chose and leaves the rest as it is.
    /// </summary>
    private double Margin(double[] series, double choiceVariance)
    {
        var variance = _statistics.Variance(series);
        return _statistics.Margin(variance + Math.Min(choiceVariance, variance));
    }

    /// <summary>The series is measured as a universe of one asset, so each measure of risk is defined in one place.</summary>
    private double Risk(Portfolio[] counterparts, double[] heldOut)
    {
        var series = _measure.Risk == RiskMeasure.Semicovariance ? OwnShortfalls(counterparts) : heldOut;
        return new FittedModel(new ReturnTable([Series], [series]), _measure).Describe(WholeSeries).Risk;
    }

    /// <summary>A series that falls short of the target by the weighted sum of the assets' own shortfalls.</summary>
    private double[] OwnShortfalls(Portfolio[] counterparts)
    {
        var (series, target) = (new double[_returns.Periods], _measure.Target);
        Array.Fill(series, target);
        Accumulate(series, block => counterparts[block], (sum, weight, returns) =>
        {
            for (var t = 0; t < returns.Length; t++)
            {
                sum[t] += weight * double.MinNative(returns[t] - target, 0);
            }
        });
        return series;
    }

    private double[] ReturnsOf(Func<int, Portfolio> heldIn)
    {
        var series = new double[_returns.Periods];
        Accumulate(series, heldIn, Vectors.AddScaled);
        return series;
    }

    /// <summary>Cash, and holdings outside the universe, add nothing.</summary>
    private void Accumulate(double[] series, Func<int, Portfolio> heldIn, Action<Span<double>, double, ReadOnlySpan<double>> add)
    {
        for (var block = 0; block < _blocks.Length; block++)
        {
            var (start, count) = _blocks[block];
            foreach (var (asset, weight) in heldIn(block).Weights)
            {
                if (_columns.TryGetValue(asset, out var column))
                {
                    add(series.AsSpan(start, count), weight, _returns.Returns(column).Slice(start, count));
                }
            }
        }
    }
}
