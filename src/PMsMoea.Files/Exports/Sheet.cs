namespace PMsMoea.Files.Exports;

internal enum CellStyle
{
    Empty,
    Plain,
    Title,
    Heading,
    FigureHeading,
    Note,
    Paragraph,
    Percent,
    FinePercent,
    Decimal,
    Whole,
    Price,
    Date,
}

/// <summary>Text, a number or nothing. Text is never taken for a formula, a number or a date.</summary>
internal readonly record struct Cell(string? Text, double? Number, CellStyle Style)
{
    public static implicit operator Cell(string? text) => new(text, null, CellStyle.Plain);

    public static Cell Of(string text, CellStyle style) => new(text, null, style);

    public static Cell Of(double? number, CellStyle style) => new(null, number is { } value && double.IsFinite(value) ? value : null, style);

    public static Cell Percent(double? fraction) => Of(fraction, CellStyle.Percent);

    public static Cell Decimal(double? number) => Of(number, CellStyle.Decimal);

    public static Cell Whole(double? number) => Of(number, CellStyle.Whole);

    /// <summary>Spreadsheets disagree about days before March 1900, so those are text.</summary>
    public static Cell Date(DateOnly date) =>
        new(date.ToString("O"), date >= new DateOnly(1900, 3, 1) ? date.ToDateTime(default).ToOADate() : null, CellStyle.Date);

    /// <summary>A row of headings: one over the names, and the rest over figures.</summary>
    public static Cell[] Headings(string first, params IEnumerable<string> figures) =>
        [Of(first, CellStyle.Heading), .. figures.Select(heading => Of(heading, CellStyle.FigureHeading))];
}

/// <summary>Rows for a workbook. They are enumerated once, so a large sheet is never held whole.</summary>
internal sealed record Sheet(string Name, IEnumerable<Cell[]> Rows)
{
    /// <summary>In characters. The last width serves every later column.</summary>
    public IReadOnlyList<int> Widths { get; init; } = [14];

    /// <summary>True keeps the first row and column in view.</summary>
    public bool IsTable { get; init; }
}
