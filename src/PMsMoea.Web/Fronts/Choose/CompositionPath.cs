using PMsMoea.Portfolios.Picks;
using PMsMoea.Web.Charts;

namespace PMsMoea.Web.Fronts.Choose;

/// <summary>
/// A way across a front, with the weights along it. A front of three objectives is a surface, and its portfolios
/// sorted by one of them jump about in the others; along an edge, the weights change by degrees.
/// </summary>
internal sealed record CompositionPath(string Name, Objective Along, int[] Places)
{
    private const int NamedAssets = 11;
    private const string Faint = Palette.Grey + "55";

    /// <summary>The paths that have at least two portfolios within the limits.</summary>
    public static CompositionPath[] Across(Exploration state)
    {
        var view = state.View;
        List<CompositionPath> paths = [new("Rising risk, for the most return", view.Risk, UpperEdge(state))];
        if (view.Cost is { } cost)
        {
            var curve = TradingCurve.Of(state.Front, state.Within);
            paths.Add(new("More trading, for more return", cost, [.. curve.MoreReturn.Select(step => step.Portfolio)]));
            paths.Add(new("More trading, for less risk", cost, [.. curve.LessRisk.Select(step => step.Portfolio)]));
            paths.Add(new("Every portfolio, by risk", view.Risk, state.Within));
        }

        return [.. paths.Where(path => path.Places.Length > 1)];
    }

    /// <summary>The keys are for a legend in the page: Plotly's own crowds out the chart in a narrow window.</summary>
    public (PortfolioFigure Drawn, (string Name, string Colour)[] Keys) Draw(Exploration state)
    {
        var portfolios = Array.ConvertAll(Places, place => state.Front.Portfolios[place]);
        var assets = portfolios.SelectMany(portfolio => portfolio.Weights)
            .AggregateBy(held => held.Key, 0.0, (total, held) => total + held.Value)
            .OrderByDescending(total => total.Value).Select(total => total.Key).ToArray();
        var named = assets.Length > NamedAssets + 1 ? assets[..NamedAssets] : assets;
        var bands = named
            .Select((asset, i) => (Name: asset, Colour: Palette.At(i), Weights: portfolios.Select(portfolio => portfolio.Weights.GetValueOrDefault(asset))))
            .ToList();
        if (named.Length < assets.Length)
        {
            bands.Add(($"{assets.Length - named.Length} others", Faint, portfolios.Select(portfolio => Math.Max(1 - named.Sum(portfolio.Weights.GetValueOrDefault), 0))));
        }

        var traces = bands.Select(band =>
        {
            var area = Traces.Line(band.Name, portfolios.Select(Along.Of), band.Weights, band.Colour);
            (area.StackGroup, area.FillColor, area.Line.Width) = ("weights", band.Colour, 0);
            return area;
        });
        var figure = new Figure(traces, Along.Axis, Axis.Percent("Weight") with { Range = (0, 1) }) { HoverAll = true, Legend = false };
        return (new PortfolioFigure(figure, [.. bands.Select(_ => Places)]), [.. bands.Select(band => (band.Name, band.Colour))]);
    }

    /// <summary>The portfolios that return more than every less risky one. A front is in order of rising risk.</summary>
    private static int[] UpperEdge(Exploration state)
    {
        var edge = new List<int>();
        foreach (var place in state.Within)
        {
            if (edge.Count == 0 || state.Front.Portfolios[place].Return > state.Front.Portfolios[edge[^1]].Return)
            {
                edge.Add(place);
            }
        }

        return [.. edge];
    }
}
