using System.Buffers;
using System.Globalization;
using System.Text;

namespace PMsMoea.Files.Exports;

/// <summary>RFC 4180 text with every digit of each number.</summary>
internal static class CsvFile
{
    private static readonly SearchValues<char> NeedQuotes = SearchValues.Create(",;\t\"\r\n");

    public static byte[] Write(IEnumerable<Cell[]> rows)
    {
        var csv = new StringBuilder();
        foreach (var row in rows)
        {
            csv.AppendJoin(',', row.Select(cell => cell.Text is { } text ? Field(text) : cell.Number?.ToString(CultureInfo.InvariantCulture))).Append("\r\n");
        }

        // Excel needs the mark to read anything beyond ASCII; scripts are better off without it.
        var content = csv.ToString();
        return Encoding.UTF8.GetBytes(Ascii.IsValid(content) ? content : "\uFEFF" + content);
    }

    /// <summary>A spreadsheet runs text that starts like a formula, quoted or not, unless an apostrophe comes first.</summary>
    private static string Field(string text)
    {
        var safe = text.AsSpan().TrimStart() is ['=' or '+' or '-' or '@', ..] ? "'" + text : text;
        return safe.AsSpan().ContainsAny(NeedQuotes) ? $"\"{safe.Replace("\"", "\"\"", StringComparison.Ordinal)}\"" : safe;
    }
}
