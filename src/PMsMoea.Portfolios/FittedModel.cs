using PMsMoea.Portfolios.Costs;
using PMsMoea.Portfolios.Estimates;
using PMsMoea.Portfolios.Fronts;
using PMsMoea.Portfolios.Histories;
using PMsMoea.Portfolios.Limits;
using PMsMoea.Portfolios.Models;
using PMsMoea.Portfolios.Numerics;
using PMsMoea.Portfolios.Risk;

namespace PMsMoea.Portfolios;

/// <summary>A model matched to a table of returns: the one place where assets' names become indices, and indices names again.</summary>
internal sealed class FittedModel
{
    private readonly AssetIndex _index;
    private readonly CurrentHoldings _holdings;
    private readonly Rebalancing _riskless;
    private RiskModel? _risk;

    public FittedModel(ReturnTable returns, PortfolioModel model)
    {
        ModelChecks.Ranges(model);
        (Returns, _index, Warnings) = (returns, new AssetIndex(returns.Assets), [.. returns.Warnings]);
        Model = model = returns.Assumptions is null ? model : Assumptions.Adapt(model, Warnings);
        _holdings = new CurrentHoldings(model, returns.Assets, _index, Warnings);
        Estimates = new MarketEstimates(returns, model, _index, Warnings);
        _riskless = new Rebalancing(Mandate.For(model, returns.Assets, _index, Warnings), TradingCost.For(model, _holdings), Estimates.Means);
        ModelChecks.WarnOfUnused(model, Warnings);
    }

    public ReturnTable Returns { get; }

    public PortfolioModel Model { get; }

    public MarketEstimates Estimates { get; }

    public List<string> Warnings { get; }

    public int ObjectiveCount => Model.Cost == CostMeasure.None ? 2 : 3;

    private RiskModel Risk => _risk ??= RiskModel.For(Model, Returns);

    /// <summary>A portfolio that meets every limit. Throws if there is none.</summary>
    public Candidate FindFeasible() => FeasibleStart.Find(Model, _riskless);

    /// <summary>The whole task, given the portfolio of <see cref="FindFeasible"/>, which under a cost cap is the cheapest.</summary>
    public Rebalancing TaskFrom(Candidate feasible)
    {
        var cap = Model is { MaxCost: double most, Cost: not CostMeasure.None } ? _riskless.Cost.ToSum(most) : double.PositiveInfinity;
        return _riskless with { Risk = Risk, CostCap = Math.Max(cap, feasible.Point.Cost) };
    }

    public Portfolio Describe(Candidate portfolio)
    {
        var weights = new double[Returns.Assets.Count];
        for (var i = 0; i < portfolio.Count; i++)
        {
            // A weight that misses a limit or the holding by its last digits is meant to be on it.
            var (asset, weight) = (portfolio.Assets[i], portfolio.Weights[i]);
            foreach (var mark in (ReadOnlySpan<double>)[_holdings.Weights[asset], _riskless.Mandate.Floors[asset], _riskless.Mandate.Caps[asset]])
            {
                weight = Math.Abs(weight - mark) < 1e-14 ? mark : weight;
            }

            weights[asset] = weight;
        }

        // Likewise a cost on its cap.
        var described = Describe(weights);
        return described.Cost > Model.MaxCost && described.Cost < Model.MaxCost + 1e-12 ? described with { Cost = Model.MaxCost.Value } : described;
    }

    public Portfolio Describe(IReadOnlyDictionary<string, double> weights) => Describe(ByIndex(weights));

    public Portfolio DescribeHoldings()
    {
        var inside = Describe(_holdings.Weights);
        var weights = new Dictionary<string, double>(inside.Weights);
        foreach (var (name, weight) in _holdings.Outside)
        {
            weights[name] = weight;
        }

        return inside with { Cost = 0, Weights = weights };
    }

    /// <summary>Each holding's weight times the slope of the risk in it, as a share of their sum.</summary>
    public Dictionary<string, double> RiskShares(IReadOnlyDictionary<string, double> weights)
    {
        var held = Held(ByIndex(weights));
        var slopes = Risk.Slopes(held.Assets, held.Weights);
        var total = Vectors.Dot(slopes, held.Weights);
        var shares = new Dictionary<string, double>();
        for (var i = 0; i < held.Count; i++)
        {
            shares[Returns.Assets[held.Assets[i]]] = Math.Abs(total) > 1e-20 ? slopes[i] * held.Weights[i] / total : 0;
        }

        return shares;
    }

    public IEnumerable<string> BrokenLimits(IReadOnlyDictionary<string, double> weights)
    {
        var byIndex = ByIndex(weights);
        return Breaches.Of(Model, _riskless.Mandate, Returns.Assets, byIndex, _riskless.Cost.Exactly(byIndex));
    }

    private static Candidate Held(double[] weights)
    {
        var held = new Candidate(weights.Length - weights.AsSpan().Count(0.0));
        for (var asset = 0; asset < weights.Length; asset++)
        {
            if (weights[asset] != 0)
            {
                held.Add(asset, weights[asset]);
            }
        }

        return held;
    }

    private Portfolio Describe(double[] weights)
    {
        var held = Held(weights);
        var named = new Dictionary<string, double>(held.Count);
        for (var i = 0; i < held.Count; i++)
        {
            named[Returns.Assets[held.Assets[i]]] = held.Weights[i];
        }

        var risk = Risk.Of(held.Assets, held.Weights, new double[Risk.Losses.Stride]);
        return new Portfolio(_riskless.Return(held.Assets, held.Weights), risk, _riskless.Cost.Exactly(weights), named);
    }

    private double[] ByIndex(IReadOnlyDictionary<string, double> weights)
    {
        var byIndex = new double[Returns.Assets.Count];
        foreach (var (name, weight) in weights)
        {
            if (_index.Find(name) is int asset)
            {
                byIndex[asset] += weight;
            }
        }

        return byIndex;
    }
}
