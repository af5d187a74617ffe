using Bunit;
using Plotly.Blazor.Traces;
using PMsMoea.Portfolios.Fronts;
using PMsMoea.Portfolios.Models;
using PMsMoea.Web.Runs;
using PMsMoea.Web.Shell;
using PMsMoea.Workspace.Runs;

namespace PMsMoea.Web.Tests.Runs;

public class LiveFiguresTests
{
    private static readonly RunProgress Refining = new(
        RunPhase.Refining,
        Fraction: 0.5,
        Evaluations: 400,
        [new(0.02, 0.0009, 0.5, null), new(0.01, 0.0004, 0.2, 1), new(0.005, 0.0001, 0.3, 0)],
        [new(200, 0.5, RunPhase.Searching), new(400, 0.6, RunPhase.Searching), new(450, 0.7, RunPhase.Refining)]);

    [Fact]
    public void Each_sub_swarm_has_its_colour_and_figures_are_yearly()
    {
        var traces = LiveFigures.Front(Refining, new PortfolioModel(), periodsPerYear: 4).Traces.Cast<Scatter3D>().ToArray();

        Assert.Equal(["Sub-swarm 1", "Sub-swarm 2", "Refined"], traces.Select(trace => trace.Name));
        Assert.Equal(3, traces.DistinctBy(trace => trace.Marker.Color).Count());
        Assert.Equal<object>([0.04f, 0.2f, 0.04f], [traces[1].X[0], traces[1].Y[0], traces[1].Z[0]]);
    }

    [Fact]
    public void Without_cost_the_front_is_flat() => Assert.Null(LiveFigures.Front(Refining, new PortfolioModel { Cost = CostMeasure.None }, 12).Z);

    [Fact]
    public void The_curve_of_refinement_starts_where_the_search_ends()
    {
        var refinement = (Scatter)LiveFigures.Convergence(Refining.Convergence).Traces[1];

        Assert.Equal<object>([400, 450], refinement.X);
    }

    [Fact]
    public async Task Refinement_is_shown_as_a_phase()
    {
        await using var context = new BunitContext();
        context.Services.AddShell();

        var phases = context.Render<RunPhases>(parameters => parameters
            .Add(p => p.Update, new RunUpdate(Guid.NewGuid(), RunStatus.Running, 0.75, "Refining", Refining))
            .Add(p => p.Refines, true));

        Assert.Equal("Refining", phases.Find("[aria-current=step]").TextContent.Trim());
        Assert.Equal(3, phases.FindAll("li.past").Count);
    }
}
