using PMsMoea.Portfolios.Figures;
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
        List<CompositionPath> paths = [new($"Rising {view.Risk.Word}, for the most {view.Return.Word}", view.Risk, UpperEdge(state))];
        if (view.Cost is { } cost)
        {
            var curve = TradingCurve.Of(state.Front, state.Within);
            paths.Add(new($"More trading, for more {view.Return.Word}", cost, [.. curve.MoreReturn.Select(step => step.Portfolio)]));
            paths.Add(new($"More trading, for less {view.Risk.Word}", cost, [.. curve.LessRisk.Select(step => step.Portfolio)]));
            paths.Add(new($"Every portfolio, by {view.Risk.Word}", view.Risk, state.Within));
        }

        return [.. paths.Where(path => path.Places.Length > 1)];
    }

    /// <summary>The keys are for a legend in the page: Plotly's own crowds out the chart in a narrow window.</summary>
    public (PortfolioFigure Drawn, (string Name, string Colour)[] Keys) Draw(Exploration state)
    {
        var portfolios = Array.ConvertAll(Places, place => state.Front.Portfolios[place]);
        var assets = portfolios.SelectMany(portfolio => portfolio.Weights)
            .AggregateBy(held => held.Key, 0.0, (total, held) => total + Math.Abs(held.Value))
            .OrderByDescending(total => total.Value).Select(total => total.Key).ToArray();
        var named = assets.Length > NamedAssets + 1 ? assets[..NamedAssets] : assets;
        var bands = named.Select((asset, i) => (Name: asset, Colour: Palette.At(i), Members: new[] { asset })).ToList();
        if (named.Length < assets.Length)
        {
            bands.Add(($"{assets.Length - named.Length} others", Faint, assets[named.Length..]));
        }

        double[] Sums(string[] members, Func<double, double> part) =>
            Array.ConvertAll(portfolios, portfolio => members.Sum(asset => part(portfolio.Weights.GetValueOrDefault(asset))));

        // Short positions have a stack of their own, which hangs below 0.
        var longs = bands.ConvertAll(band => (band.Name, band.Colour, Stack: "long", Weights: Sums(band.Members, weight => Math.Max(weight, 0))));
        var shorts = bands.ConvertAll(band => (Name: $"{band.Name}, short", band.Colour, Stack: "short", Weights: Sums(band.Members, weight => Math.Min(weight, 0))));
        shorts.RemoveAll(band => band.Weights.Sum() == 0);
        if (Array.ConvertAll(portfolios, portfolio => Weights.Cash(portfolio.Weights)) is var cash && cash.Sum() > 0)
        {
            longs.Add(("Cash", Palette.Grey, "long", cash));
        }

        var traces = longs.Concat(shorts).Select(band =>
        {
            var area = Traces.Line(band.Name, portfolios.Select(Along.Of), band.Weights, band.Colour);
            (area.StackGroup, area.FillColor, area.Line.Width) = (band.Stack, band.Colour, 0);
            return area;
        }).ToArray();
        var weight = shorts.Count == 0 ? Axis.Percent("Weight") with { Range = (0, 1) } : Axis.Percent("Weight");
        var figure = new Figure(traces, Along.Axis, weight) { HoverAll = true, Legend = false };
        return (new PortfolioFigure(figure, [.. traces.Select(_ => Places)]), [.. longs.Select(band => (band.Name, band.Colour))]);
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
