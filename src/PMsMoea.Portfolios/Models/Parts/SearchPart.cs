using System.Text.Json;
using PMsMoea.Engine;
using PMsMoea.Portfolios.Json;
using static PMsMoea.Portfolios.Models.Wording;

namespace PMsMoea.Portfolios.Models;

public sealed partial record PortfolioModel
{
    /// <summary>False leaves the paper's algorithm untouched.</summary>
    public bool Refine { get; init; } = true;

    /// <summary>The most portfolios that the front may have.</summary>
    public int Points { get; init; } = 200;

    public SearchSettings Search { get; init; } = new();
}

/// <summary>The settings of the search, which stand under one key.</summary>
internal sealed class SearchPart : ModelPart
{
    private const int MostPoints = 2_000;

    public override PortfolioModel Read(JsonMembers keys, PortfolioModel model)
    {
        var search = keys.Section("search");
        return model with
        {
            Refine = search["refine"]?.Flag() ?? model.Refine,
            Points = search["points"]?.Count() ?? model.Points,
            Search = ReadSettings(search, model.Search),
        };
    }

    public override void Write(Utf8JsonWriter writer, PortfolioModel model)
    {
        var search = model.Search;
        writer.WriteStartObject("search");
        writer.WriteString("algorithm", search.Algorithm.Name());
        writer.WriteBoolean("refine", model.Refine);
        writer.WriteNumber("points", model.Points);
        writer.WriteNumber("population", search.Population);
        writer.WriteIfSet("evaluations", search.Evaluations);
        writer.WriteNumber("seed", search.Seed);
        writer.WriteNumber("swarms", search.Swarms);
        writer.WriteBoolean("pOptimality", search.POptimality);
        writer.WriteNumber("pLower", search.PLower);
        writer.WriteNumber("pUpper", search.PUpper);
        writer.WriteNumber("tournamentSize", search.TournamentSize);
        writer.WriteIfSet("exchanged", search.Exchanged);
        writer.WriteNumber("generationsPerExchange", search.GenerationsPerExchange);
        writer.WriteNumber("exchangesPerCycle", search.ExchangesPerCycle);
        writer.WriteNumber("cycles", search.Cycles);
        writer.WriteNumber("mergedShare", search.MergedShare);
        writer.WriteNumber("greediness", search.Greediness);
        writer.WriteNumber("differenceScale", search.DifferenceScale);
        writer.WriteNumber("differenceRate", search.DifferenceRate);
        writer.WriteNumber("crowdingRadius", search.CrowdingRadius);
        writer.WriteNumber("neighbours", search.Neighbours);
        writer.WriteEndObject();
    }

    public override void CheckRanges(PortfolioModel model)
    {
        Within(model.Points, 1, MostPoints, "search.points", "The number of portfolios", "between 1 and the limit of 2,000");
        if (model.Search.Fault() is var (key, message))
        {
            throw new InputException(message, "search." + key);
        }
    }

    public override ModelSetting[] Words(PortfolioModel model, int? periodsPerYear)
    {
        ModelSetting Advanced(string name, Func<PortfolioModel, string> text) =>
            ModelSetting.One(name, text(model), text(model) == text(new PortfolioModel()));

        return
        [
            ModelSetting.One("Algorithm", model.Search.Algorithm.Title()),
            ModelSetting.One("Refinement", model.Refine ? "On" : "Off"),
            ModelSetting.One("Seed", $"{model.Search.Seed}"),
            Advanced("Most portfolios", other => Number(other.Points)),
            Advanced("Population", other => Number(other.Search.Population)),
            Advanced("Evaluations", other => other.Search.Evaluations is { } budget ? $"{budget:N0}" : "Automatic"),
            Advanced("Sub-swarms", other => Number(other.Search.Swarms)),
            Advanced("p-optimality", other => other.Search.POptimality ? $"p from {Number(other.Search.PLower)} to {Number(other.Search.PUpper)}" : "Off"),
            Advanced("Tournament size", other => Number(other.Search.TournamentSize)),
            Advanced("Members exchanged", other => other.Search.Exchanged is { } count ? Number(count) : "Automatic"),
            Advanced("Generations between exchanges", other => Number(other.Search.GenerationsPerExchange)),
            Advanced("Exchanges in a cycle", other => Number(other.Search.ExchangesPerCycle)),
            Advanced("Cycles", other => Number(other.Search.Cycles)),
            Advanced("Share run as one swarm", other => Number(other.Search.MergedShare)),
            Advanced("Greediness", other => Number(other.Search.Greediness)),
            Advanced("Difference scale", other => Number(other.Search.DifferenceScale)),
            Advanced("Difference rate", other => Number(other.Search.DifferenceRate)),
            Advanced("Crowding radius", other => Number(other.Search.CrowdingRadius)),
            Advanced("Neighbours", other => Number(other.Search.Neighbours)),
        ];
    }

    public override PortfolioModel Share(PortfolioModel model, PortfolioModel shown) =>
        shown with { Refine = model.Refine, Points = model.Points, Search = model.Search };

    private static SearchSettings ReadSettings(JsonMembers keys, SearchSettings defaults) => new()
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
}
