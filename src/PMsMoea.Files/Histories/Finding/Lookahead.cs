using PMsMoea.Files.Tables;

namespace PMsMoea.Files.Histories.Finding;

/// <summary>Reads the rows that are not blank, and takes back those that were read too soon.</summary>
internal sealed class Lookahead(IRowReader reader, ReadProgress progress) : IDisposable
{
    private const int WindowRows = 120;
    private const int WindowCells = 20_000;
    private const int FewestWindowRows = 12;

    private readonly Stack<TextRow> _returned = [];
    private int _line;

    /// <summary>Whether a blank row came before the one last read.</summary>
    public bool AfterBlank { get; private set; }

    public IRow? Next()
    {
        if (_returned.TryPop(out var row))
        {
            AfterBlank = row.AfterBlank;
            return row;
        }

        // A workbook has no row where a line is empty.
        var expected = _line + 1;
        while (reader.Next())
        {
            progress.Reached(reader);
            if (!TextRow.IsBlank(reader))
            {
                (_line, AfterBlank) = (reader.Line, reader.Line > expected);
                return reader;
            }
        }

        return null;
    }

    public TextRow Keep(IRow row) => row as TextRow ?? TextRow.Copy(row, AfterBlank);

    /// <summary>Enough rows to tell a table's shape from.</summary>
    public List<TextRow> Window()
    {
        var rows = new List<TextRow>();
        var cells = 0;
        while (rows.Count < WindowRows && (cells < WindowCells || rows.Count < FewestWindowRows) && Next() is { } row)
        {
            // A spreadsheet may pad every row with thousands of empty cells, which cost little.
            rows.Add(Keep(row));
            cells += rows[^1].Filled + (row.Count / 32);
        }

        return rows;
    }

    public void Return(IEnumerable<TextRow> rows)
    {
        foreach (var row in rows.Reverse())
        {
            _returned.Push(row);
        }
    }

    public void Dispose() => reader.Dispose();
}
