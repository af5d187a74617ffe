using PMsMoea.Engine;
using PMsMoea.Portfolios.Models;

namespace PMsMoea.Files.Json;

internal static class ModelReader
{
    public static PortfolioModel Read(JsonField root)
    {
        var defaults = new PortfolioModel();
        var keys = root.Members();
        var search = keys["search"]?.Members() ?? new JsonMembers(root, []);
        var model = new PortfolioModel
        {
            Assets = keys["assets"]?.Texts(),
            From = keys["from"]?.Date(),
            To = keys["to"]?.Date(atEnd: true),
            Frequency = keys["frequency"]?.Choice<Frequency>(JsonNames.Of),
            Risk = keys["risk"]?.Choice<RiskMeasure>(JsonNames.Of) ?? defaults.Risk,
            Target = keys["target"]?.Number() ?? defaults.Target,
            Confidence = keys["confidence"]?.Number() ?? defaults.Confidence,
            Cost = keys["cost"]?.Choice<CostMeasure>(JsonNames.Of) ?? defaults.Cost,
            Holdings = keys["holdings"]?.Numbers(),
            SellOthers = keys["sellOthers"]?.Flag() ?? defaults.SellOthers,
            FeeBps = keys["feeBps"]?.Numbers(),
            MinAssets = keys["minAssets"]?.Count() ?? defaults.MinAssets,
            MaxAssets = keys["maxAssets"]?.Count(),
            MinWeight = keys["minWeight"]?.Number() ?? defaults.MinWeight,
            MaxWeight = keys["maxWeight"]?.Number() ?? defaults.MaxWeight,
            Bounds = keys["bounds"]?.Map(ReadBounds),
            Groups = keys["groups"]?.List(ReadGroup),
            MaxCost = keys["maxCost"]?.Number(),
            ExpectedReturns = keys["expectedReturns"]?.Numbers(),
            Shrinkage = keys["shrinkage"] is { } shrinkage ? ReadShrinkage(shrinkage) : defaults.Shrinkage,
            Refine = search["refine"]?.Flag() ?? defaults.Refine,
            Points = search["points"]?.Count() ?? defaults.Points,
            Search = ReadSearch(search, defaults.Search),
        };
        keys.RefuseUnknown(("search", search));
        search.RefuseUnknown();
        return model;
    }

    private static SearchSettings ReadSearch(JsonMembers keys, SearchSettings defaults) => new()
    {
        Algorithm = keys["algorithm"]?.Choice<Algorithm>(AlgorithmNames.Name) ?? defaults.Algorithm,
        Population = keys["population"]?.Count() ?? defaults.Population,
        Evaluations = keys["evaluations"]?.Count(),
        Seed = keys["seed"]?.Whole() ?? defaults.Seed,
        Swarms = keys["swarms"]?.Count() ?? defaults.Swarms,
        POptimality = keys["pOptimality"]?.Flag() ?? defaults.POptimality,
        PLower = keys["pLower"]?.Number() ?? defaults.PLower,
        PUpper = keys["pUpper"]?.Number() ?? defaults.PUpper,
        TournamentSize = keys["tournamentSize"]?.Count() ?? defaults.TournamentSize,
        Exchanged = keys["exchanged"]?.Count(),
        GenerationsPerExchange = keys["generationsPerExchange"]?.Count() ?? defaults.GenerationsPerExchange,
        ExchangesPerCycle = keys["exchangesPerCycle"]?.Count() ?? defaults.ExchangesPerCycle,
        Cycles = keys["cycles"]?.Count() ?? defaults.Cycles,
        MergedShare = keys["mergedShare"]?.Number() ?? defaults.MergedShare,
        Greediness = keys["greediness"]?.Number() ?? defaults.Greediness,
        DifferenceScale = keys["differenceScale"]?.Number() ?? defaults.DifferenceScale,
        DifferenceRate = keys["differenceRate"]?.Number() ?? defaults.DifferenceRate,
        CrowdingRadius = keys["crowdingRadius"]?.Number() ?? defaults.CrowdingRadius,
        Neighbours = keys["neighbours"]?.Count() ?? defaults.Neighbours,
    };

    private static AssetBounds ReadBounds(JsonField field)
    {
        var keys = field.Members();
        var bounds = new AssetBounds(keys["min"]?.Number(), keys["max"]?.Number(), keys["required"]?.Flag() ?? false);
        keys.RefuseUnknown();
        return bounds;
    }

    private static AssetGroup ReadGroup(JsonField field)
    {
        var keys = field.Members();
        var (name, assets, min, max) = (keys["name"], keys["assets"], keys["min"], keys["max"]);

        // A misspelt key explains a missing one, so it is reported first.
        keys.RefuseUnknown();
        return new AssetGroup((name ?? keys.Required("name")).Text(), (assets ?? keys.Required("assets")).Texts(), min?.Number() ?? 0, max?.Number() ?? 1);
    }

    private static Shrinkage ReadShrinkage(JsonField field)
    {
        var keys = field.Members();
        var shrinkage = new Shrinkage(keys["returns"]?.Flag() ?? false, keys["covariance"]?.Flag() ?? false);
        keys.RefuseUnknown();
        return shrinkage;
    }
}
