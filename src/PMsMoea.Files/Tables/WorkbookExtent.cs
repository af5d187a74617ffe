using System.Buffers.Text;
using System.IO.Compression;

namespace PMsMoea.Files.Tables;

/// <summary>
/// How much of an xlsx file is filled, from a streaming look at its sheets' XML. The parser takes twenty times as long, and
/// counts formatted empty cells too.
/// </summary>
/// <param name="Rows">The filled rows of the fullest sheet.</param>
/// <param name="LastLine">The last filled row of any sheet.</param>
/// <param name="Fullest">That sheet's place in the archive.</param>
internal sealed record WorkbookExtent(long Cells, int Rows, int LastLine, string Fullest)
{
    private const int ChunkBytes = 1 << 18;
    private const int SampleRows = 40;
    private const int MostSampleBytes = 16 << 20;

    /// <summary>Null for the binary formats. Counting stops once it is past <paramref name="mostCells"/>.</summary>
    public static WorkbookExtent? Of(Document document, long mostCells, CancellationToken cancellation)
    {
        using var stream = document.Open();
        if (stream.ReadByte() != 'P')
        {
            return null;
        }

        using var archive = new ZipArchive(stream);
        var sheets = new List<WorkbookExtent>();
        foreach (var entry in archive.Entries.Where(IsSheet))
        {
            sheets.Add(Scan(entry, mostCells - sheets.Sum(sheet => sheet.Cells), cancellation));
        }

        // XML in which nothing was recognised, as in UTF-16, is left to the parser.
        return sheets.MaxBy(sheet => sheet.Cells) is { Cells: > 0 } fullest
            ? fullest with { Cells = sheets.Sum(sheet => sheet.Cells), LastLine = sheets.Max(sheet => sheet.LastLine) }
            : null;
    }

    /// <summary>The workbook with only the first rows of its fullest sheet, which show its layout; null if those are too long.</summary>
    public Document? Sample(Document document)
    {
        using var bytes = new MemoryStream();
        using (var source = new ZipArchive(document.Open()))
        using (var sample = new ZipArchive(bytes, ZipArchiveMode.Create, leaveOpen: true))
        {
            foreach (var entry in source.Entries.Where(entry => !entry.Name.StartsWith("calcChain", StringComparison.Ordinal)))
            {
                using var from = entry.Open();
                using var to = sample.CreateEntry(entry.FullName, CompressionLevel.Fastest).Open();
                if (!IsSheet(entry))
                {
                    from.CopyTo(to);
                }
                else if (entry.FullName != Fullest)
                {
                    to.Write("<worksheet xmlns=\"http://schemas.openxmlformats.org/spreadsheetml/2006/main\"><sheetData/></worksheet>"u8);
                }
                else if (!CopyFirstRows(from, to, entry.Length))
                {
                    return null;
                }
            }
        }

        var packed = bytes.ToArray();
        return document with { Length = packed.Length, Open = () => new MemoryStream(packed, writable: false) };
    }

    private static bool IsSheet(ZipArchiveEntry entry) =>
        entry.FullName.Contains("worksheets/", StringComparison.OrdinalIgnoreCase) && entry.Name.EndsWith(".xml", StringComparison.OrdinalIgnoreCase);

    private static bool CopyFirstRows(Stream from, Stream to, long length)
    {
        var buffer = new byte[Math.Min(length, MostSampleBytes)];
        var text = buffer.AsSpan(0, from.ReadAtLeast(buffer, buffer.Length, throwOnEndOfStream: false));
        var end = 0;
        for (var row = 0; row < SampleRows && text[end..].IndexOf("</row>"u8) is >= 0 and var at; row++)
        {
            end += at + "</row>".Length;
        }

        to.Write(text[..end]);
        to.Write("</sheetData></worksheet>"u8);
        return end > 0;
    }

    private static WorkbookExtent Scan(ZipArchiveEntry entry, long mostCells, CancellationToken cancellation)
    {
        using var stream = entry.Open();
        var buffer = new byte[ChunkBytes];
        var (cells, rows, line, lastLine, kept) = (0L, 0, 0, 0, 0);
        for (int length; cells <= mostCells && (length = kept + stream.ReadAtLeast(buffer.AsSpan(kept), buffer.Length - kept, throwOnEndOfStream: false)) > kept;)
        {
            cancellation.ThrowIfCancellationRequested();

            // A chunk may end inside a tag, which then waits for the next.
            var whole = buffer.AsSpan(0, length).LastIndexOf((byte)'>') is >= 0 and var last ? last + 1 : length;
            for (ReadOnlySpan<byte> rest = buffer.AsSpan(0, whole); !rest.IsEmpty;)
            {
                var next = NextRow(rest);
                if (Values(next < 0 ? rest : rest[..next]) is > 0 and var values)
                {
                    (cells, rows, lastLine) = (cells + values, rows + (lastLine == line ? 0 : 1), line);
                }

                rest = next < 0 ? [] : rest[(next + "row".Length)..];
                var tag = rest[..Math.Max(rest.IndexOf((byte)'>'), 0)];
                var number = Math.Max(tag.IndexOf(" r=\""u8), tag.IndexOf(" r='"u8));
                line = next < 0 ? line : number >= 0 && Utf8Parser.TryParse(tag[(number + 4)..], out int stated, out _) ? stated : line + 1;
            }

            kept = length - whole;
            buffer.AsSpan(whole, kept).CopyTo(buffer);
        }

        return new WorkbookExtent(cells, rows, lastLine, entry.FullName);
    }

    /// <summary>Where the name of the next opening row tag starts. Some writers put a prefix before every name.</summary>
    private static int NextRow(ReadOnlySpan<byte> text)
    {
        for (var from = 0; text[from..].IndexOf("row"u8) is >= 0 and var found; from += found + 1)
        {
            var at = from + found;
            var open = text[..at].LastIndexOfAny((byte)'<', (byte)'>');
            if (open >= 0 && text[open] == '<' && text[open + 1] != '/' && text[at - 1] is (byte)'<' or (byte)':' && text[(at + 3)..] is [(byte)' ' or (byte)'>' or (byte)'/' or (byte)'\n' or (byte)'\r', ..])
            {
                return at;
            }
        }

        return -1;
    }

    /// <summary>A filled cell closes a value or a text of its own. With a prefix, its opening tag ends in the same way.</summary>
    private static int Values(ReadOnlySpan<byte> row) => row.Count("</v>"u8) + row.Count("</is>"u8) is > 0 and var plain ? plain : (row.Count(":v>"u8) + row.Count(":is>"u8) + 1) / 2;
}
