using PMsMoea.Portfolios.Models;
using PMsMoea.Portfolios.Numerics;

namespace PMsMoea.Portfolios.Estimates;

/// <summary>Black and Litterman's means: those that the market's weights imply, and any means as views move them.</summary>
internal static class BlackLitterman
{
    /// <summary>Weights that were rounded for print still total 1 to within this.</summary>
    private const double RoundedTotal = 0.005;

    /// <summary>A variance under this share of what its parts would have together is none but for rounding.</summary>
    private const double Singular = 1e-9;

    /// <summary>A certain view must hold to within this share of its portfolio's deviation.</summary>
    private const double Unmet = 1e-6;

    /// <summary>The means at which an investor with this aversion to risk would hold exactly these weights.</summary>
    public static double[] Implied(Equilibrium market, double riskFree, Covariance covariance, AssetIndex index, List<string> warnings)
    {
        var weights = ByIndex(market.Weights!, index, covariance.Specific.Length);
        var total = Vectors.Sum(weights);
        if (total == 0)
        {
            throw new InputException("None of the chosen assets has a weight in the equilibrium. Give each its share of the market.", "equilibrium");
        }

        if (Math.Abs(total - 1) > RoundedTotal)
        {
            warnings.Add($"The equilibrium's weights total {Wording.Percent(total)} over the chosen assets, and its premiums for risk are "
                + $"{(total < 1 ? "lower" : "higher")} in proportion. Scale the weights to 100% unless that is meant.");
        }

        return Array.ConvertAll(covariance.Times(weights), withMarket => riskFree + (market.RiskAversion * withMarket));
    }

    /// <summary>
    /// With views Pm = q, the means m move by tau SP' (tau PSP' + Omega)^-1 (q - Pm). A view p of confidence c has
    /// tau p'Sp (1 - c) / c in Omega, so tau cancels. Each view is divided by its deviation, which leaves their
    /// correlations in the system, and 1 / c on its diagonal.
    /// </summary>
    public static double[] Posterior(double[] prior, Covariance covariance, IReadOnlyList<MarketView> views, AssetIndex index, List<string> warnings)
    {
        var used = Standardise(views, covariance, index, warnings);
        var system = new Cholesky();
        system.Resize(used.Count);
        var steps = new double[used.Count];
        foreach (var (k, view) in used.Index())
        {
            for (var earlier = 0; earlier < k; earlier++)
            {
                system.Row(k)[earlier] = Vectors.Dot(view.Weights, used[earlier].Covariances);
            }

            system.Row(k)[k] = 1 / view.Source.Confidence;
            steps[k] = view.Shortfall(prior);
        }

        var areIndependent = system.Factor(Singular);
        system.Solve(steps);
        double[] means = [.. prior];
        foreach (var (k, view) in used.Index())
        {
            Vectors.AddScaled(means, steps[k], view.Covariances);
        }

        if (!areIndependent)
        {
            RefuseContradiction(used, means);
        }

        return means;
    }

    private static List<StandardView> Standardise(IReadOnlyList<MarketView> views, Covariance covariance, AssetIndex index, List<string> warnings)
    {
        var (used, outside, riskless) = (new List<StandardView>(), new List<MarketView>(), new List<MarketView>());
        foreach (var view in views.Where(view => view.Confidence > 0))
        {
            if (view.Assets.Any(term => term.Value != 0 && index.Find(term.Key) is null))
            {
                outside.Add(view);
                continue;
            }

            var weights = ByIndex(view.Assets, index, covariance.Specific.Length);
            var covariances = covariance.Times(weights);
            var variance = Vectors.Dot(weights, covariances);
            if (variance <= Singular * weights.Select((weight, asset) => weight == 0 ? 0 : weight * weight * covariance[asset, asset]).Sum())
            {
                riskless.Add(view);
                continue;
            }

            var scale = 1 / Math.Sqrt(variance);
            Vectors.Scale(weights, scale);
            Vectors.Scale(covariances, scale);
            used.Add(new StandardView(view, weights, covariances, scale * view.Return));
        }

        PassOver(outside, "as not all of the assets are among those chosen.", warnings);
        PassOver(riskless, "as a return without risk is known already. To change such a return, give the asset a forecast of its own.", warnings);
        return used;
    }

    private static void PassOver(List<MarketView> views, string reason, List<string> warnings)
    {
        if (views.Count > 0)
        {
            warnings.Add($"{(views.Count == 1 ? "The view" : "The views")} on {Subjects(views)} {(views.Count == 1 ? "is" : "are")} passed over, {reason}");
        }
    }

    /// <summary>Only certain views can make the system singular. They may repeat one another, so long as they agree.</summary>
    private static void RefuseContradiction(List<StandardView> used, double[] means)
    {
        var unmet = used.Find(view => view.Source.Confidence > 1 - Singular && !(Math.Abs(view.Shortfall(means)) <= Unmet));
        if (unmet is not null)
        {
            throw new InputException(
                $"The view on {Subjects([unmet.Source])} contradicts the views before it, and they are all 100% sure. Change one, or be less sure of it.",
                "views");
        }
    }

    private static string Subjects(IEnumerable<MarketView> views) => Wording.List(views.Select(view => $"'{ViewsPart.Subject(view)}'"));

    private static double[] ByIndex(IReadOnlyDictionary<string, double> byName, AssetIndex index, int assets)
    {
        var values = new double[assets];
        foreach (var (name, value) in byName)
        {
            if (index.Find(name) is int asset)
            {
                values[asset] += value;
            }
        }

        return values;
    }

    /// <summary>A view scaled so that its portfolio has a variance of 1, with each asset's covariance with that portfolio.</summary>
    private sealed record StandardView(MarketView Source, double[] Weights, double[] Covariances, double Return)
    {
        public double Shortfall(double[] means) => Return - Vectors.Dot(Weights, means);
    }
}
