using System.Globalization;
using System.Text.Json;
using PMsMoea.Engine.Indicators;
using PMsMoea.Files.Json;
using PMsMoea.Portfolios.Fronts;

namespace PMsMoea.Web.Tests.Commands;

/// <summary>Real histories against fronts that other solvers made.</summary>
public class ReferenceFrontTests
{
    [Theory]
    [InlineData("shanghai12", 0.995)]
    [InlineData("shanghai12-variance", 0.995)]
    [InlineData("dax85-variance", 0.995)]
    [InlineData("nikkei225", 0.995)]
    [InlineData("sp457", 0.995)]
    [InlineData("russell1300", 0.995)]
    [InlineData("dow28-semivariance", 0.995)]
    [InlineData("dow28-cvar", 0.99)]
    [InlineData("shanghai12", 0.96, "--no-refine", "--algorithm", "p-msnsga2")]
    [InlineData("shanghai12", 0.93, "--no-refine", "--algorithm", "p-msmode")]
    [InlineData("shanghai12", 0.93, "--no-refine", "--algorithm", "p-msmoead")]
    public async Task A_front_covers_the_references_hypervolume(string name, double share, params string[] flags)
    {
        var folder = Prerequisite.SharedPath($"cases/{name}");
        JsonElement Read(string file) => JsonElement.Parse(File.ReadAllText(Path.Combine(folder, file)));
        var reference = Read("reference.json");
        var (best, worst) = (reference.GetProperty("best").Deserialize<double[]>()!, reference.GetProperty("worst").Deserialize<double[]>()!);

        var front = await OptimizeAsync([Path.Combine(folder, Read("case.json").GetProperty("history").GetString()!), "--model", Path.Combine(folder, "model.json"), .. flags]);

        var placed = front.Portfolios.SelectMany(portfolio => new[] { portfolio.Return, portfolio.Risk, portfolio.Cost }
            .Select((value, axis) => worst[axis] == best[axis] ? 0 : (value - best[axis]) / (worst[axis] - best[axis])));
        Assert.InRange(Hypervolume.Of([.. placed], [1.1, 1.1, 1.1]) / reference.GetProperty("hypervolume").GetDouble(), share, 1.02);
    }

    [Theory]
    [InlineData("hangseng31")]
    [InlineData("dax85")]
    [InlineData("ftse89")]
    [InlineData("sp98")]
    [InlineData("nikkei225")]
    public async Task No_portfolio_has_more_variance_than_the_published_frontier(string name)
    {
        // The frontiers were computed from means rounded to six decimals.
        const double rounding = 5e-7;
        var frontier = File.ReadLines(Prerequisite.SharedPath($"data/{name}-published-frontier.csv")).Skip(1)
            .Select(line => Array.ConvertAll(line.Split(','), cell => double.Parse(cell, CultureInfo.InvariantCulture))).OrderBy(point => point[0]).ToList();
        var model = Path.GetTempFileName();
        await File.WriteAllTextAsync(model, """{"risk": "variance", "cost": "none"}""");

        var front = await OptimizeAsync(Prerequisite.SharedPath($"data/{name}-weekly-returns.csv"), "--model", model);

        File.Delete(model);
        Assert.Equal((200, Optimality.Proven), (front.Portfolios.Count, front.Optimality));
        var excess = front.Portfolios.Max(portfolio => (portfolio.Risk / VarianceAt(portfolio.Return + rounding)) - 1);
        Assert.InRange(excess, -0.001, 0.001);

        double VarianceAt(double mean)
        {
            var above = frontier.FindIndex(point => point[0] >= mean);
            if (above <= 0)
            {
                return frontier[above == 0 ? 0 : ^1][1];
            }

            var (low, high) = (frontier[above - 1], frontier[above]);
            return double.Lerp(low[1], high[1], (mean - low[0]) / (high[0] - low[0]));
        }
    }

    private static async Task<Front> OptimizeAsync(params string[] arguments)
    {
        var (status, output, error) = await Terminal.RunAsync(["optimize", .. arguments]);
        Assert.True(status == 0, error);
        return FrontJson.Read(output);
    }
}
