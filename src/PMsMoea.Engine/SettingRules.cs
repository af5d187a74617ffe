using PMsMoea.Engine.Algorithms;

namespace PMsMoea.Engine;

internal static class SettingRules
{
    private const int Many = 1_000_000;

    public static SettingFault? FirstFault(SearchSettings settings) =>
        KnownAlgorithm(settings.Algorithm)
        ?? Within("population", "The population", settings.Population, SearchSettings.MinPopulation, SearchSettings.MaxPopulation)
        ?? Budget(settings)
        ?? Within("swarms", "The number of sub-swarms", settings.Swarms, 1, SearchSettings.MaxPopulation)
        ?? Within("pLower", "The lowest p", settings.PLower, 0.01, 50)
        ?? Within("pUpper", "The highest p", settings.PUpper, 0.01, 50)
        ?? RisingP(settings)
        ?? Within("tournamentSize", "The tournament size", settings.TournamentSize, 1, 100)
        ?? Within("exchanged", "The number exchanged", settings.Exchanged ?? 0, 0, SearchSettings.MaxPopulation)
        ?? Within("generationsPerExchange", "The number of generations between exchanges", settings.GenerationsPerExchange, 1, Many)
        ?? Within("exchangesPerCycle", "The number of exchanges in a cycle", settings.ExchangesPerCycle, 1, Many)
        ?? Within("cycles", "The number of cycles", settings.Cycles, 1, Many)
        ?? Within("mergedShare", "The share of the budget spent as one swarm", settings.MergedShare, 0, 1)
        ?? Within("greediness", "The greediness", settings.Greediness, 0, 1)
        ?? Within("differenceScale", "The weight of differences", settings.DifferenceScale, 0, 2)
        ?? Within("differenceRate", "The chance that a gene changes", settings.DifferenceRate, 0, 1)
        ?? Within("crowdingRadius", "The crowding radius", settings.CrowdingRadius, 0, 0.1)
        ?? Within("neighbours", "The size of a neighbourhood", settings.Neighbours, 2, 200)
        ?? RoomInRing(settings);

    private static SettingFault? Within(string key, string what, double value, double least, double most) =>
        value >= least && value <= most ? null : new(key, $"{what} is {value:#,0.######}, but must be from {least:#,0.##} to {most:#,0.##}.");

    private static SettingFault? KnownAlgorithm(Algorithm algorithm) =>
        Recipe.Find(algorithm) is null ? new("algorithm", $"Choose one of these algorithms: {string.Join(", ", AlgorithmNames.Names)}.") : null;

    private static SettingFault? Budget(SearchSettings settings) => settings.Evaluations switch
    {
        { } budget when budget > SearchSettings.MaxEvaluations =>
            new("evaluations", $"{budget:N0} evaluations are over the limit of {SearchSettings.MaxEvaluations:N0}. Ask for fewer."),
        { } budget when budget < settings.Population =>
            new("evaluations", $"{budget:N0} evaluations cannot score a population of {settings.Population:N0} even once. Allow at least {settings.Population:N0}, or use a smaller population."),
        _ => null,
    };

    private static SettingFault? RisingP(SearchSettings settings) =>
        settings.PLower <= settings.PUpper ? null : new("pLower", $"The lowest p, {settings.PLower}, is above the highest, {settings.PUpper}. Swap them.");

    private static SettingFault? RoomInRing(SearchSettings settings)
    {
        if (!settings.Algorithm.HasRing() || settings.Swarms == 1)
        {
            return null;
        }

        var smallest = settings.Population / settings.Swarms;
        if (smallest < SearchSettings.MinPopulation)
        {
            return new("swarms", $"A population of {settings.Population:N0} cannot fill {settings.Swarms:N0} sub-swarms of at least {SearchSettings.MinPopulation}. "
                + $"Use at most {settings.Population / SearchSettings.MinPopulation:N0} sub-swarms, or a larger population.");
        }

        return settings.Exchanged > smallest / 2
            ? new("exchanged", $"A sub-swarm of {smallest:N0} cannot send its best {settings.Exchanged:N0} and replace as many others. Exchange at most {smallest / 2:N0}.")
            : null;
    }
}
