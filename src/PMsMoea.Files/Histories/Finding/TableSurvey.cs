using PMsMoea.Files.Tables;
using PMsMoea.Portfolios;
using PMsMoea.Portfolios.Histories;

namespace PMsMoea.Files.Histories.Finding;

/// <summary>The first pass over a sheet: which tables it holds and where each ends. It stops as soon as a limit is passed.</summary>
internal sealed class TableSurvey
{
    private const int MostTables = 50;
    private const int MostWindowsOfText = 10;
    private const int MostNotes = 150;
    private const int MostPassedLines = 100_000;

    // A file with open, high, low, close and volume has several cells for each value that is read.
    private const long MostCells = 3L * History.MostValues;

    private readonly string _file;
    private readonly Lookahead _rows;
    private readonly Table _table;
    private readonly HashSet<string> _periods = [];
    private readonly int[] _periodColumns;
    private bool _periodWasSeen;

    private TableSurvey(string file, Lookahead rows, Table table)
    {
        (_file, _rows, _table) = (file, rows, table);
        _periodColumns = [.. table.Shape.PeriodColumns];
    }

    private TableShape Shape => _table.Shape;

    private bool RowsNameTheirPeriod => _periodColumns.Length > 0 && !Shape.RunsAcross;

    public static List<Table> Of(string file, ISheet sheet, TableLayout? layout, Corrections corrections, ReadProgress progress)
    {
        using var rows = new Lookahead(corrections.Open(sheet), progress);
        var tables = new List<Table>();
        for (var misses = 0; misses < MostWindowsOfText && tables.Count < MostTables && rows.Window() is { Count: > 0 } window;)
        {
            if (ShapeFinder.Find(window, layout, corrections) is not { } shape)
            {
                // A header may be among the last rows.
                rows.Return(window.Count > 20 ? window.TakeLast(10) : []);
                misses++;
                continue;
            }

            var table = new Table(sheet, shape, window[..shape.FirstRow], window[shape.FirstRow].Line, corrections);
            tables.Add(table);
            rows.Return(window.Skip(shape.FirstRow));
            if (!new TableSurvey(file, rows, table).Run())
            {
                break;
            }
        }

        tables.RemoveAll(table => table.Rows == 0);
        return tables;
    }

    /// <returns>False if the sheet was left unfinished, because the table is past a limit.</returns>
    private bool Run()
    {
        var notes = new List<TextRow>();
        var cells = 0L;
        while (notes.Count < MostNotes && _rows.Next() is { } row)
        {
            if (!HoldsValues(row))
            {
                notes.Add(_rows.Keep(row));
                continue;
            }

            if (notes.Count > 0)
            {
                if (_table.Rows > 0 && StartAnotherTable(notes))
                {
                    _rows.Return([.. notes, _rows.Keep(row)]);
                    return true;
                }

                Pass(notes, areLast: false);
                notes.Clear();
            }

            Record(row);
            if (PastALimit(cells += row.Count) is { } limit)
            {
                _table.Fault = new InputException($"{_file} has more than the limit of {limit}. Use fewer assets or periods.");
                return false;
            }
        }

        // What follows the last values is notes up to a blank row or a header, and may then be another table.
        var footer = notes.TakeWhile(note => !IsHeader(note) && (!note.AfterBlank || LooksLikeValues(note))).ToList();
        Pass(footer, areLast: true);
        _rows.Return(notes.Skip(_table.Rows == 0 ? Math.Max(footer.Count, 1) : footer.Count));
        return true;
    }

    private string? PastALimit(long cells)
    {
        var rowsForEachAsset = RowsNameTheirPeriod ? _table.Periods.Count : 1;
        if (_periodColumns.Length > 0 && _table.Rows > History.MostAssets * rowsForEachAsset)
        {
            return $"{History.MostAssets:N0} assets";
        }

        return _table.PeriodCount > History.MostPeriods ? $"{History.MostPeriods:N0} periods"
            : cells > MostCells || _table.PassedLines.Count > MostPassedLines ? "20 million values" : null;
    }

    private bool HoldsValues(IRow row)
    {
        if (RowsNameTheirPeriod)
        {
            foreach (var column in _periodColumns)
            {
                var period = Shape.Period(row, column);
                _periodWasSeen = _periods.GetAlternateLookup<ReadOnlySpan<char>>().Contains(period);
                if (_periodWasSeen || Shape.IsPeriod(period))
                {
                    return true;
                }
            }

            return false;
        }

        if (_table.Corrections.Of(row) == RowRole.Values)
        {
            return true;
        }

        if ((Cell.IsWords(row[Shape.Margin]) && Headings.IsSummary(row[Shape.Margin].ToString())) || RepeatsPeriodRow(row))
        {
            return false;
        }

        for (var column = Shape.RunsAcross ? _periodColumns[0] : 0; column < row.Count; column++)
        {
            // A slip such as 0.0l3 must reach the reader, to be refused there.
            if (row[column] is [>= '0' and <= '9', ..] or ['-', _, ..] || (!row[column].IsEmpty && !Cell.IsWords(row[column])))
            {
                return true;
            }
        }

        return false;
    }

    private bool RepeatsPeriodRow(IRow row) => Shape is { PeriodRow: { } periods } && row.Line > _table.FirstLine
        && _periodColumns.Take(3).All(column => row[column].SequenceEqual(periods[column]) || DateText.StyleOf(row[column]) == DateStyle.Text);

    private void Record(IRow row)
    {
        _table.Add(row);
        if (!RowsNameTheirPeriod)
        {
            return;
        }

        if (_periodColumns.Length == 1 && _periodWasSeen)
        {
            _table.Repeats++;
            return;
        }

        foreach (var column in _periodColumns)
        {
            var period = Shape.Period(row, column);
            if (!_periods.GetAlternateLookup<ReadOnlySpan<char>>().Contains(period) && Shape.IsPeriod(period))
            {
                var text = period.ToString();
                _periods.Add(text);
                _table.Periods.Add(text, row.Line);
            }
        }
    }

    /// <summary>A header starts a new table, unless it is this table's own, repeated as on each page of a report.</summary>
    private bool StartAnotherTable(List<TextRow> notes)
    {
        var isSetApart = notes.Count > 1 || notes[0].AfterBlank;
        if (notes.FindLast(IsHeader) is not { } header)
        {
            return false;
        }

        if (!RowsNameTheirPeriod)
        {
            return notes.Exists(note => note.AfterBlank) || Shape.RunsAcross;
        }

        var isOwn = notes.Where(IsHeader).All(note => _table.Head.Any(row => row.ToString() == note.ToString()));
        var isStacked = header.Cells.Any(Headings.IsAboutIdentity) && notes.Count == 1;
        return !isOwn || (isSetApart && _periodWasSeen && !isStacked);
    }

    private bool IsHeader(TextRow row)
    {
        if (Shape.RunsAcross)
        {
            return RepeatsPeriodRow(row);
        }

        var key = RowsNameTheirPeriod ? row.Text(_periodColumns[0]) : "";
        if (DateText.LooksLikeOne(key))
        {
            return false;
        }

        var words = Enumerable.Range(0, row.Count).Count(column => !Shape.IsPeriodColumn(column) && Cell.IsWords(row[column]));
        var isWords = words > 0 && words * 2 >= row.Filled && !row.Cells.Any(cell => Cell.IsNumber(cell) && cell.AsSpan().ContainsAny(".,"));
        return isWords || (row.Filled > 1 && (Headings.IsAboutTime(key) || _table.Head.Any(own => own.ToString() == row.ToString())));
    }

    private bool LooksLikeValues(TextRow row) => HasNumbers(row) && (row.Cells.Any(Headings.IsSummary) || _periodColumns.Any(column => DateText.LooksLikeOne(row.Text(column))));

    private bool HasNumbers(TextRow row) => Enumerable.Range(0, row.Count).Any(column => (Shape.RunsAcross || !Shape.IsPeriodColumn(column)) && Cell.IsNumber(row[column]));

    /// <summary>Notes and totals are passed over. Values whose date is wrong or missing are not.</summary>
    private void Pass(List<TextRow> notes, bool areLast)
    {
        foreach (var note in notes)
        {
            _table.PassedLines.Add(note.Line);
            var isSummary = note.Cells.Take(Shape.Margin + 4).Any(Headings.IsSummary);
            if (!RowsNameTheirPeriod && !areLast && !isSummary && !Shape.RunsAcross && (_table.Width == Shape.Margin + 1 || note.Filled > 1))
            {
                _table.Fault ??= new InputException($"{_file}, row {note.Line}: {Cell.Quote(note.ToString())} stands among the values and is not a number. Correct or remove it.");
            }

            if (!HasNumbers(note) || IsHeader(note))
            {
                continue;
            }

            var period = RowsNameTheirPeriod ? Shape.Period(note, _periodColumns[0]).ToString() : "";
            if (RowsNameTheirPeriod && !isSummary && (!areLast || DateText.LooksLikeOne(period)))
            {
                var what = Shape.IsDated ? "date" : "period number";
                _table.Fault ??= new InputException($"{_file}, row {note.Line}: {(period.Length == 0 ? $"the {what} is missing" : $"{Cell.Quote(period)} is not a {what}")}. Correct it, or remove the row.");
            }

            if (_table.Corrections.Of(note) == RowRole.Values)
            {
                _table.Fault ??= new InputException($"{_file}, row {note.Line} was marked as values, but names no period. Give it a date, or leave it out.", "rows");
            }

            _table.LeftOut.Add(note);
        }
    }
}
