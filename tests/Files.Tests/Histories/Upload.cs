using System.IO.Compression;
using System.Text;
using ClosedXML.Excel;
using PMsMoea.Files.Histories;
using PMsMoea.Portfolios;
using PMsMoea.Portfolios.Histories;

namespace PMsMoea.Files.Tests.Histories;

/// <summary>Makes files, and states readings in a form that a test can spell out. In text, ¶ ends a row.</summary>
internal static class Upload
{
    static Upload() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    public static SourceFile Text(string text, string name = "fund.csv", string encoding = "utf-8") => new(name, Encoding.GetEncoding(encoding).GetBytes(text.Replace('¶', '\n')));

    public static HistoryReading Read(string text, ReadOptions? options = null) => HistoryReader.Read([Text(text)], options);

    public static HistoryReading Read(SourceFile[] files) => HistoryReader.Read(files);

    public static InputException Refused(string text, ReadOptions? options = null) => Refused([Text(text)], options);

    public static InputException Refused(SourceFile[] files, ReadOptions? options = null) => Assert.ThrowsAny<InputException>(() => HistoryReader.Read(files, options));

    /// <summary>"A: 1 2 _; B: 4 5 6", where _ is a gap.</summary>
    public static string Values(this HistoryReading reading) => string.Join("; ", reading.History.Assets.Select(
        (name, asset) => $"{name}: {string.Join(' ', reading.History.Column(asset).ToArray().Select(value => double.IsNaN(value) ? "_" : $"{value:0.##########}"))}"));

    public static string Dates(this History history) => string.Join(' ', history.Dates?.Select(date => $"{date:O}") ?? []);

    public static void Warns(this HistoryReading reading, params string[] words) => Assert.Contains(reading.Warnings, warning => words.All(warning.Contains));

    public static SourceFile Gzip(SourceFile file, int times = 1)
    {
        using var bytes = new MemoryStream();
        using (var gzip = new GZipStream(bytes, CompressionLevel.Fastest))
        {
            gzip.Write(file.Bytes);
        }

        return new SourceFile($"{file.Name}.gz", [.. Enumerable.Repeat(bytes.ToArray(), times).SelectMany(member => member)]);
    }

    public static SourceFile Workbook(params (string Name, object?[][] Rows)[] sheets)
    {
        using var workbook = new XLWorkbook();
        foreach (var (name, rows) in sheets)
        {
            var sheet = workbook.AddWorksheet(name);
            foreach (var (row, cells) in rows.Index())
            {
                foreach (var (column, value) in cells.Index().Where(cell => cell.Item is not null))
                {
                    sheet.Cell(row + 1, column + 1).Value = XLCellValue.FromObject(value);
                }
            }
        }

        using var bytes = new MemoryStream();
        workbook.SaveAs(bytes);
        return new SourceFile("book.xlsx", bytes.ToArray());
    }
}
