using PMsMoea.Portfolios.Estimates;
using PMsMoea.Portfolios.Fronts;
using PMsMoea.Portfolios.References;

namespace PMsMoea.Portfolios;

/// <summary>A run that also gives what its front is judged against: the assets' own estimates, and the references.</summary>
internal static class ComparedRun
{
    public static Front Execute(FittedModel fitted, Schedule schedule, int threads, Action<RunProgress>? progress, CancellationToken cancellation)
    {
        // The references need only the covariance, so they are worked out beside the search, on a thread of their own.
        var covariance = fitted.Estimates.Covariance;
        var rules = Task.Factory.StartNew(() => Rules(covariance), CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        var front = FrontRun.Execute(fitted, schedule, threads, progress, cancellation);
        try
        {
            rules.Wait(cancellation);
        }
        catch (OperationCanceledException)
        {
            // A cancelled run ends at once, with the references only if they were ready.
        }

        return front with
        {
            Assets = Assets(fitted),
            References = rules.IsCompletedSuccessfully ? Array.ConvertAll(rules.Result, rule => Describe(fitted, rule)) : [],
        };
    }

    private static Rule[] Rules(Covariance covariance)
    {
        var equal = new double[covariance.Specific.Length];
        Array.Fill(equal, 1.0 / equal.Length);
        return
        [
            new(ReferencePortfolio.EqualWeights, equal),
            new(ReferencePortfolio.RiskParity, RiskParity.Weights(covariance)),
            new(ReferencePortfolio.Hrp, HierarchicalRiskParity.Weights(covariance)),
        ];
    }

    private static ReferencePortfolio Describe(FittedModel fitted, Rule rule)
    {
        var weights = new Dictionary<string, double>(rule.Weights.Length);
        for (var asset = 0; asset < rule.Weights.Length; asset++)
        {
            weights[fitted.Returns.Assets[asset]] = rule.Weights[asset];
        }

        return new ReferencePortfolio(rule.Name, fitted.Describe(weights));
    }

    private static AssetFigures[] Assets(FittedModel fitted)
    {
        var assets = new AssetFigures[fitted.Returns.Assets.Count];
        for (var asset = 0; asset < assets.Length; asset++)
        {
            assets[asset] = new AssetFigures(fitted.Returns.Assets[asset], fitted.Estimates.Means[asset], fitted.Estimates.Deviation(asset));
        }

        return assets;
    }

    private sealed record Rule(string Name, double[] Weights);
}
