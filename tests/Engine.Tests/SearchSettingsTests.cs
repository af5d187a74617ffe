namespace PMsMoea.Engine.Tests;

public sealed class SearchSettingsTests
{
    private static readonly Dictionary<string, SearchSettings> Faulty = new()
    {
        ["population: The population is 5,001, but must be from 4 to 5,000."] = new() { Population = 5_001 },
        ["evaluations: over the limit of 50,000,000"] = new() { Evaluations = 50_000_001 },
        ["evaluations: Allow at least 200"] = new() { Evaluations = 199 },
        ["swarms: Use at most 2 sub-swarms"] = new() { Population = 10 },
        ["swarms: must be from 1"] = new() { Swarms = 0 },
        ["exchanged: Exchange at most 25"] = new() { Exchanged = 26 },
        ["pLower: Swap them"] = new() { PLower = 3 },
        ["pUpper: NaN"] = new() { PUpper = double.NaN },
        ["tournamentSize: is 0"] = new() { TournamentSize = 0 },
        ["cycles: is -1"] = new() { Cycles = -1 },
        ["mergedShare: from 0 to 1"] = new() { MergedShare = 1.5 },
        ["algorithm: p-msnsga2"] = new() { Algorithm = (Algorithm)99 },
    };

    public static TheoryData<string> Faults => [.. Faulty.Keys];

    [Theory]
    [MemberData(nameof(Faults))]
    public void A_fault_names_the_setting_and_the_remedy(string expected)
    {
        var fault = Faulty[expected].Fault();

        Assert.Equal(expected.Split(": ")[0], fault?.Key);
        Assert.Contains(expected.Split(": ")[1], fault!.Message, StringComparison.Ordinal);
        Assert.Throws<ArgumentException>(() => new Search(MadeUpProblem.Identity(2), Faulty[expected]));
    }

    [Fact]
    public void An_algorithm_without_a_ring_needs_no_room_for_one() => Assert.Null(new SearchSettings { Algorithm = Algorithm.Nsga2, Population = 4 }.Fault());

    [Fact]
    public void Algorithms_keep_the_names_that_scripts_use()
    {
        Assert.Equal(["p-msnsga2", "p-msmode", "p-msmoead", "nsga2", "mode", "moead", "m2oabc"], Enum.GetValues<Algorithm>().Select(AlgorithmNames.Name));
        Assert.Equal(Algorithm.PMsMoead, AlgorithmNames.Find("P-MSMOEAD"));
        Assert.Null(AlgorithmNames.Find("nsga3"));
    }
}
