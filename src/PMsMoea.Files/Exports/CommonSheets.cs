using PMsMoea.Portfolios.Figures;
using PMsMoea.Portfolios.Models;

namespace PMsMoea.Files.Exports;

/// <summary>What the workbooks of fronts and of backtests share.</summary>
internal static class CommonSheets
{
    /// <summary>A row cannot grow tall enough to show a longer list. The model file has them whole.</summary>
    private const int Listed = 100;

    public static Sheet Model(PortfolioModel model, int? periodsPerYear, bool showsHoldings = true)
    {
        var lines = ModelWords.Describe(model, periodsPerYear, Listed).Where(line => showsHoldings || line.Name != ModelWords.Cost(CostMeasure.None));
        Cell[] headings = [Cell.Of("Setting", CellStyle.Heading), Cell.Of("Value", CellStyle.Heading)];
        return new Sheet("Model", [headings, .. lines.Select(line => new[] { line.Name, Cell.Of(line.Value, CellStyle.Paragraph) })]) { Widths = [30, 100] };
    }

    public static Cell[] Figure(string name, string unit, bool isRatio, IEnumerable<double?> values, string definition) =>
        [WithUnit(name, unit), .. values.Select(value => isRatio ? Cell.Decimal(value) : Cell.Percent(value)), Cell.Of(definition, CellStyle.Note)];

    public static IEnumerable<Cell[]> Notes(string heading, IReadOnlyList<string> notes) =>
        notes.Count == 0 ? [] : [[], [Cell.Of(heading, CellStyle.Heading)], .. notes.Select(note => new Cell[] { note })];

    public static string WithUnit(string name, string unit) => unit.Length == 0 ? name : $"{name} ({unit})";
}
