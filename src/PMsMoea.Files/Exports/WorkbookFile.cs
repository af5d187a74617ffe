using ClosedXML.Excel;

namespace PMsMoea.Files.Exports;

internal static class WorkbookFile
{
    public static byte[] Write(IEnumerable<Sheet> sheets)
    {
        using var workbook = new XLWorkbook();
        foreach (var sheet in sheets)
        {
            var target = workbook.AddWorksheet(sheet.Name);
            foreach (var (row, cells) in sheet.Rows.Index())
            {
                foreach (var (column, cell) in cells.Index().Where(entry => entry.Item.Text is not null || entry.Item.Number is not null))
                {
                    var written = target.Cell(row + 1, column + 1);
                    written.Value = cell.Number is { } number ? number : cell.Text;
                    written.Style.NumberFormat.Format = cell.Style == CellStyle.Percent ? "0.00%" : "General";
                }
            }
        }

        using var stream = new MemoryStream();
        workbook.SaveAs(stream);
        return stream.ToArray();
    }
}
