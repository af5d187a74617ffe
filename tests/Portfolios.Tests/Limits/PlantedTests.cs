using System.Globalization;
using System.Text.RegularExpressions;
using PMsMoea.Engine;
using PMsMoea.Portfolios.Histories;
using PMsMoea.Portfolios.Models;
using PMsMoea.Portfolios.Tests.Optimizing;

namespace PMsMoea.Portfolios.Tests.Limits;

/// <summary>Mandates that are known to be feasible, because their limits were drawn around a portfolio.</summary>
public partial class PlantedTests
{
    // A longer hunt for faults can start from other seeds.
    private static readonly int First = int.Parse(Environment.GetEnvironmentVariable("PMSMOEA_TEST_FIRST_SEED") ?? "1", CultureInfo.InvariantCulture);

    public static TheoryData<int> Seeds => [.. Enumerable.Range(First, 100)];

    public static TheoryData<int> FewerSeeds => [.. Enumerable.Range(First, 35)];

    private static CancellationToken Token => TestContext.Current.CancellationToken;

    [Theory]
    [MemberData(nameof(Seeds))]
    public void A_planted_mandate_gives_a_front_whose_ends_are_no_worse_than_the_planted_portfolio(int seed) => AssertNoWorse(Planted.Draw(seed));

    [Theory]
    [MemberData(nameof(Seeds))]
    public void So_does_one_that_draws_every_key_of_a_desk_together(int seed) => AssertNoWorse(PlantedDesk.Draw(seed));

    [Theory]
    [MemberData(nameof(FewerSeeds))]
    public void Every_algorithm_keeps_to_a_desks_mandate_without_refinement(int seed)
    {
        var (table, model, _) = PlantedDesk.Draw(seed);
        model = model with { Refine = false, Search = model.Search with { Algorithm = AlgorithmNames.All[seed % AlgorithmNames.All.Count], Evaluations = 1_000 } };

        new Textbook(table, model).AssertSound(Optimizer.Run(table, model, threads: 1, cancellation: Token));
    }

    [Theory]
    [MemberData(nameof(FewerSeeds))]
    public void The_figures_of_a_refusal_work_when_typed_in(int seed)
    {
        var (table, model) = Spoilt(seed);

        var refusal = Assert.Throws<InputException>(() => Optimizer.Check(table, model));

        var groups = model.Groups!.ToDictionary(group => group.Name);
        foreach (Match step in GroupStep().Matches(refusal.Message))
        {
            var (group, figure) = (groups[step.Groups["name"].Value], Figure(step));
            groups[group.Name] = step.Groups["end"].Value == "cap" ? group with { Max = figure } : group with { Min = figure };
        }

        var cap = CostStep().Match(refusal.Message) is { Success: true } raise ? Figure(raise) : model.MaxCost;
        var mended = model with { Groups = [.. groups.Values], MaxCost = cap };
        new Textbook(table, mended).AssertSound(Optimizer.Run(table, mended, threads: 1, cancellation: Token));
    }

    private static void AssertNoWorse(Planted planted)
    {
        var book = new Textbook(planted.Table, planted.Model);
        Assert.True(book.IsFeasible(planted.Weights));
        var (mean, risk, cost) = book.Objectives(planted.Weights);

        var front = Optimizer.Run(planted.Table, planted.Model, threads: 1, cancellation: Token);

        book.AssertSound(front);
        Assert.InRange(front.Portfolios.Max(portfolio => portfolio.Return), mean - 1e-9, 1);
        Assert.InRange(front.Portfolios.Min(portfolio => portfolio.Risk), -1, risk + 1e-9);
        Assert.InRange(front.Portfolios.Min(portfolio => portfolio.Cost), 0, cost + 1e-9);
    }

    private static double Figure(Match step) => double.Parse(step.Groups["percent"].Value, CultureInfo.InvariantCulture) / 100;

    /// <summary>The first of a seed's mandates that has no cost to spare, or that a moved sector band makes impossible.</summary>
    private static (ReturnTable Table, PortfolioModel Model) Spoilt(int seed)
    {
        for (var attempt = 1000 * seed; ; attempt++)
        {
            var (table, model, _) = Planted.Draw(attempt);
            model = seed % 3 == 0 ? model with { MaxCost = model.MaxCost / 10 }
                : model with { Groups = [.. model.Groups!.Select((group, g) => g > 0 ? group : group with { Min = Math.Min(1, group.Max + 0.15), Max = 1 })] };
            if (Record.Exception(() => Optimizer.Check(table, model)) is InputException)
            {
                return (table, model);
            }
        }
    }

    [GeneratedRegex(@"the (?<end>cap|floor) of '(?<name>[^']+)' to (?<percent>[\d.]+)%")]
    private static partial Regex GroupStep();

    [GeneratedRegex(@"\(maxCost\) to (?<percent>[\d.]+)%")]
    private static partial Regex CostStep();
}
