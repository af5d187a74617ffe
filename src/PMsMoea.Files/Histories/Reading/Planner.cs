using PMsMoea.Files.Histories.Finding;
using PMsMoea.Files.Tables;
using PMsMoea.Portfolios;

namespace PMsMoea.Files.Histories.Reading;

/// <summary>Decides from a table's header and sample what its columns are.</summary>
internal sealed class Planner
{
    private readonly Table _table;
    private readonly string _file;
    private readonly ReadOptions _options;
    private readonly Action<string> _warn;
    private readonly List<TextRow> _sample;
    private readonly List<int> _values = [];
    private readonly List<int> _texts = [];

    public Planner(Table table, string file, ReadOptions options, Action<string> warn)
    {
        (_table, _file, _options, _warn) = (table, file, options, warn);
        _sample = [.. table.Sample];
        Header = new Header(table);
    }

    public Header Header { get; }

    private TableShape Shape => _table.Shape;

    private bool PeriodsRepeat => _table.Repeats * 4 >= _table.Rows;

    /// <summary>One asset in a file takes the name of the file, unless a line above the table gives another.</summary>
    private string OwnName =>
        _table.Head.LastOrDefault(row => row.Filled == 2 && !Header.Rows.Contains(row) && Headings.IsAboutIdentity(row.Text(0)) && row.Text(1).Length > 0)?.Text(1)
        ?? (Path.GetFileNameWithoutExtension(_file).Trim() is { Length: > 0 } name ? name : "Asset");

    public TablePlan Plan()
    {
        if (Shape.RunsAcross)
        {
            return Transposed();
        }

        RefuseValuesInHeader();
        var width = HeaderWidth();
        for (var column = Shape.Margin; column < (width ?? _table.Width); column++)
        {
            if (!Shape.IsPeriodColumn(column) && !IsAboutPeriods(column) && (Cells(column).Any() || Header.Rows.Exists(row => !row[column].IsEmpty) || Header.Main is null))
            {
                (Cells(column).Any(cell => Cell.IsWords(cell)) && !Cells(column).Any(cell => Cell.IsNumber(cell)) ? _texts : _values).Add(column);
            }
        }

        var nameColumn = _options.Layout is null or TableLayout.Stacked ? NameColumn() : null;
        _values.Remove(nameColumn ?? -1);
        RefuseLabelsThatAreNoDates(nameColumn);
        if (_values.Count == 0)
        {
            throw NoNumbers();
        }

        var plan = nameColumn is { } names ? Stacked(names) : ByMonth() ?? ByField() ?? Wide();
        return plan with { Width = _table.Sheet is TextSheet ? width : null };
    }

    private IEnumerable<string> Cells(int column) => _sample.Select(row => row.Text(column)).Where(cell => cell.Length > 0);

    private int? HeaderWidth()
    {
        if (Header.Main is not { } main)
        {
            return null;
        }

        var width = Header.Rows.Where(row => row.Line >= main.Line || row.Count <= _table.Width)
            .Max(row => row.Cells.ToList().FindLastIndex(cell => cell.Length > 0) + 1);
        width = Shape.PeriodColumns.Count > 1 ? Math.Max(width, Shape.PeriodColumns[^1] + 2) : width;
        if (_table.Sheet is WorkbookSheet && Enumerable.Range(width, Math.Max(_table.Width - width, 0)).FirstOrDefault(column => Cells(column).Any(), -1) is >= 0 and var aside)
        {
            _warn($"Column {Cell.ColumnName(aside)} has no heading, and was left out.");
        }

        return width;
    }

    /// <summary>A row counter, a time of day, other dates, or the year or week again.</summary>
    private bool IsAboutPeriods(int column)
    {
        var heading = Header.Heading(column);
        var first = _table.FirstRows.Select(row => row.Text(column)).ToList();
        if (Shape.PeriodColumns.Count == 0 || !Cells(column).Any())
        {
            return false;
        }

        if (Cells(column).All(cell => DateText.StyleOf(cell) == DateStyle.Text || (cell.Contains(':') && !cell.Any(char.IsLetter))))
        {
            return true;
        }

        return Cells(column).All(cell => cell.All(char.IsAsciiDigit))
            && ((heading.Length > 2 && Headings.IsAboutTime(heading))
                || (column < Shape.PeriodColumns[0] && ShapeFinder.Counts(first) && (first[0] is "0" or "1" || heading.Length == 0) && !PeriodsRepeat)
                || (column == Shape.Margin && Header.Main is not null && heading.Length == 0));
    }

    /// <summary>The column that says whose value a row holds, if there is one.</summary>
    private int? NameColumn()
    {
        var candidates = _texts.Concat(_values.Where(IsCodes)).Where(column => Cells(column).Count() * 2 > _sample.Count)
            .Select(column => (Column: column, Rank: Headings.Code.Rank(Header.Heading(column)) ?? Headings.Name.Rank(Header.Heading(column)) + 1000))
            .OrderBy(candidate => candidate.Rank ?? int.MaxValue).ThenBy(candidate => _values.Contains(candidate.Column)).ThenBy(candidate => candidate.Column)
            .ToList();
        if (PeriodsRepeat || _options.Layout == TableLayout.Stacked)
        {
            var telling = candidates.Where(candidate => _values.Count > 1 || _texts.Contains(candidate.Column)).Select(candidate => (int?)candidate.Column)
                .OrderByDescending(column => Cells(column!.Value).Distinct().Count() > 1).FirstOrDefault();
            return telling ?? (_options.Layout is null ? null : throw new InputException($"{_file} has no column that names the asset of each row. Choose another layout.", "layout"));
        }

        // Without repeated dates, a column of names belongs to one asset's file, or to assets that follow each other in time.
        var others = candidates is [{ Rank: not null } named, ..] ? _values.Where(column => column != named.Column).ToList() : [];
        var isOneSeries = others.Count == 1 || others.Exists(column => Fields.Of(Header.Heading(column)) >= Field.Vague && !FieldColumns.IsLikeATicker(Header.Heading(column)))
            || FieldColumns.AreFields([.. others.Select(Header.Heading)]);
        return isOneSeries && Shape.PeriodColumns.Count == 1 && Cells(candidates[0].Column).Distinct().Count() * 2 <= _sample.Count ? candidates[0].Column : null;

        // Whole numbers are codes under a heading that says so, or where they come again and again.
        bool IsCodes(int column) => Cells(column).All(cell => cell.All(char.IsAsciiLetterOrDigit) || Cell.IsWords(cell))
            && (Headings.IsAboutIdentity(Header.Heading(column))
                || (PeriodsRepeat && Fields.Of(Header.Heading(column)) == Field.Unknown && (Cells(column).Distinct().Count() * 2 <= _sample.Count || _table.Rows >= 3 * _table.PeriodCount)));
    }

    private TablePlan Stacked(int nameColumn)
    {
        var plan = FieldColumns.Choose(_values, [.. _values.Select(Describe)], _ => null, PeriodColumn, _options.Field ?? CloseOfUnknownBars(), _file);
        return plan with { Layout = PeriodsRepeat || Cells(nameColumn).Distinct().Count() > 1 ? TableLayout.Stacked : _options.Layout ?? TableLayout.OneAsset, NameColumn = nameColumn };
    }

    /// <summary>A fund's fact sheet: a row for each year, a column for each month.</summary>
    private TablePlan? ByMonth()
    {
        var months = _values.Select(column => new Source(column, OwnName, PeriodColumn(column), CalendarWords.Month(Header.Heading(column)) ?? 0)).Where(source => source.Month > 0).ToList();
        return _options.Layout != TableLayout.Wide && Shape is { Style: DateStyle.Year, PartOfYear: null } && months.Count >= 6 ? new TablePlan(TableLayout.OneAsset, months) : null;
    }

    private TablePlan? ByField()
    {
        if (_options.Layout != TableLayout.OneAsset && FieldColumns.OfSeveralAssets(Header, _values, Shape.PeriodColumns) is var (assets, fields))
        {
            var plan = FieldColumns.Choose(_values, fields, index => assets[index], PeriodColumn, _options.Field, _file);
            return plan with { Layout = plan.Sources.Count == 1 && _options.Layout is null ? TableLayout.OneAsset : TableLayout.Wide };
        }

        if (_options.Layout == TableLayout.Wide)
        {
            return null;
        }

        string[] headings = [.. _values.Select(Describe)];
        var areKnown = FieldColumns.AreFields(headings) && (_values.Count > 1 || Header.Names(_values) == Header.Main);
        var close = areKnown ? null : CloseOfUnknownBars();
        return areKnown || close is not null || _options.Layout == TableLayout.OneAsset
            ? FieldColumns.Choose(_values, headings, _ => OwnName, PeriodColumn, _options.Field ?? close, _file)
            : null;
    }

    private string? CloseOfUnknownBars()
    {
        if (_values.Take(PriceBars.MostColumns).Any(column => Fields.Of(Describe(column)) >= Field.Close) || PriceBars.Close(_table.FirstRows, _values) is not { } close)
        {
            return null;
        }

        _warn($"The columns behave like open, high, low and close, with {Cell.Quote(Describe(close))} as the close.");
        return Describe(close);
    }

    private TablePlan Wide()
    {
        var volumes = _values.FindAll(column => Header.Heading(column) is var heading && !FieldColumns.IsLikeATicker(heading) && Fields.Of(heading) == Field.Other
            && Cells(column).Any(cell => cell.Length > 4) && Cells(column).All(cell => cell.All(char.IsAsciiDigit)));
        if (volumes.Count > 0 && volumes.Count < _values.Count)
        {
            _values.RemoveAll(volumes.Contains);
            _warn($"Left out because they count shares or trades: {Sentences.List(volumes.Select(column => Cell.Quote(Describe(column))))}.");
        }

        var names = Header.Names(_values);
        if (_texts.Count > 0)
        {
            _warn($"Left out because they hold text: {Sentences.List(_texts.Select(column => $"{Cell.Quote(Describe(column))} ({Cell.Quote(Cells(column).First(cell => Cell.IsWords(cell)))})"))}.");
        }

        if (_values.Count > 1 && _values.Where(column => Heading(column).Length == 0 && Cells(column).Any()).ToList() is [_, ..] unnamed)
        {
            _warn($"Named by their place, because they have no heading: {Sentences.List(unnamed.Select(column => $"Column {Cell.ColumnName(column)}"))}.");
        }

        return new TablePlan(TableLayout.Wide, [.. _values.Select(column => new Source(column, Name(column), PeriodColumn(column)))]);

        string Heading(int column) => names is null ? "" : names[column].IsEmpty && Shape.PeriodColumns.Count > 1 ? names.Text(PeriodColumn(column)) : names.Text(column);

        string Name(int column) => Heading(column) is { Length: > 0 } name ? name : _values.Count == 1 ? OwnName : $"Column {Cell.ColumnName(column)}";
    }

    private TablePlan Transposed()
    {
        var header = Shape.PeriodRow!;
        var labels = Enumerable.Range(0, _table.Width).Where(column => (column < Shape.PeriodColumns[0] || column > Shape.PeriodColumns[^1]) && Cells(column).Any()).ToList();
        var nameColumn = labels.Where(column => column < Shape.PeriodColumns[0] || Cells(column).All(cell => Cell.IsWords(cell)))
            .OrderByDescending(column => Cells(column).Distinct().Count() == _sample.Count)
            .ThenByDescending(column => Headings.IsAboutIdentity(header.Text(column)) && !ShapeFinder.Counts(Cells(column).Where(cell => Cell.IsNumber(cell))))
            .ThenByDescending(column => Cells(column).Any(cell => Cell.IsWords(cell)))
            .Select(column => (int?)column).FirstOrDefault();
        if (labels.FindAll(column => column > Shape.PeriodColumns[^1] && column != nameColumn) is [_, ..] after)
        {
            _warn($"Left out because their headings are not dates: {Sentences.List(after.Select(column => header[column].IsEmpty ? $"column {Cell.ColumnName(column)}" : Cell.Quote(header[column])))}.");
        }

        if (labels.Select(header.Text).FirstOrDefault(DateText.LooksLikeOne) is { } slip && Shape.IsDated)
        {
            throw new InputException($"{_file}, row {header.Line}: {Cell.Quote(slip)} is not a date. Correct it, or remove the column.");
        }

        return new TablePlan(TableLayout.Transposed, [.. Shape.PeriodColumns.Select(column => new Source(column, null, column))]) { NameColumn = nameColumn };
    }

    private int PeriodColumn(int column) => Shape.PeriodColumns.Count == 0 ? -1 : Shape.PeriodColumns.LastOrDefault(period => period < column, Shape.PeriodColumns[0]);

    private string Describe(int column) => Header.Heading(column) is { Length: > 0 } heading ? heading : $"Column {Cell.ColumnName(column)}";

    /// <summary>A first row with a slip in its date must not pass for a header.</summary>
    private void RefuseValuesInHeader()
    {
        _table.LeftOut.AddRange(_table.Head.Where(row => row.Line < Header.Main?.Line && Header.HasFractions(row) && Shape.IsDated && Shape.IsPeriod(Header.Label(row))));
        foreach (var row in Header.Rows.Where(row => row != Header.Main && row.Line > (Header.Main?.Line ?? 0) && row.Cells.Skip(Shape.Margin + (Shape.IsDated ? 1 : 0)).Any(cell => Cell.IsNumber(cell))))
        {
            var label = Header.Label(row);
            if (Shape.IsDated && !DateText.LooksLikeOne(label))
            {
                _table.LeftOut.Add(row);
            }
            else if (Shape.IsDated || Header.HasFractions(row))
            {
                throw new InputException($"{_file}, row {row.Line}: {Cell.Quote(label)} is not {(Shape.IsDated ? "a date like those" : "in line with the rows")} below it. Correct it, or remove the row.");
            }
        }
    }

    /// <summary>Dates that were not understood must not pass for labels: the rows might be newest first.</summary>
    private void RefuseLabelsThatAreNoDates(int? nameColumn)
    {
        if (Shape.PeriodColumns.Count > 0 || _options.Layout is not null && nameColumn is null)
        {
            return;
        }

        foreach (var column in _texts.Concat(_values.Where(column => Headings.Date.Has(Header.Heading(column)) && Header.Heading(column).Length > 3)).Order().Take(1))
        {
            if (column == Shape.Margin && ShapeFinder.Counts(_table.FirstRows.Select(row => row.Text(column))) && !Headings.IsAboutIdentity(Header.Heading(column)))
            {
                _texts.Remove(column);
            }
            else if (column == Shape.Margin || Headings.IsAboutTime(Header.Heading(column)))
            {
                var row = _sample.Find(row => DateText.StyleOf(row[column]) == DateStyle.None) ?? _sample[0];
                throw new InputException(
                    $"{_file}, row {row.Line}: {Cell.Quote(row[column])} is not a date. Write dates such as 2024-01-31. If the table has none, choose its layout.", "layout");
            }
        }
    }

    private InputException NoNumbers()
    {
        var example = _texts.Count == 0 ? "" : _sample.Where(row => Cell.IsWords(row[_texts[^1]]))
            .Select(row => $": in row {row.Line}, {Cell.Quote(Describe(_texts[^1]))} has {Cell.Quote(row[_texts[^1]])}").First();
        return new InputException($"{_file} has no column of numbers{example}. Check the separator, and remove any units from the cells.");
    }
}
