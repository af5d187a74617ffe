using PMsMoea.Files.Histories;
using PMsMoea.Files.Tables;
using PMsMoea.Portfolios;
using PMsMoea.Portfolios.Histories;

namespace PMsMoea.Files.Holdings;

/// <summary>One reading of a statement: its sections, then its columns' roles, then its rows, and last their weights.</summary>
internal sealed class StatementReader(SourceFile file, IReadOnlyList<string> assets, ReadOptions options)
{
    private const int MostRows = 4 * History.MostAssets;
    private const int MostCells = 1_000_000;
    private const int RowsShown = 400;
    private const int RowsShownAbove = 4;

    private readonly NameMatcher _names = new(assets, options.Names);
    private readonly Corrections _corrections = new(options);
    private readonly Dictionary<ISheet, List<TextRow>> _rows = [];
    private readonly List<string> _warnings = [];

    public FileReading Guesses { get; } = new(file.Name);

    public HoldingsReading Read()
    {
        var tables = Tables();
        Guesses.Tables = tables.ConvertAll(table => table.Section.Label);
        var number = options.Table;
        var best = number is null ? SectionChoice.Best(tables)
            : tables.ElementAtOrDefault(number.Value - 1) ?? throw new InputException($"{file.Name} has {tables.Count} tables, so there is no table {number}.", "table");
        Guesses.Table = tables.IndexOf(best) + 1;
        Show(best, null);

        List<StatementTable> read = [best, .. options.Table is null ? SectionChoice.Companions(best, tables) : []];
        var parts = read.ConvertAll(table => Weigh(table, isShown: table == best));
        var (lots, total) = parts is [var only] ? only : Together(parts);
        ReportStructure(tables, read, lots);

        var positions = Positions.Of(file.Name, lots, _names, _warnings);
        if (positions.Count > 0 && positions.TrueForAll(position => position.Weight == 0))
        {
            throw best.Unclear("every position is 0, which would leave nothing but cash.", best.Figures.Value ?? best.Figures.Weight);
        }

        // Debts, and weights rounded upwards, leave the positions at more than the whole.
        var invested = positions.Sum(position => position.Weight);
        if (invested > 1 + 1e-9)
        {
            _warnings.Add($"The positions total {invested:0.00%}, {(lots.Exists(lot => lot.IsCash && lot.Weight < 0) ? "because cash is negative" : "through rounding")}, and were scaled to 100%.");
            positions = positions.ConvertAll(position => position with { Weight = position.Weight / invested });
        }

        if (positions.FindAll(position => position.Weight < 0) is [_, ..] shorts)
        {
            _warnings.Add($"Held short, and kept as negative weights: {Sentences.List(shorts.Select(position => position.Name))}.");
        }

        var mapped = lots.Where(lot => !lot.Descriptions.Any(name => _names.Written(name) == lot.Name))
            .Select(lot => (From: lot.Descriptions.FirstOrDefault(name => _names.Mapped(name) == lot.Name)!, To: lot.Name))
            .Where(pair => pair.From is not null).DistinctBy(pair => pair.From).ToDictionary();
        _warnings.AddRange(mapped.Count > 0 ? [$"Mapped as you said before: {Sentences.List(mapped.Select(pair => $"{pair.Key} to {pair.Value}"), most: 8)}."] : []);

        var codes = lots.Where(lot => _names.Written(lot.Name) is not null).SelectMany(lot => lot.Descriptions.Where(IsIsin), (lot, code) => (Code: code, lot.Name));
        return new HoldingsReading(positions, total, _warnings) { Mapped = mapped, Codes = codes.DistinctBy(pair => pair.Code).ToDictionary() };

        static bool IsIsin(string text) => text is [>= 'A' and <= 'Z', >= 'A' and <= 'Z', .., >= '0' and <= '9'] and { Length: 12 } && text.All(char.IsAsciiLetterOrDigit);
    }

    private List<StatementTable> Tables()
    {
        var documents = Unpacker.Unpack([file]);
        if (documents is not [var document])
        {
            throw new InputException($"{file.Name} holds {documents.Count} files. Unpack it, and choose the one with the holdings.", "holdings");
        }

        try
        {
            IReadOnlyList<ISheet> sheets = document.IsWorkbook
                ? WorkbookSheet.Load(document, options.DecimalMark, default, MostCells)
                : [new TextSheet(document, options.Encoding, options.Separator)];
            var text = sheets is [TextSheet only] ? only : null;
            (Guesses.Encoding, Guesses.Separator) = (text?.Encoding.WebName, text?.Separator);
            var tables = sheets.SelectMany(sheet => Section.Of(sheet, _rows[sheet] = Rows(sheet), _names, _corrections))
                .Select(section => new StatementTable(file.Name, section, _names, _corrections, options.DecimalMark)).ToList();
            Guesses.Rows = [.. _rows.Values.Take(1).SelectMany(rows => rows).Take(RowsShown).Select(row => RawRow.Of(row, RowRole.Ignored))];
            return tables.Count > 0 ? tables
                : throw new InputException($"{file.Name} holds no positions. Write each asset on a row of its own, with its weight or value beside it.", "holdings");
        }
        catch (Exception damage) when (document.IsInZip && Unpacker.IsDamage(damage))
        {
            throw Unpacker.Damaged(file.Name);
        }
    }

    private List<TextRow> Rows(ISheet sheet)
    {
        var rows = new List<TextRow>();
        using var reader = sheet.Open();
        for (var cells = 0; reader.Next(); cells += reader.Count)
        {
            if (rows.Count >= MostRows || cells > MostCells)
            {
                throw new InputException($"{file.Name} is too large for a list of holdings: the limit is {MostRows:N0} rows. Is it a history?", "holdings");
            }

            if (!TextRow.IsBlank(reader))
            {
                rows.Add(TextRow.Copy(reader, afterBlank: rows.Count > 0 && reader.Line > rows[^1].Line + 1));
            }
        }

        return rows;
    }

    private Weighing Weigh(StatementTable table, bool isShown)
    {
        if (table.Figures.Question is { } question)
        {
            throw question;
        }

        _warnings.AddRange([.. table.Mark.Warning is { } doubt ? [doubt] : Array.Empty<string>(), .. table.Figures.Warnings]);
        var lots = new LotReader(table, _names, _corrections, _warnings).Read();
        if (isShown)
        {
            Show(table, lots);
        }

        // Today's positions under last month's would be added to them.
        if (table[ColumnRole.Date] is { } date && Headings.Date.Has(date.Heading)
            && lots.GroupBy(lot => lot.Row.Text(date.Index)).ToList() is [_, _, ..] days && days.TrueForAll(day => day.Count() > 1 && day.DistinctBy(lot => lot.Name).Count() * 2 > lots.DistinctBy(lot => lot.Name).Count()))
        {
            throw table.Ask($"the same assets are listed on {days.Count} dates. Keep the rows of one date; or, if these are lots bought on those dates, leave out {date}.", date);
        }

        return lots.Count > 0 ? Weighing.Of(table, lots, _warnings) : throw table.Unclear("no row has both a name and a number.");
    }

    private Weighing Together(List<Weighing> parts)
    {
        var lots = parts.SelectMany(part => part.Lots).ToList();
        return parts.TrueForAll(part => part.Total is not null) ? Weighing.ByAmount(file.Name, lots)
            : parts.TrueForAll(part => part.Total is null) && lots.Sum(lot => lot.Weight) <= 1 + Arithmetic.Rounding ? new Weighing(lots, null)
            : throw new InputException($"{file.Name} has {parts.Count} tables of positions, which cannot be added up without a value for each row. Choose the table.", "table");
    }

    private void ReportStructure(List<StatementTable> tables, List<StatementTable> read, List<Lot> lots)
    {
        var others = tables.Except(read).Where(table => table.Assets > 0 || table.Section.IsActivity || table.Figures.IsPriced || table.Section.Sheet != read[0].Section.Sheet).ToList();
        if (options.Table is null && (others.Count > 0 || read.Count > 1))
        {
            var rest = others.Count > 0 ? $" Left out: {Sentences.List(others.Select(table => table.Section.Label), joint: "; ")}." : "";
            _warnings.Add($"The positions were read from {Sentences.List(read.Select(table => table.Section.Label), joint: "; ")}.{rest}");
        }

        if (lots.Select(lot => lot.Account).OfType<string>().Distinct().ToList() is [_, _, ..] accounts)
        {
            _warnings.Add($"{accounts.Count} accounts were added together: {Sentences.List(accounts)}.");
        }
        else if (read[0].Section.Parts > 1)
        {
            _warnings.Add($"{read[0].Section.Parts} lists under the same headings, such as accounts or classes of asset, were added together.");
        }

        if (lots.FindAll(lot => lot.IsCash && !HoldingsHeadings.IsCash(lot.Name)) is [_, ..] funds)
        {
            _warnings.Add($"Counted as cash, as money-market and sweep funds are: {Sentences.List(funds.Select(lot => lot.Name).Distinct())} ({funds.Sum(lot => lot.Weight):0.00%} of the portfolio).");
        }

        _warnings.AddRange(_corrections.Unused(tables.SelectMany(table => table.Columns).SelectMany(column => new[] { column.Key, column.Heading })) is { } unused ? [unused] : []);
    }

    /// <param name="lots">Null while the rows are not read yet.</param>
    private void Show(StatementTable table, List<Lot>? lots)
    {
        var section = table.Section;
        var roles = lots?.DistinctBy(lot => lot.Row.Line).ToDictionary(lot => lot.Row.Line, lot => lot.IsCash ? RowRole.Cash : RowRole.Values)
            ?? section.Rows.Where(Section.HasNumbers).DistinctBy(row => row.Line)
                .ToDictionary(row => row.Line, row => _corrections.Of(row) ?? (StatementTable.IsLabelledTotal(row) ? RowRole.Ignored : RowRole.Values));
        var rows = _rows[section.Sheet];
        var start = Math.Max(rows.FindIndex(row => row.Line >= (section.Header ?? section.Rows[0]).Line) - RowsShownAbove, 0);
        Guesses.Rows = [.. rows.Skip(start).Take(RowsShown).Select(row =>
            RawRow.Of(row, row.Line == section.Header?.Line ? RowRole.Header : roles.GetValueOrDefault(row.Line, RowRole.Ignored)))];
        Guesses.Columns = table.Columns.ConvertAll(column => new RawColumn(column.Key, column.Role));
        (Guesses.DecimalMark, Guesses.LayoutKey) = (table.Mark.Mark, Corrections.LayoutKey("holdings", section.Header));
    }
}
