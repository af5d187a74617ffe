using PMsMoea.Portfolios.Figures;
using PMsMoea.Portfolios.Fronts;
using PMsMoea.Portfolios.Models;
using PMsMoea.Portfolios.Picks;

namespace PMsMoea.Files.Exports;

/// <summary>A front as tables with a row for each portfolio, numbered from 1 as on its page.</summary>
internal sealed class FrontTables(FrontExport export)
{
    private readonly Front _front = export.Front;

    /// <summary>The objectives of the result file, the same scaled to a year, and the weights.</summary>
    public IEnumerable<Cell[]> CsvRows()
    {
        List<(string Heading, Func<Portfolio, double> Value)> columns = [("return", portfolio => portfolio.Return), ("risk", portfolio => portfolio.Risk)];
        if (export.ShowsHoldings)
        {
            columns.Add(("cost", portfolio => portfolio.Cost));
        }

        if (_front.PeriodsPerYear is { } perYear)
        {
            columns.Add(("returnPerYear", portfolio => Annual.Return(portfolio.Return, perYear)));
            if (_front.Model.Risk != RiskMeasure.Cvar)
            {
                columns.Add(("deviationPerYear", portfolio => Annual.Risk(portfolio.Risk, _front.Model.Risk, perYear)));
            }
        }

        var assets = HeldAssets();
        yield return Cell.Headings("portfolio", [.. columns.Select(column => column.Heading), .. assets]);
        foreach (var (place, portfolio) in _front.Portfolios.Index())
        {
            yield return [Cell.Whole(place + 1), .. columns.Select(column => Cell.Decimal(column.Value(portfolio))), .. WeightColumns.Cells(assets, portfolio.Weights, unheld: 0)];
        }
    }

    public Sheet Objectives()
    {
        var objectives = Objective.Of(_front).ToArray();
        var picks = Pick.All.ToLookup(pick => pick.From(_front), pick => pick.Name);
        Cell[] headings = [.. Cell.Headings("Portfolio", [.. objectives.Select(objective => objective.Heading), "Assets held"]), Cell.Of("Named pick", CellStyle.Heading)];
        Cell[] Row(Portfolio portfolio, int place) =>
        [
            Cell.Whole(place + 1),
            .. objectives.Select(objective => objective.Show(portfolio)),
            Cell.Whole(portfolio.Weights.Count),
            picks.Contains(place) ? string.Join(", ", picks[place]) : null,
        ];
        return new Sheet("Front", _front.Portfolios.Select(Row).Prepend(headings)) { IsTable = true, Widths = [10, .. objectives.Select(_ => 26), 13, 44] };
    }

    public Sheet Weights()
    {
        var assets = HeldAssets();
        Cell[] Row(Portfolio portfolio, int place) => [Cell.Whole(place + 1), .. WeightColumns.Cells(assets, portfolio.Weights, unheld: null)];
        return new Sheet("Weights", _front.Portfolios.Select(Row).Prepend(Cell.Headings("Portfolio", assets))) { IsTable = true, Widths = [10, .. WeightColumns.Widths(assets)] };
    }

    private string[] HeldAssets() => WeightColumns.Assets(_front.Portfolios.Select(portfolio => portfolio.Weights), export.Returns?.Assets ?? _front.Model.Assets);
}
