using System.Text.Json.Nodes;
using PMsMoea.Files.Json;
using PMsMoea.Web.Tests.Commands;

namespace PMsMoea.Web.Tests.Backtests;

public sealed class BacktestCommandTests : IDisposable
{
    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory("pmsmoea-");

    public BacktestCommandTests()
    {
        File.WriteAllText(PathOf("returns.csv"), "Date,A,B\n2020-01-31,0.01,0.02\n2020-02-29,0.02,0.01\n2020-03-31,0.2,-0.2\n2020-04-30,0.1,0\n");
        File.WriteAllText(PathOf("model.json"), """{"maxWeight": 0.5}""");
    }

    public void Dispose() => _folder.Delete(recursive: true);

    [Fact]
    public async Task It_prints_each_rebalance_and_its_fee()
    {
        var (status, output, _) = await RunAsync("--window", "2", "--every", "1", "--pick", "min-risk", "--fee-bps", "10");

        var second = JsonNode.Parse(output)!["rebalances"]![1]!;
        Assert.Equal((0, "2020-04-30"), (status, (string?)second["date"]));
        Assert.Equal(0.0002, (double)second["fee"]!, 1e-12);
    }

    [Fact]
    public async Task It_writes_the_file_that_is_asked_for()
    {
        var (status, output, _) = await RunAsync("--window", "2", "--every", "1", "--out", PathOf("growth.csv"));

        Assert.Equal((0, ""), (status, output));
        Assert.StartsWith("Date,Optimised return,", await File.ReadAllTextAsync(PathOf("growth.csv"), TestContext.Current.CancellationToken), StringComparison.Ordinal);
    }

    [Fact]
    public async Task It_starts_on_a_date_and_compares_models_under_their_files_names()
    {
        await File.WriteAllTextAsync(PathOf("only a.json"), """{"assets": ["A"]}""", TestContext.Current.CancellationToken);
        string[] arguments = ["--window", "2", "--every", "1", "--start", "2020-04-01", "--compare", PathOf("only a.json")];

        var (status, output, _) = await RunAsync(arguments);
        await RunAsync([.. arguments, "--out", PathOf("growth.csv")]);

        var (own, other) = (JsonNode.Parse(output)!["strategies"]![0]!, JsonNode.Parse(output)!["comparisons"]![0]!);
        Assert.Equal((0, "model", "only a"), (status, (string?)own["label"], (string?)other["label"]));
        Assert.Equal(0.05, (double)own["compoundReturn"]!, 1e-12);
        Assert.Equal(0.11, (double)other["rebalances"]![0]!["promised"]!["return"]!, 1e-12);
        Assert.Equal(0.1, (double)other["made"]!["return"]!, 1e-12);
        Assert.Equal(output.Trim(), BacktestJson.Write(BacktestJson.Read(output), indented: true).Trim());
        Assert.Contains("model drawdown,only a return,", await File.ReadAllTextAsync(PathOf("growth.csv"), TestContext.Current.CancellationToken), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("--window 2 --every 1 --start 1/4/2020", "Write it as 2015-01-31")]
    [InlineData("--window 2 --every 1 --start 2020-02-01", "Start on 2020-03-31 or later")]
    [InlineData("--window 2 --every 1 --compare nowhere.json", "--compare nowhere.json")]
    [InlineData("--window 4 --every 1", "Use a window of at most 3")]
    [InlineData("--window 2", "--every")]
    [InlineData("--window 2 --every 1 --pick best", "max-ratio")]
    [InlineData("--window 2 --every 1 --fee-bps NaN", "basis points")]
    public async Task Bad_input_gets_its_remedy_and_status_two(string arguments, string words)
    {
        var (status, output, error) = await RunAsync(arguments.Split(' '));

        Assert.Equal((2, ""), (status, output));
        Assert.Contains(words, error, StringComparison.Ordinal);
    }

    private string PathOf(string name) => Path.Combine(_folder.FullName, name);

    private Task<(int Status, string Output, string Error)> RunAsync(params string[] arguments) =>
        Terminal.RunAsync(["backtest", PathOf("returns.csv"), "--values", "returns", "--model", PathOf("model.json"), .. arguments]);
}
