using System.Globalization;
using System.Text;
using ExcelDataReader;
using PMsMoea.Portfolios;
using PMsMoea.Portfolios.Histories;

namespace PMsMoea.Files.Tables;

/// <summary>A sheet of an xlsx, xlsb or xls file. Its numbers and dates are handed on as text, so that one reader serves all files.</summary>
internal sealed class WorkbookSheet : ISheet
{
    private const long MostCells = 3L * History.MostValues;
    private const int SampleTexts = 5_000;

    private readonly List<StoredRow> _rows;

    static WorkbookSheet() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    private WorkbookSheet(string name, List<StoredRow> rows, char? decimalMark)
    {
        (Name, _rows) = (name, rows);

        // Only numbers stored as text have a decimal mark; the others are written with whichever that is.
        var texts = rows.SelectMany(row => row.Texts ?? []).OfType<string>().Where(text => Cell.IsNumber(Cell.Clean(text))).Take(SampleTexts);
        DecimalMark = decimalMark is { } chosen ? new DecimalMark(chosen) : DecimalMark.Guess(texts, separator: null);
    }

    public string? Name { get; }

    public DecimalMark DecimalMark { get; }

    /// <summary>The visible sheets, then the hidden ones.</summary>
    public static IReadOnlyList<WorkbookSheet> Load(Document document, char? decimalMark, CancellationToken cancellation)
    {
        try
        {
            using var reader = ExcelReaderFactory.CreateReader(document.Open());
            var sheets = new List<(WorkbookSheet Sheet, bool Hidden)>();
            var cells = 0L;
            do
            {
                if ((cells += (long)reader.RowCount * reader.FieldCount) > MostCells)
                {
                    throw new InputException(
                        $"{document.Name}: sheet {Cell.Quote(reader.Name)} reaches to {Cell.ColumnName(reader.FieldCount - 1)}{reader.RowCount}, past the limit of 20 million values. Copy the table to a new workbook.");
                }

                sheets.Add((new WorkbookSheet(reader.Name, Rows(reader, cancellation), decimalMark), reader.VisibleState != "visible"));
            }
            while (reader.NextResult());
            return [.. sheets.OrderBy(sheet => sheet.Hidden).Select(sheet => sheet.Sheet)];
        }
        catch (Exception failure) when (failure is not (InputException or OperationCanceledException))
        {
            // The library reports damage with whichever exception the bad byte happens to cause.
            throw new NoTableException($"{document.Name} cannot be opened as a workbook: it is damaged, protected by a password or of another kind. Save it again as xlsx or CSV.");
        }
    }

    public IRowReader Open() => new Reader(_rows, DecimalMark.Mark);

    private static List<StoredRow> Rows(IExcelDataReader reader, CancellationToken cancellation)
    {
        var rows = new List<StoredRow>();
        for (var line = 1; reader.Read(); line++)
        {
            cancellation.ThrowIfCancellationRequested();
            var width = reader.FieldCount;
            while (width > 0 && reader.IsDBNull(width - 1))
            {
                width--;
            }

            var numbers = new double[width];
            string?[]? texts = null;
            for (var column = 0; column < width; column++)
            {
                var value = reader.GetValue(column);
                numbers[column] = value switch { double number => number, int number => number, _ => double.NaN };
                if (value is not (null or double or int))
                {
                    texts ??= new string?[width];
                    texts[column] = value is DateTime time ? DateOnly.FromDateTime(time).ToString("O") : Convert.ToString(value, CultureInfo.InvariantCulture);
                }
            }

            if (width > 0)
            {
                // Most rows have text only in their first cells.
                rows.Add(new StoredRow(line, numbers, texts?[..(Array.FindLastIndex(texts, text => text is not null) + 1)]));
            }
        }

        return rows;
    }

    private sealed record StoredRow(int Line, double[] Numbers, string?[]? Texts);

    private sealed class Reader(List<StoredRow> rows, char decimalMark) : IRowReader
    {
        private int _index = -1;

        public int Line => rows[_index].Line;

        public int Count => rows[_index].Numbers.Length;

        public ReadOnlySpan<char> this[int column]
        {
            get
            {
                var row = rows[_index];
                if (column < Count && !double.IsNaN(row.Numbers[column]))
                {
                    return row.Numbers[column].ToString(CultureInfo.InvariantCulture).Replace('.', decimalMark);
                }

                return column < row.Texts?.Length ? Cell.Clean(row.Texts[column]) : [];
            }
        }

        public bool Next() => ++_index < rows.Count;

        public void Dispose()
        {
        }
    }
}
