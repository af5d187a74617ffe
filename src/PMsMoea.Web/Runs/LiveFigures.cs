using Plotly.Blazor;
using PMsMoea.Portfolios.Figures;
using PMsMoea.Portfolios.Fronts;
using PMsMoea.Portfolios.Models;
using PMsMoea.Web.Charts;

namespace PMsMoea.Web.Runs;

/// <summary>The plots of a run in progress.</summary>
internal static class LiveFigures
{
    /// <summary>More sub-swarms than this share colours, and have no legend.</summary>
    private const int MostColours = 8;

    private const string RefinedColour = Palette.Vermilion;

    public static Figure Front(RunProgress progress, PortfolioModel model, int? periodsPerYear)
    {
        var flat = model.Cost == CostMeasure.None;
        var swarms = progress.Points.Max(point => point.Swarm) + 1 ?? 0;
        var traces = progress.Points.GroupBy(point => point.Swarm % MostColours).OrderBy(swarm => swarm.Key ?? MostColours).Select(Trace);
        return new Figure(
            traces,
            Axis.Percent($"{ModelWords.RiskOf(model)} {Annual.RiskUnit(model.Risk, periodsPerYear)}"),
            flat ? ReturnAxis() : Axis.Percent(ModelWords.Cost(model.Cost)),
            flat ? null : ReturnAxis())
        {
            Legend = swarms <= MostColours,
        };

        Axis ReturnAxis() => Axis.Percent($"{HeldOutWords.FittedReturn(model)} {Annual.Unit(periodsPerYear)}");

        ITrace Trace(IGrouping<int?, LivePoint> points)
        {
            var name = points.Key is not { } swarm ? "Refined" : swarms == 1 ? "One swarm" : $"Sub-swarm {swarm + 1}";
            var colour = points.Key is { } index ? Palette.At(index) : RefinedColour;
            var risks = points.Select(point => Annual.Risk(point.Risk, model.Risk, periodsPerYear));
            var returns = points.Select(point => Annual.Return(point.Return, periodsPerYear));
            return flat ? Traces.Points(name, risks, returns, colour) : Traces.Points3D(name, risks, points.Select(point => point.Cost), returns, colour);
        }
    }

    public static Figure Convergence(IReadOnlyList<ConvergencePoint> curve)
    {
        var search = curve.Where(point => point.Phase != RunPhase.Refining).ToArray();
        var refinement = curve.Where(point => point.Phase == RunPhase.Refining).ToArray();
        List<ITrace> traces = [Line("Search", search, Palette.Blue)];
        if (refinement.Length > 0)
        {
            traces.Add(Line("Refinement", [.. search.TakeLast(1), .. refinement], RefinedColour));
        }

        return new Figure(traces, new Axis("Evaluations", "~s", ","), Axis.Percent("Hypervolume")) { Legend = true };

        static ITrace Line(string name, ConvergencePoint[] points, string colour) =>
            Traces.Line(name, points.Select(point => point.Evaluations), points.Select(point => point.Hypervolume), colour);
    }
}
