using Bunit;
using PMsMoea.Engine;
using PMsMoea.Web.Lab;
using PMsMoea.Workspace.Experiments;

namespace PMsMoea.Web.Tests.Lab;

public sealed class LabTableTests : BunitContext
{
    /// <summary>The first is less than the second on every measure but Delta, where they differ only by rounding.</summary>
    private static readonly ProblemResult Problem = new("zdt4", "ZDT4", 2, [Entry(Algorithm.PMsMode, 1e-17, 1, 2, 3, 6), Entry(Algorithm.M2oabc, 1e-16, 7, 8, 9, 10)]);

    [Fact]
    public void Our_figures_stand_beside_the_papers_where_it_has_them()
    {
        var table = Render<SummaryTable>(parameters => parameters.Add(view => view.Problem, Problem).Add(view => view.Measure, Measure.Gamma));

        Assert.Equal(["6.00e-3", "1.00e-3", "3.00e-3", "2.16e-3", "7.51e-3", "1.12e-3", "2.61e-3", "1.14e-2"], Cells(table, row: 1));
        Assert.Equal(["–", "–", "–", "–"], Cells(table, row: 2)[4..]);
    }

    [Theory]
    [InlineData("gamma", "better 0.029", "worse 0.029")]
    [InlineData("hypervolume", "worse 0.029", "better 0.029")]
    [InlineData("delta", "1.000", "1.000")]
    public void The_rank_sum_test_says_who_is_better_in_the_measures_own_direction(string key, string first, string second)
    {
        var measure = Measure.All.Single(measure => measure.Key == key);

        var table = Render<RankSumTable>(parameters => parameters.Add(view => view.Problem, Problem).Add(view => view.Measure, measure));

        Assert.Equal(["", first], Cells(table, row: 1));
        Assert.Equal([second, ""], Cells(table, row: 2));
    }

    private static string[] Cells<T>(IRenderedComponent<T> table, int row)
        where T : Microsoft.AspNetCore.Components.IComponent =>
        [.. table.FindAll($"tbody tr:nth-child({row}) td").Select(cell => string.Join(' ', cell.ChildNodes.Select(node => node.TextContent.Trim())).Trim())];

    private static ContenderResult Entry(Algorithm algorithm, double delta, params double[] values) =>
        new(new(algorithm), [.. values.Select(value => new Trial(1, value, value, value / 1_000, delta, value))], [], []);
}
