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
        using var bytes = new MemoryStream();
        using (var csv = new StreamWriter(bytes, Encoding.UTF8, leaveOpen: true) { NewLine = "\r\n" })
        {
            foreach (var row in rows)
            {
                csv.WriteLine(string.Join(',', row.Select(cell => cell.Text is { } text ? Field(text) : cell.Number?.ToString(CultureInfo.InvariantCulture))));
            }
        }

        // Excel needs the byte-order mark to read anything beyond ASCII; scripts are better off without it.
        var marked = bytes.GetBuffer().AsSpan(0, (int)bytes.Length);
        var bare = marked[Encoding.UTF8.Preamble.Length..];
        return (Ascii.IsValid(bare) ? bare : marked).ToArray();
    }

    /// <summary>A spreadsheet runs text that starts like a formula, quoted or not, unless an apostrophe comes first.</summary>
    private static string Field(string text)
    {
        var safe = text.AsSpan().TrimStart() is ['=' or '+' or '-' or '@', ..] ? "'" + text : text;
        return safe.AsSpan().ContainsAny(NeedQuotes) ? $"\"{safe.Replace("\"", "\"\"", StringComparison.Ordinal)}\"" : safe;
    }
}
