using PMsMoea.Portfolios.Figures;
using PMsMoea.Portfolios.Fronts;
using PMsMoea.Portfolios.Models;

namespace PMsMoea.Files.Exports;

/// <summary>The first sheet of a front's workbook: the chosen portfolio, beside the current holdings and the references.</summary>
internal sealed class FrontSummary(FrontExport export)
{
    private readonly Front _front = export.Front;
    private readonly Portfolio[] _compared = export.ShowsHoldings ? [export.Front.Portfolios[export.Place], export.Front.Current] : [export.Front.Portfolios[0]];
    private readonly string[] _names = export.ShowsHoldings ? [$"Portfolio {export.Place + 1}", "Current"] : ["Portfolio"];

    public Sheet Sheet() => new(
        "Summary",
        [.. Title(), .. Objectives(), .. Statistics(), .. Groups(), .. Exposures(), .. Active(), .. Holdings(), .. CommonSheets.Notes("Warnings", _front.Warnings)])
    {
        Widths = [46, 15, 17, 15, 15, 24],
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
        yield return [$"{subject} to {(_front.Periods == 0 ? "a table of assumptions" : $"{_front.Periods} periods")}. {claim}"];
        yield return [_front.Periods == 0 ? "These figures are only as good as the assumptions." : "An optimised history is not a forecast."];
    }

    private IEnumerable<Cell[]> Objectives()
    {
        yield return [];
        yield return Cell.Headings("The model's figures", [.. _names, .. _front.References.Select(reference => reference.Title)]);
        foreach (var objective in Objective.Of(_front).Concat(Objective.HeldOut(_front)))
        {
            var references = _front.References.Select(reference => objective.IsCost && !reference.HasCost ? default : objective.Show(reference.Portfolio));
            yield return [objective.Heading, .. _compared.Select(objective.Show), .. references];
        }

        yield return ["Assets held", .. _compared.Select(portfolio => Cell.Whole(portfolio.Weights.Count))];
        if (HeldOutWords.Gain(_front, _compared[0], export.Account?.FeeBps ?? 0) is var (_, sentence))
        {
            yield return [sentence];
        }

        string[] notes = HeldOutWords.WhyNone(_front) is { } why ? [why] : [HeldOutWords.Definition, HeldOutWords.Limits];
        foreach (var note in notes)
        {
            yield return [Cell.Of(note, CellStyle.Note)];
        }
    }

    private IEnumerable<Cell[]> Statistics()
    {
        if (export.Returns is not { Periods: > 0 } table)
        {
            return [];
        }

        Performance[] columns = [.. _compared.Select(portfolio => portfolio.Weights).Append(Weights.Equal(table.Assets)).Select(weights => Performance.Of(table, _front.Model, weights))];
        string[] names = [.. _names, "Equal weights"];
        if (export.ShowsHoldings && Performance.OfBenchmark(table, _front.Model) is { } benchmark)
        {
            (columns, names) = ([.. columns, benchmark], [.. names, "Benchmark"]);
        }

        Cell[] Row(Statistic statistic) => CommonSheets.Figure(statistic.Name, statistic.Unit(_front.PeriodsPerYear), statistic.IsRatio, columns.Select(statistic.Of), statistic.Definition);
        return [[], Cell.Headings("In sample", names), .. Statistic.For(_front.Model).Select(Row), [Cell.Of(Statistic.InSample, CellStyle.Note)]];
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

    private IEnumerable<Cell[]> Exposures()
    {
        if (export.Returns is not { } table)
        {
            return [];
        }

        var columns = Array.ConvertAll(_compared, portfolio => Exposure.Of(table, _front.Model, portfolio.Weights));
        Cell[] Row(Exposure exposure, int row)
        {
            double?[] levels = [.. columns.Select(column => column[row].Value), exposure.Benchmark, exposure.Min, exposure.Max];
            return [exposure.Name, .. levels.Select(level => exposure.IsShare ? Cell.Percent(level) : Cell.Decimal(level))];
        }

        return columns[0].Count == 0 ? [] : [[], Cell.Headings("Exposures", [.. _names, "Benchmark", "At least", "At most"]), .. columns[0].Select(Row)];
    }

    private IEnumerable<Cell[]> Active()
    {
        if (ActivePositions.BenchmarkWeights(_front.Model, export.Returns?.Assets ?? [.. _compared[0].Weights.Keys]) is not { } benchmark)
        {
            return [];
        }

        const int listed = 10;
        var columns = Array.ConvertAll(_compared, portfolio => ActivePositions.Of(portfolio.Weights, benchmark));
        static Cell[] Row(ActivePosition position) => [position.Asset, Cell.Percent(position.Weight), Cell.Percent(position.Benchmark), Cell.Percent(position.Active)];
        return
        [
            [],
            Cell.Headings("Against the benchmark", _names),
            CommonSheets.Figure(ActivePositions.ShareName, "", isRatio: false, columns.Select(column => (double?)column.Share), ActivePositions.ShareDefinition),
            [],
            Cell.Headings("Largest over- and underweights", _names[0], "Benchmark", "Difference"),
            .. columns[0].Overweights.Take(listed).Concat(columns[0].Underweights.Take(listed)).Select(Row),
        ];
    }

    private IEnumerable<Cell[]> Holdings()
    {
        var held = Weights.Percents(_compared[0].Weights).OrderByDescending(holding => holding.Value).ToArray();
        var chosen = _compared[0].HeldOut?.Chosen;
        Cell[] Row(string asset, decimal percent) =>
            [asset, Cell.Percent((double)(percent / 100)), .. chosen?.TryGetValue(asset, out var fits) == true ? [Cell.Whole(fits)] : Array.Empty<Cell>()];
        string[] headings = chosen is null ? [_names[0]] : [_names[0], $"Chosen, of {HeldOutFigures.Fits} fits"];
        Cell[][] cash = 100 - held.Sum(holding => holding.Value) is > 0 and var rest ? [["Cash", Cell.Percent((double)(rest / 100))]] : [];
        return [[], Cell.Headings("Weights", headings), .. held.Select(holding => Row(holding.Key, holding.Value)), .. cash];
    }
}
