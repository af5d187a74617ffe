using PMsMoea.Portfolios;

namespace PMsMoea.Files.Exports;

/// <summary>A file to download or save.</summary>
public sealed record ExportFile(string FileName, string ContentType, byte[] Content)
{
    private const int LongestName = 80;

    internal static ExportFile Csv(string stem, IEnumerable<Cell[]> rows) => new($"{stem}.csv", "text/csv", CsvFile.Write(rows));

    internal static ExportFile Json(string stem, byte[] content) => new($"{stem}.json", "application/json", content);

    internal static ExportFile Workbook(string stem, IReadOnlyList<Sheet> sheets) =>
        new($"{stem}.xlsx", "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet", WorkbookFile.Write(sheets));

    /// <summary>A user's name for a result, as letters, digits and hyphens, which every file system and header takes.</summary>
    internal static string Stem(string name)
    {
        var words = string.Concat(name.Take(LongestName).Select(c => char.IsLetterOrDigit(c) ? c : ' ')).Split(' ', StringSplitOptions.RemoveEmptyEntries);
        return string.Join('-', words.DefaultIfEmpty("result"));
    }
}

/// <summary>The kinds of file that a result can be saved as.</summary>
public static class ExportFormat
{
    /// <summary>Refuses any other kind of file. Call it before the work that is to be saved.</summary>
    public static void Check(string path) => Choose(path, true, true, true);

    internal static T Choose<T>(string path, T json, T csv, T workbook) => Path.GetExtension(path).ToUpperInvariant() switch
    {
        ".JSON" => json,
        ".CSV" => csv,
        ".XLSX" => workbook,
        _ => throw new InputException($"Cannot tell which format '{path}' should have. End its name in .json, .csv or .xlsx."),
    };
}
