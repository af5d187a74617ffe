using PMsMoea.Portfolios.Fronts;
using PMsMoea.Portfolios.Histories;
using PMsMoea.Portfolios.Models;
using PMsMoea.Portfolios.Tests.Optimizing;

namespace PMsMoea.Portfolios.Tests.Limits;

/// <summary>Limits that can only just be met, or that put every weight on a bound.</summary>
public class TightLimitTests
{
    public static TheoryData<RiskMeasure> Measures => [.. Enum.GetValues<RiskMeasure>()];

    [Theory]
    [MemberData(nameof(Measures))]
    public void Round_caps_with_a_floor_on_any_one_asset_give_a_front(RiskMeasure risk)
    {
        foreach (var asset in Enumerable.Range(0, 6))
        {
            var model = new PortfolioModel { Risk = risk, MaxWeight = 0.2, Groups = [new AssetGroup("One", [$"A{asset}"], Min: 0.1)], Points = 20 };

            Assert.Equal(Optimality.Proven, SoundFront(MadeUp.Market(6, 30), model).Optimality);
        }
    }

    [Theory]
    [MemberData(nameof(Measures))]
    public void Investing_the_cash_under_round_caps_takes_half_of_it_in_turnover(RiskMeasure risk)
    {
        var holdings = new Dictionary<string, double> { ["A0"] = 0.15, ["A1"] = 0.15, ["A2"] = 0.15, ["A3"] = 0.2 };
        var model = new PortfolioModel { Risk = risk, Cost = CostMeasure.Turnover, MaxWeight = 0.2, MaxCost = 0.2, Holdings = holdings, Points = 20 };

        Assert.Equal(0.175, SoundFront(MadeUp.Market(6, 30), model).Portfolios.Min(portfolio => portfolio.Cost), 1e-12);
    }

    [Theory]
    [MemberData(nameof(Measures))]
    public void A_distance_cap_a_millionth_above_the_least_gives_a_front_for_about_the_same_work(RiskMeasure risk)
    {
        // A0 must shed 30%, and the least distance spreads that evenly over the other eight.
        var table = MadeUp.Market(9, 40);
        var holdings = table.Assets.ToDictionary(name => name, name => name == "A0" ? 0.6 : 0.05);
        var free = new PortfolioModel { Risk = risk, MaxWeight = 0.3, Holdings = holdings };
        var least = Math.Sqrt(0.09 + (0.09 / 8));

        var front = SoundFront(table, free with { MaxCost = least * (1 + 1e-6) });

        Assert.Equal(least, front.Portfolios.Min(portfolio => portfolio.Cost), 1e-11);
        Assert.InRange(front.Portfolios.Count, 100, 200);
        Assert.Equal(Optimality.Proven, front.Optimality);
        Assert.InRange(front.Convergence[^1].Evaluations, 0, 2 * SoundFront(table, free).Convergence[^1].Evaluations);
    }

    [Theory]
    [MemberData(nameof(Measures))]
    public void The_front_does_not_depend_on_the_scale_of_the_returns(RiskMeasure risk)
    {
        var table = MadeUp.Market(7, 60);
        var tiny = MadeUp.Table([.. table.Assets.Select((_, asset) => table.Returns(asset).ToArray().Select(value => 1e-7 * value).ToArray())]);
        var model = new PortfolioModel { Risk = risk, MaxWeight = 0.4, Points = 30 };

        var (usual, scaled) = (Run(table, model), Run(tiny, model));

        Assert.Equal((Optimality.Proven, 30), (scaled.Optimality, scaled.Portfolios.Count));
        Assert.All(usual.Portfolios[0].Weights, weight => Assert.Equal(weight.Value, scaled.Portfolios[0].Weights[weight.Key], 1e-7));
    }

    private static Front Run(ReturnTable table, PortfolioModel model) => Optimizer.Run(table, model, threads: 1, cancellation: TestContext.Current.CancellationToken);

    private static Front SoundFront(ReturnTable table, PortfolioModel model)
    {
        var front = Run(table, model);
        new Textbook(table, model).AssertSound(front);
        return front;
    }
}
