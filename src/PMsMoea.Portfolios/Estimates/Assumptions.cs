using PMsMoea.Portfolios.Histories;
using PMsMoea.Portfolios.Models;
using PMsMoea.Portfolios.Numerics;

namespace PMsMoea.Portfolios.Estimates;

/// <summary>Each asset's mean return and volatility a year, and their correlations: enough for variance, with no history.</summary>
public sealed class Assumptions
{
    /// <summary>1,000% a year. A larger figure is a slip of the units.</summary>
    private const double Largest = 10;

    private readonly double[][] _correlations;

    /// <summary>Takes ownership of <paramref name="correlations"/>: for each asset, those with the assets before it.</summary>
    /// <exception cref="InputException">A figure is out of range, or the correlations are impossible together.</exception>
    public Assumptions(IReadOnlyList<string> assets, IReadOnlyList<double> returns, IReadOnlyList<double> volatilities, double[][] correlations)
        : this(assets, returns, volatilities, correlations, null)
    {
        if (returns.Count != assets.Count || volatilities.Count != assets.Count || !correlations.Select(row => row.Length).SequenceEqual(Enumerable.Range(0, assets.Count)))
        {
            throw new ArgumentException("Each asset needs a return, a volatility, and a correlation with each asset before it.");
        }

        for (var asset = 0; asset < assets.Count; asset++)
        {
            Check(asset);
        }

        var root = Correlations.Root(correlations) ?? throw new ImpossibleCorrelationsException(assets, correlations);
        for (var asset = 0; asset < assets.Count; asset++)
        {
            Vectors.Scale(root.Write(asset), volatilities[asset]);
        }

        Covariance = new Covariance(root, new double[assets.Count]);
    }

    private Assumptions(
        IReadOnlyList<string> assets, IReadOnlyList<double> returns, IReadOnlyList<double> volatilities, double[][] correlations, Covariance? covariance) =>
        (Assets, Returns, Volatilities, _correlations, Covariance) = (assets, returns, volatilities, correlations, covariance!);

    public IReadOnlyList<string> Assets { get; }

    public IReadOnlyList<double> Returns { get; }

    public IReadOnlyList<double> Volatilities { get; }

    internal Covariance Covariance { get; }

    public double Correlation(int first, int second) => first == second ? 1 : _correlations[Math.Max(first, second)][Math.Min(first, second)];

    /// <summary>The model as it applies where there are no periods to weigh, shrink or look for losses in.</summary>
    internal static PortfolioModel Adapt(PortfolioModel model, List<string> warnings)
    {
        // A model that names no risk has the default, so that one is replaced. Any other was asked for.
        if (model.Risk == new PortfolioModel().Risk)
        {
            warnings.Add("Risk is measured as variance, which is all that a table of assumptions tells.");
        }
        else if (model.Risk != RiskMeasure.Variance)
        {
            throw new InputException("This measure of risk needs a history. With a table of assumptions, measure risk as volatility (variance).", "risk");
        }

        if (model.HalfLife is not null || model.Shrinkage is not (false, false))
        {
            warnings.Add("The assumptions are used as they stand: shrinkage and a half-life apply only to a history.");
        }

        return model with { Risk = RiskMeasure.Variance, HalfLife = null, Shrinkage = new Shrinkage() };
    }

    internal double[][] NoPeriods() => [.. Assets.Select(_ => Array.Empty<double>())];

    internal ReturnTable Table(PortfolioModel model) => model switch
    {
        { Frequency: not null } => throw new InputException("A table of assumptions is for a year, and cannot be compounded. Remove the frequency.", "frequency"),
        { From: null, To: null } => new ReturnTable(Assets, NoPeriods(), periodsPerYear: 1) { Assumptions = this },
        _ => throw new InputException("A table of assumptions has no dates. Remove the first and last date.", model.From is null ? "to" : "from"),
    };

    internal Assumptions Only(int[] chosen)
    {
        var loadings = new AssetRows(chosen.Length, Covariance.Loadings.Length);
        foreach (var (place, asset) in chosen.Index())
        {
            Covariance.Loadings[asset][..loadings.Length].CopyTo(loadings.Write(place));
        }

        return new Assumptions(
            [.. chosen.Select(asset => Assets[asset])],
            [.. chosen.Select(asset => Returns[asset])],
            [.. chosen.Select(asset => Volatilities[asset])],
            [.. chosen.Select((asset, place) => Array.ConvertAll(chosen[..place], other => Correlation(asset, other)))],
            new Covariance(loadings, new double[chosen.Length]));
    }

    private void Check(int asset)
    {
        if (Returns[asset] is not (>= -1 and <= Largest))
        {
            throw new InputException($"The return of '{Assets[asset]}' is {Wording.Percent(Returns[asset])} a year. It must be from -100% to 1,000%.");
        }

        if (Volatilities[asset] is not (>= 0 and <= Largest))
        {
            throw new InputException($"The volatility of '{Assets[asset]}' is {Wording.Percent(Volatilities[asset])} a year. It must be from 0 to 1,000%.");
        }

        if (Array.FindIndex(_correlations[asset], value => value is not (>= -1 and <= 1)) is >= 0 and var other)
        {
            throw new InputException(
                $"The correlation of '{Assets[other]}' with '{Assets[asset]}' is {Wording.Number(_correlations[asset][other])}. It must be from -1 to 1.");
        }
    }
}
