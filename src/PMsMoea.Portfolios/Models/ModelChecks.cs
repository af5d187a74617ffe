using PMsMoea.Engine;

namespace PMsMoea.Portfolios.Models;

/// <summary>Refuses a model whose figures are out of range or whose names are unknown, before any arithmetic on its limits.</summary>
internal static class ModelChecks
{
    private const int MostPoints = 2_000;
    private const string AsFraction = "between 0 and 1 (100%); in a model file 5% is 0.05";

    public static void Ranges(PortfolioModel model)
    {
        Within(model.Target, -1, 1, "target", "The target return", "between -1 and 1, as a fraction for one period; 0.5% is 0.005");
        Within(model.Confidence, 1e-6, 1 - 1e-9, "confidence", "The confidence", "above 0 and below 1 (100%), such as 0.95");
        Within(model.MinAssets, 1, int.MaxValue, "minAssets", "The least number of assets held", "1 or more");
        Within(model.MaxAssets ?? 1, 1, int.MaxValue, "maxAssets", "The most assets held", "1 or more");
        Within(model.MinWeight, 0, 1, "minWeight", "The least weight", AsFraction);
        Within(model.MaxWeight, 0, 1, "maxWeight", "The largest weight", AsFraction);
        Within(model.MaxCost ?? 0, 0, double.MaxValue, "maxCost", "The cap on cost", "0 or more");
        Within(model.Points, 1, MostPoints, "search.points", "The number of portfolios", "between 1 and the limit of 2,000");
        Each(model.Holdings, 0, double.MaxValue, "holdings", "The holding of", "0 or more, as short positions are not supported");
        Each(model.FeeBps, 0, 10_000, "feeBps", "The fee of", "between 0 and 10,000 basis points");
        Each(model.ExpectedReturns, -1, 10, "expectedReturns", "The expected return of", "between -1 and 10, as a fraction for one period; 0.5% is 0.005");
        foreach (var (name, bounds) in model.Bounds ?? new Dictionary<string, AssetBounds>())
        {
            Within(bounds.Min ?? 0, 0, 1, "bounds", $"The floor of '{name}'", AsFraction);
            Within(bounds.Max ?? 0, 0, 1, "bounds", $"The cap of '{name}'", AsFraction);
        }

        foreach (var group in model.Groups ?? [])
        {
            Within(group.Min, 0, 1, "groups", $"The floor of the group '{group.Name}'", AsFraction);
            Within(group.Max, 0, 1, "groups", $"The cap of the group '{group.Name}'", AsFraction);
        }

        if (model.Search.Fault() is var (key, message))
        {
            throw new InputException(message, "search." + key);
        }
    }

    /// <summary>A limit or a figure for an asset that is neither in the history nor held is a slip of the pen, and must not pass unseen.</summary>
    public static void Names(PortfolioModel model, IReadOnlyList<string> history)
    {
        if (model is { Bounds: null, FeeBps: null, ExpectedReturns: null, Groups: null })
        {
            return;
        }

        var known = new AssetIndex(history);
        var held = new AssetIndex([.. model.Holdings?.Keys ?? []]);
        Known(model.Bounds?.Keys, "bounds", "The limits by asset name");
        Known(model.FeeBps?.Keys.Where(name => name != PortfolioModel.OtherAssets), "feeBps", "The fees name");
        Known(model.ExpectedReturns?.Keys, "expectedReturns", "The expected returns name");
        foreach (var group in model.Groups ?? [])
        {
            Known(group.Assets, "groups", $"The group '{group.Name}' names", mayRepeat: true);
        }

        void Known(IEnumerable<string>? names, string key, string subject, bool mayRepeat = false)
        {
            var seen = new HashSet<int>();
            foreach (var name in names ?? [])
            {
                var asset = known.Find(name);
                if (asset is null && held.Find(name) is null)
                {
                    throw new InputException(
                        $"{subject} '{name}', which is not in the history. The nearest is '{AssetName.Nearest(name, history)}': correct the name or remove it.", key);
                }

                if (asset is int found && !seen.Add(found) && !mayRepeat)
                {
                    throw new InputException($"{subject} '{history[found]}' twice, once as '{name}'. Keep one of them.", key);
                }
            }
        }
    }

    /// <summary>Settings that the rest of the model leaves without effect.</summary>
    public static void WarnOfUnused(PortfolioModel model, List<string> warnings)
    {
        if (model.Shrinkage.Covariance && model.Risk != RiskMeasure.Variance)
        {
            warnings.Add("The covariance was not shrunk: that applies only when risk is measured as variance.");
        }

        if (model.MaxCost is not null && model.Cost == CostMeasure.None)
        {
            warnings.Add("The cap on cost has no effect, because the model measures no cost.");
        }
    }

    private static void Each(IReadOnlyDictionary<string, double>? figures, double least, double most, string key, string subject, string range)
    {
        if (figures is null)
        {
            return;
        }

        foreach (var (name, value) in figures)
        {
            Within(value, least, most, key, $"{subject} '{name}'", range);
        }
    }

    private static void Within(double value, double least, double most, string key, string subject, string range)
    {
        if (!(value >= least && value <= most))
        {
            throw new InputException($"{subject} ({key}) is {Wording.Number(value)}. It must be {range}.", key);
        }
    }
}
