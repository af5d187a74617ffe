using PMsMoea.Portfolios.Figures;
using PMsMoea.Portfolios.Fronts;
using PMsMoea.Portfolios.Picks;

namespace PMsMoea.Files.Exports;

/// <summary>A front as tables with a row for each portfolio, numbered from 1 as on its page.</summary>
internal sealed class FrontTables(FrontExport export)
{
    private readonly Front _front = export.Front;

    /// <summary>The objectives of the result file, the same scaled to a year, the held-out figures likewise, and the weights.</summary>
    public IEnumerable<Cell[]> CsvRows()
    {
        List<(string Heading, Func<Portfolio, double?> Value)> columns = [("return", portfolio => portfolio.Return), ("risk", portfolio => portfolio.Risk)];
        if (export.ShowsHoldings)
        {
            columns.Add(("cost", portfolio => portfolio.Cost));
        }

        if (_front.PeriodsPerYear is { } perYear)
        {
            columns.Add(("returnPerYear", portfolio => Annual.Return(portfolio.Return, perYear)));
            if (ModelWords.IsSquared(_front.Model.Risk))
            {
                columns.Add(("deviationPerYear", portfolio => Annual.Risk(portfolio.Risk, _front.Model.Risk, perYear)));
            }
        }

        columns.AddRange(HeldOutColumns());
        var assets = HeldAssets();
        yield return Cell.Headings("portfolio", [.. columns.Select(column => column.Heading), .. assets]);
        foreach (var (place, portfolio) in _front.Portfolios.Index())
        {
            yield return [Cell.Whole(place + 1), .. columns.Select(column => Cell.Decimal(column.Value(portfolio))), .. WeightColumns.Cells(assets, portfolio.Weights, unheld: 0)];
        }
    }

    /// <summary>Held-out figures follow the count of assets, so that the columns before them are the same with or without them.</summary>
    public Sheet Objectives()
    {
        Objective[] columns = [.. Objective.Of(_front), new("Assets held", portfolio => Cell.Whole(portfolio.Weights.Count)), .. Objective.HeldOut(_front)];
        var picks = Pick.All.ToLookup(pick => pick.From(_front), pick => pick.NameFor(_front.Model));
        Cell[] headings = [.. Cell.Headings("Portfolio", columns.Select(column => column.Heading)), Cell.Of("Named pick", CellStyle.Heading)];
        Cell[] Row(Portfolio portfolio, int place) =>
        [
            Cell.Whole(place + 1),
            .. columns.Select(column => column.Show(portfolio)),
            picks.Contains(place) ? string.Join(", ", picks[place]) : null,
        ];
        return new Sheet("Front", _front.Portfolios.Select(Row).Prepend(headings))
        {
            IsTable = true,
            Widths = [10, .. columns.Select(column => column.Heading.Length + 4), 44],
        };
    }

    public Sheet Weights()
    {
        var assets = HeldAssets();
        Cell[] Row(Portfolio portfolio, int place) => [Cell.Whole(place + 1), .. WeightColumns.Cells(assets, portfolio.Weights, unheld: null)];
        return new Sheet("Weights", _front.Portfolios.Select(Row).Prepend(Cell.Headings("Portfolio", assets))) { IsTable = true, Widths = [10, .. WeightColumns.Widths(assets)] };
    }

    private List<(string Heading, Func<Portfolio, double?> Value)> HeldOutColumns()
    {
        if (_front.HoldOut != HoldOutStatus.Done)
        {
            return [];
        }

        List<(string Heading, Func<HeldOutFigures, double> Value)> returns =
        [
            ("heldOutReturn", figures => figures.Return.Mean),
            ("heldOutReturnLow", figures => figures.Return.Low),
            ("heldOutReturnHigh", figures => figures.Return.High),
        ];
        List<(string Heading, Func<HeldOutFigures, double> Value)> columns = [.. returns, ("heldOutRisk", figures => figures.Risk)];
        if (_front.PeriodsPerYear is { } perYear)
        {
            returns.ForEach(column => columns.Add(($"{column.Heading}PerYear", figures => Annual.Return(column.Value(figures), perYear))));
            if (ModelWords.IsSquared(_front.Model.Risk))
            {
                columns.Add(("heldOutDeviationPerYear", figures => Annual.Risk(figures.Risk, _front.Model.Risk, perYear)));
            }
        }

        return columns.ConvertAll<(string, Func<Portfolio, double?>)>(
            column => (column.Heading, portfolio => portfolio.HeldOut is { } figures ? column.Value(figures) : null));
    }

    private string[] HeldAssets() => WeightColumns.Assets(_front.Portfolios.Select(portfolio => portfolio.Weights), export.Returns?.Assets ?? _front.Model.Assets);
}
