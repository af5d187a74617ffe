using PMsMoea.Portfolios.Models;
using PMsMoea.Portfolios.Tests.Optimizing;

namespace PMsMoea.Portfolios.Tests.Limits;

/// <summary>Six assets, of which A0 is held at 40% and A1 to A4 at 15% each.</summary>
public class DeskConflictTests
{
    private static readonly PortfolioModel Held = new()
    {
        Risk = RiskMeasure.Variance,
        Holdings = Weights(0.4, 0.15, 0.15, 0.15, 0.15),
        Attributes = new Dictionary<string, IReadOnlyDictionary<string, Fact>>
        {
            ["Score"] = Enumerable.Range(0, 6).ToDictionary(asset => $"A{asset}", asset => new Fact(10.0 * asset)),
            ["Sector"] = Enumerable.Range(0, 6).ToDictionary(asset => $"A{asset}", asset => new Fact(asset < 2 ? "Banks" : "Other")),
        },
    };

    private static readonly Benchmark Even = new(Weights(0.2, 0.2, 0.2, 0.2, 0.2));

    [Fact]
    public void A_score_that_the_caps_put_out_of_reach_is_given_its_highest_level() =>
        AssertRefused(Held with { MaxWeight = 0.5, Exposures = [new("Score", Min: 48)] }, "exposures", "at most 50% each", "'Score' (at least 48)", "lower the floor of 'Score' to 45.");

    [Fact]
    public void A_relative_limit_is_named_and_mended_as_a_distance_from_the_benchmark() => AssertRefused(
        Held with { Benchmark = Even, Bounds = Rules(("A0", TradeRule.Buy), ("A1", TradeRule.None)), Exposures = [new("Sector", "Banks", Max: 0.02, Relative: true)] },
        "exposures", "that 'A0' is not sold", "that 'A1' is not traded", "at most 2% from the benchmark", "raise the cap of 'Sector: Banks' to 15%");

    [Fact]
    public void A_cap_that_takes_more_trades_than_are_allowed_names_both() =>
        AssertRefused(Held with { MaxWeight = 0.2, MaxTrades = 1 }, "maxWeight", "at most 20% each and at most 1 trade", "raise the largest weight (maxWeight) to 40%");

    [Fact]
    public void A_holding_that_may_not_be_sold_and_is_over_its_cap_names_both() =>
        AssertRefused(Held with { MaxWeight = 0.3, Bounds = Rules(("A0", TradeRule.Buy)) }, "maxWeight", "that 'A0' is not sold", "to 40%");

    [Fact]
    public void Active_weights_that_need_more_assets_than_may_be_held_are_mended() =>
        AssertRefused(Held with { Benchmark = Even, MaxActiveWeight = 0.1, MaxAssets = 4 }, "maxActiveWeight", "at most 4 assets", "(maxActiveWeight) to 20%");

    [Fact]
    public void Too_few_assets_for_the_concentration_rule_are_mended() =>
        AssertRefused(Held with { Concentration = new(0.1, 0.4) }, "concentration", "holdings over 10% (at most 40%)", "to 50%");

    [Fact]
    public void Cash_that_only_a_barred_sale_could_raise_is_mended() => AssertRefused(
        Held with { Cash = new(0.05, 0.1), Bounds = Rules([.. Enumerable.Range(0, 5).Select(asset => ($"A{asset}", TradeRule.Buy))]) }, "bounds", "cash of 5% to 10%", "let 'A0' be sold");

    [Fact]
    public void A_combination_with_no_meaning_is_refused_by_name()
    {
        AssertRefused(new() { Shorts = new(0.05, 0.3) }, "short", "semicovariance");
        AssertRefused(new() { Relative = true }, "relative", "no benchmark");
        AssertRefused(new() { Benchmark = new("A5"), MaxActiveWeight = 0.1 }, "maxActiveWeight", "a series");
        AssertRefused(Held with { Exposures = [new("Sector", Max: 0.1, Relative: true)] }, "exposures", "there is no benchmark");
        AssertRefused(Held with { Exposures = [new("beta", Max: 1)] }, "exposures", "Beta");
        AssertRefused(Held with { Exposures = [new("Sektor", Max: 0.5)] }, "exposures", "'Sektor'", "'Sector'");
        AssertRefused(Held with { Exposures = [new("Sector", "Bank", Max: 0.5)] }, "exposures", "'Banks'");
        AssertRefused(Held with { Exposures = [new("Score", "High", Max: 5)] }, "exposures", "takes no label");
        AssertRefused(new() { Benchmark = new(Weights(0.5, 0.3)) }, "benchmark", "total 80%");
    }

    [Fact]
    public void A_limited_attribute_needs_a_value_for_every_asset()
    {
        var scores = new Dictionary<string, IReadOnlyDictionary<string, Fact>> { ["Score"] = Held.Attributes!["Score"].SkipLast(1).ToDictionary() };

        AssertRefused(Held with { Attributes = scores, Exposures = [new("Score", Min: 1)] }, "attributes", "no value for 'A5'");
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    [InlineData(4)]
    public void Each_limit_that_a_conflict_names_is_needed_for_it(int seed)
    {
        // Bands on overlapping halves of the assets, drawn until they conflict.
        var (table, random) = (MadeUp.Market(12, 24), new Random(seed));
        AssetGroup Band(int g)
        {
            var floor = random.Next(0, 8) / 10.0;
            return new AssetGroup($"G{g}", [.. table.Assets.Where(_ => random.Next(2) == 0)], floor, floor + 0.2);
        }

        bool IsRefused(IEnumerable<AssetGroup> groups, out string message) =>
            (message = Record.Exception(() => Optimizer.Check(table, new PortfolioModel { Groups = [.. groups] }))?.Message ?? "").Length > 0;
        var all = Enumerable.Range(0, 100).Select(_ => Enumerable.Range(0, 9).Select(Band).ToArray()).First(groups => IsRefused(groups, out var _));

        IsRefused(all, out var refusal);

        var named = Array.FindAll(all, group => refusal.Contains($"the group '{group.Name}'", StringComparison.Ordinal));
        Assert.True(IsRefused(named, out _));
        Assert.All(named, group => Assert.False(IsRefused(named.Where(other => other != group), out _)));
    }

    private static Dictionary<string, double> Weights(params double[] weights) => weights.Index().ToDictionary(weight => $"A{weight.Index}", weight => weight.Item);

    private static Dictionary<string, AssetBounds> Rules(params (string Asset, TradeRule Rule)[] rules) =>
        rules.ToDictionary(rule => rule.Asset, rule => new AssetBounds { Trade = rule.Rule });

    private static void AssertRefused(PortfolioModel model, string key, params string[] phrases) => Refusals.AssertRefused(assets: 6, model, key, phrases);
}
