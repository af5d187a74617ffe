using System.Globalization;
using System.Text.RegularExpressions;
using System.Xml;

namespace PMsMoea.Files.Exports;

/// <summary>One worksheet's XML. It has no way to write a formula.</summary>
internal sealed partial class SheetWriter(XmlWriter xml)
{
    private const int LongestText = 32_767;
    private const int LeastSizedColumns = 12;

    public void Write(Sheet sheet)
    {
        xml.WriteStartElement("worksheet", WorkbookFile.Spreadsheet);
        WriteLayout(sheet);
        xml.WriteStartElement("sheetData");
        var columnNames = new List<string>();
        foreach (var (index, cells) in sheet.Rows.Index())
        {
            var row = XmlConvert.ToString(index + 1);
            xml.WriteRaw($"<row r=\"{row}\"{Height(cells, sheet.Widths[^1])}>");
            for (var column = 0; column < cells.Length; column++)
            {
                if (column == columnNames.Count)
                {
                    columnNames.Add(Tables.Cell.ColumnName(column));
                }

                WriteCell(columnNames[column] + row, cells[column]);
            }

            xml.WriteRaw("</row>");
        }

        xml.WriteEndElement();
        xml.WriteRaw("<pageSetup orientation=\"landscape\" fitToHeight=\"0\"/>");
        xml.WriteEndElement();
    }

    /// <summary>Not every spreadsheet grows a row to fit wrapped text when it opens a file.</summary>
    private static string Height(Cell[] cells, int width)
    {
        const int pointsPerLine = 15, tallest = 409;
        return cells is [.., { Style: CellStyle.Paragraph, Text: { } text }] && text.Length > width
            ? $" ht=\"{Math.Min(pointsPerLine * ((text.Length / width) + 1), tallest)}\" customHeight=\"1\""
            : "";
    }

    /// <summary>Characters that XML cannot hold, and an underscore that would otherwise start the escape for one.</summary>
    [GeneratedRegex(@"[\x00-\x08\x0B-\x1F\uFFFE\uFFFF]|[\uD800-\uDBFF](?![\uDC00-\uDFFF])|(?<![\uD800-\uDBFF])[\uDC00-\uDFFF]|_(?=x[0-9A-Fa-f]{4}_)")]
    private static partial Regex Unwritable();

    private void WriteLayout(Sheet sheet)
    {
        var frozen = sheet.IsTable ? "<pane xSplit=\"1\" ySplit=\"1\" topLeftCell=\"B2\" activePane=\"bottomRight\" state=\"frozen\"/>" : "";
        xml.WriteRaw($"<sheetPr><pageSetUpPr fitToPage=\"{XmlConvert.ToString(sheet.Widths.Count <= LeastSizedColumns)}\"/></sheetPr>");
        xml.WriteRaw($"<sheetViews><sheetView showGridLines=\"{XmlConvert.ToString(sheet.IsTable)}\" workbookViewId=\"0\">{frozen}</sheetView></sheetViews><cols>");
        for (var column = 1; column <= Math.Max(sheet.Widths.Count, LeastSizedColumns); column++)
        {
            xml.WriteRaw($"<col min=\"{column}\" max=\"{column}\" width=\"{sheet.Widths[Math.Min(column, sheet.Widths.Count) - 1]}\" customWidth=\"1\"/>");
        }

        xml.WriteRaw("</cols>");
    }

    private void WriteCell(string reference, Cell cell)
    {
        if (cell.Number is { } number)
        {
            xml.WriteRaw(string.Create(CultureInfo.InvariantCulture, $"<c r=\"{reference}\" s=\"{(int)cell.Style}\"><v>{number}</v></c>"));
        }
        else if (cell.Text is { } text)
        {
            xml.WriteRaw($"<c r=\"{reference}\" s=\"{(int)cell.Style}\" t=\"inlineStr\"><is><t xml:space=\"preserve\">");
            xml.WriteString(Unwritable().Replace(text[..Math.Min(text.Length, LongestText)], match => $"_x{(int)match.ValueSpan[0]:X4}_"));
            xml.WriteRaw("</t></is></c>");
        }
    }
}
