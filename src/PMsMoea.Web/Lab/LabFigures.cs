using Plotly.Blazor;
using Plotly.Blazor.Traces;
using PMsMoea.Engine.TestProblems;
using PMsMoea.Portfolios.Figures;
using PMsMoea.Portfolios.Models;
using PMsMoea.Web.Charts;
using PMsMoea.Workspace.Experiments;
using BoxLib = Plotly.Blazor.Traces.BoxLib;

namespace PMsMoea.Web.Lab;

/// <summary>The plots of one problem. An algorithm has the same colour in each.</summary>
internal static class LabFigures
{
    /// <summary>With more, the labels of a logarithmic axis run into each other.</summary>
    private const int MostTicks = 6;

    /// <summary>The median fronts over the true one: all of them, or <paramref name="only"/> one.</summary>
    public static Figure Fronts(ProblemResult problem, PortfolioModel? model, int? only)
    {
        var view = problem.PooledFront is null || model is null ? FrontView.OfObjectives(problem.ObjectiveCount) : FrontView.OfPortfolios(model, problem.PeriodsPerYear);
        var found = problem.Contenders.Index()
            .Where(entry => (only ?? entry.Index) == entry.Index)
            .Select(entry => view.Points(entry.Item.Contender.Title, entry.Item.MedianFront, Colour(entry.Index), size: 3));
        ITrace[] reference = problem.PooledFront is { } pooled
            ? [view.Points("Best of all runs", pooled, Palette.Grey, size: 2)]
            : TestProblem.Find(problem.Name) is { } known ? [Outline(known)] : [];
        return new Figure([.. reference, .. found], view.Axes[0], view.Axes[1], view.Axes.ElementAtOrDefault(2));
    }

    public static Figure Convergence(ProblemResult problem)
    {
        var lines = problem.Contenders.Select((entry, index) => Traces.Line(
            entry.Contender.Title, entry.Convergence.Select(point => point.Evaluations), entry.Convergence.Select(point => OnLogScale(point.Value)), Colour(index)));
        return new Figure(lines, new Axis("Evaluations", "~s", ","), LogAxis(Measure.Leading(problem)))
        {
            HoverAll = true,
            Legend = true,
            Adjust = layout => layout.YAxis[0].NTicks = MostTicks,
        };
    }

    public static Figure Boxes(ProblemResult problem, Measure measure)
    {
        var log = measure == Measure.Gamma || measure == Measure.Igd || measure == Measure.Shortfall;
        var boxes = problem.Contenders.Select((entry, index) => new Box
        {
            Name = Traces.Escape(entry.Contender.Title),
            X = Traces.Values(measure.Of(entry).Select(value => log ? OnLogScale(value) : value)),
            Orientation = BoxLib.OrientationEnum.H,
            BoxPoints = BoxLib.BoxPointsEnum.All,
            PointPos = 0,
            Jitter = 0.5m,
            Marker = new() { Color = Colour(index), Size = 4 },
            Line = new() { Width = 1.5m },
        });

        // The first trace is drawn lowest, and the table below reads from the top.
        return new Figure(boxes.Reverse(), log ? LogAxis(measure) : new Axis(measure.Title), Axis.Names())
        {
            Legend = false,
            Adjust = layout => layout.XAxis[0].NTicks = MostTicks,
        };
    }

    private static string Colour(int contender) => contender < Palette.Count ? Palette.At(contender) : Palette.Grey;

    private static Axis LogAxis(Measure measure) => new(measure.Title, ".2~e", ".2e", AxisScale.Log);

    private static double OnLogScale(double value) => Math.Max(value, Measure.Resolution);

    /// <summary>One trace, with a gap between each line of the outline and the next.</summary>
    private static ITrace Outline(TestProblem problem)
    {
        const string Name = "True front";
        var gap = Enumerable.Repeat(double.NaN, problem.ObjectiveCount);
        var points = problem.Front.Outline().SelectMany(line => line.Concat(gap)).Chunk(problem.ObjectiveCount).ToList();
        var (x, y, z) = (points.Select(point => point[0]), points.Select(point => point[1]), points.Select(point => point[^1]));
        if (problem.ObjectiveCount == 2)
        {
            return Traces.Line(Name, x, y, Palette.Grey);
        }

        var mesh = Traces.Points3D(Name, x, y, z, Palette.Grey);
        (mesh.Mode, mesh.Line) = (Plotly.Blazor.Traces.Scatter3DLib.ModeFlag.Lines, new() { Color = Palette.Grey, Width = 2 });
        return mesh;
    }

    /// <summary>Which axes a front is drawn on, and where a point of objectives falls on them.</summary>
    private sealed record FrontView(Axis[] Axes, Func<double[], double[]> Place)
    {
        public static FrontView OfObjectives(int count) => new([.. Enumerable.Range(1, count).Select(number => new Axis($"f{number}", HoverFormat: ".4f"))], point => point);

        public static FrontView OfPortfolios(PortfolioModel model, int? periodsPerYear)
        {
            var risk = Axis.Percent($"{ModelWords.RiskOf(model)} {Annual.RiskUnit(model.Risk, periodsPerYear)}");
            var mean = Axis.Percent($"Return {Annual.Unit(periodsPerYear)}");
            return new(
                model.Cost == CostMeasure.None ? [risk, mean] : [risk, Axis.Percent(ModelWords.Cost(model.Cost)), mean],
                point => [Annual.Risk(point[1], model.Risk, periodsPerYear), .. point[2..], Annual.Return(-point[0], periodsPerYear)]);
        }

        public ITrace Points(string name, IReadOnlyList<double> front, string colour, int size)
        {
            var points = front.Chunk(Axes.Length).Select(Place).ToList();
            var (x, y) = (points.Select(point => point[0]), points.Select(point => point[1]));
            return Axes.Length == 2 ? Traces.Points(name, x, y, colour, 2 * size) : Traces.Points3D(name, x, y, points.Select(point => point[2]), colour, size);
        }
    }
}
