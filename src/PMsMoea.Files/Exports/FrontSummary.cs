using PMsMoea.Portfolios.Figures;
using PMsMoea.Portfolios.Fronts;
using PMsMoea.Portfolios.Models;

namespace PMsMoea.Files.Exports;

/// <summary>The first sheet of a front's workbook: the chosen portfolio, beside the current holdings and equal weights.</summary>
internal sealed class FrontSummary(FrontExport export)
{
    private readonly Front _front = export.Front;
    private readonly Portfolio[] _compared = export.ShowsHoldings ? [export.Front.Portfolios[export.Place], export.Front.Current] : [export.Front.Portfolios[0]];
    private readonly string[] _names = export.ShowsHoldings ? [$"Portfolio {export.Place + 1}", "Current"] : ["Portfolio"];

    public Sheet Sheet() => new("Summary", [.. Title(), .. Objectives(), .. Statistics(), .. Groups(), .. Holdings(), .. CommonSheets.Notes("Warnings", _front.Warnings)])
    {
        Widths = [46, 15],
    };

    private IEnumerable<Cell[]> Title()
    {
        var subject = export.ShowsHoldings ? $"Portfolio {export.Place + 1} of {_front.Portfolios.Count}{(export.Selected is null ? " (the knee)" : "")}, fitted" : "Fitted";
        var claim = _front.Optimality switch
        {
            _ when _front.IsPartial => "The run was cancelled, so better portfolios may exist.",
            Optimality.Proven => "Proven optimal for its model.",
            Optimality.BestFound => "The best found: another choice of assets may do better.",
            _ => "As the search left it, without refinement.",
        };
        yield return [Cell.Of(export.Name, CellStyle.Title)];
        yield return [$"{subject} to {_front.Periods} periods. {claim}"];
        yield return ["An optimised history is not a forecast."];
    }

    private IEnumerable<Cell[]> Objectives()
    {
        yield return [];
        yield return Cell.Headings("The model's figures", _names);
        foreach (var objective in Objective.Of(_front))
        {
            yield return [objective.Heading, .. _compared.Select(objective.Show)];
        }

        yield return ["Assets held", .. _compared.Select(portfolio => Cell.Whole(portfolio.Weights.Count))];
    }

    private IEnumerable<Cell[]> Statistics()
    {
        if (export.Returns is not { } table)
        {
            return [];
        }

        Performance[] columns = [.. _compared.Select(portfolio => portfolio.Weights).Append(Weights.Equal(table.Assets)).Select(weights => Performance.Of(table, _front.Model, weights))];
        Cell[] Row(Statistic statistic) => CommonSheets.Figure(statistic.Name, statistic.Unit(_front.PeriodsPerYear), statistic.IsRatio, columns.Select(statistic.Of), statistic.Definition);
        return [[], Cell.Headings("In sample", [.. _names, "Equal weights"]), .. Statistic.All.Select(Row), [Cell.Of(Statistic.InSample, CellStyle.Note)]];
    }

    private IEnumerable<Cell[]> Groups()
    {
        if (_front.Model.Groups is not { Count: > 0 } groups)
        {
            return [];
        }

        var exposures = Array.ConvertAll(_compared, portfolio => GroupExposure.Of(_front.Model, portfolio.Weights));
        Cell[] Row(AssetGroup group, int row) => [group.Name, .. exposures.Select(column => Cell.Percent(column[row].Weight)), Cell.Percent(group.Min), Cell.Percent(group.Max)];
        return [[], Cell.Headings("Groups", [.. _names, "At least", "At most"]), .. groups.Select(Row)];
    }

    private IEnumerable<Cell[]> Holdings()
    {
        var held = Weights.Percents(_compared[0].Weights).OrderByDescending(holding => holding.Value);
        return [[], Cell.Headings("Weights", _names[0]), .. held.Select(holding => new[] { holding.Key, Cell.Percent((double)(holding.Value / 100)) })];
    }
}
