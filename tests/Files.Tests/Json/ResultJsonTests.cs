using System.Text.Json.Nodes;
using PMsMoea.Files.Json;
using PMsMoea.Portfolios;

namespace PMsMoea.Files.Tests.Json;

public class ResultJsonTests
{
    [Fact]
    public void A_front_reads_back_to_the_bit() => MadeUp.AssertSame(MadeUp.Front, FrontJson.Read(FrontJson.Write(MadeUp.Front)));

    [Fact]
    public void A_backtest_reads_back_to_the_bit() => MadeUp.AssertSame(MadeUp.Backtest, BacktestJson.Read(BacktestJson.Write(MadeUp.Backtest)));

    [Fact]
    public void A_front_has_the_keys_that_scripts_use()
    {
        var file = JsonNode.Parse(FrontJson.Write(MadeUp.Front with { PeriodsPerYear = null }))!.AsObject();

        Assert.All(["formatVersion", "periods", "periodsPerYear", "evaluations", "seconds", "model", "warnings"], key => Assert.True(file.ContainsKey(key), key));
        Assert.True(JsonNode.DeepEquals(JsonNode.Parse("""{"return": 0.02, "risk": 0.0012, "cost": 0.3827, "weights": {"=1+1": 0.75, "<b>x</b>": 0.25}}"""), file["portfolios"]![1]));
        Assert.Equal("best-found", (string?)file["optimality"]);
    }

    [Fact]
    public void Held_out_figures_assets_and_references_have_the_keys_that_scripts_use()
    {
        var file = JsonNode.Parse(FrontJson.Write(MadeUp.Front))!;
        static void AssertIs(string json, JsonNode? node) => Assert.True(JsonNode.DeepEquals(JsonNode.Parse(json), node), node?.ToJsonString());

        AssertIs(
            """
            {"return": 0.005, "returnLow": -0.0025, "returnHigh": 0.0125, "risk": 0.0012,
             "gain": 0.00431, "gainLow": 0.00231, "gainHigh": 0.00631, "chosen": {"=1+1": 5, "<b>x</b>": 2, "000651": 0}}
            """,
            file["portfolios"]![0]!["heldOut"]);
        AssertIs("""{"status": "done", "seconds": 0.9}""", file["holdOut"]);
        AssertIs("""[{"name": "Held by none", "return": 0.01, "deviation": 0.05}]""", file["assets"]);
        AssertIs("""[{"name": "risk-parity", "return": 0.008, "risk": 0.0004, "cost": 0.9173, "weights": {"Held by none": 1}}]""", file["references"]);
    }

    [Fact]
    public void A_backtest_has_the_keys_that_scripts_use_with_figures_per_period()
    {
        var file = JsonNode.Parse(BacktestJson.Write(MadeUp.Backtest))!;
        var (rebalance, strategies) = (file["rebalances"]![0]!, file["strategies"]!.AsArray());

        Assert.Equal(("2021-01-31", 0.2, 0.0004, 0.75), ((string?)rebalance["date"], (double)rebalance["turnover"]!, (double)rebalance["fee"]!, (double)rebalance["weights"]![MadeUp.Formula]!));
        Assert.Equal(["optimised", "equal-weights", "never-trading", "risk-parity", "hrp", "benchmark"], strategies.Select(strategy => (string?)strategy!["name"]));
        Assert.Equal(-0.025, (double)strategies[0]!["return"]!, 1e-15);
    }

    [Fact]
    public void Added_keys_are_ignored_but_a_newer_format_is_refused()
    {
        var file = JsonNode.Parse(FrontJson.Write(MadeUp.Front))!;
        file["addedLater"] = true;
        Assert.Equal(2, FrontJson.Read(file.ToJsonString()).Portfolios.Count);

        file["formatVersion"] = 2;
        Assert.Contains("Update PMsMoea", Assert.Throws<InputException>(() => FrontJson.Read(file.ToJsonString())).Message, StringComparison.Ordinal);
    }

    [Fact]
    public void A_damaged_weight_is_named()
    {
        var damaged = FrontJson.Write(MadeUp.Front).Replace("0.75", "\"x\"", StringComparison.Ordinal);

        Assert.Contains("'portfolios[1].weights.=1+1'", Assert.Throws<InputException>(() => FrontJson.Read(damaged)).Message, StringComparison.Ordinal);
    }
}
