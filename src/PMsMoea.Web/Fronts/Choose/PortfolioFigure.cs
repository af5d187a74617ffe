using PMsMoea.Web.Charts;

namespace PMsMoea.Web.Fronts.Choose;

/// <summary>A figure whose points stand for portfolios: <paramref name="Places"/> has, for each trace, their places in the front.</summary>
internal sealed record PortfolioFigure(Figure Figure, IReadOnlyList<IReadOnlyList<int>> Places)
{
    public int? At(ChartClick click) =>
        Places.ElementAtOrDefault(click.Trace) is { } places && click.Point >= 0 && click.Point < places.Count ? places[click.Point] : null;
}
