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
    public void A_backtest_has_the_keys_that_scripts_use_with_figures_per_period()
    {
        var file = JsonNode.Parse(BacktestJson.Write(MadeUp.Backtest))!;
        var (rebalance, strategies) = (file["rebalances"]![0]!, file["strategies"]!.AsArray());

        Assert.Equal(("2021-01-31", 0.2, 0.0004, 0.75), ((string?)rebalance["date"], (double)rebalance["turnover"]!, (double)rebalance["fee"]!, (double)rebalance["weights"]![MadeUp.Formula]!));
        Assert.Equal(["optimised", "equal-weights", "never-trading", "risk-parity", "hrp"], strategies.Select(strategy => (string?)strategy!["name"]));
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
