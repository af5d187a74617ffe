using PMsMoea.Files.Histories.AssumptionTables;
using PMsMoea.Files.Histories.Finding;
using PMsMoea.Files.Tables;
using PMsMoea.Portfolios;
using PMsMoea.Portfolios.Estimates;

namespace PMsMoea.Files.Histories.Reading;

/// <summary>Reads one document to prices or simple returns, and notes each guess in its <see cref="FileReading"/> as it is made.</summary>
internal sealed class DocumentReader(Document document, ReadOptions options, FileReading guesses, ReadProgress progress, Action<string> warn)
{
    private const int PeriodsOfARealTable = 12;
    private const int PreviewRows = 14;

    private string File => document.Name;

    private IReadOnlyList<ISheet> Sheets => field ??= OpenSheets();

    /// <summary>Null unless the document holds a table of assumptions and no dated history besides.</summary>
    public Assumptions? ReadAssumptions()
    {
        var isDeclared = options.Values == ValueKind.Assumptions;
        if (options.Values is ValueKind.Prices or ValueKind.Log || (options.Layout is not null && !isDeclared))
        {
            return null;
        }

        foreach (var sheet in Sheets)
        {
            if (AssumptionsTable.Find(sheet, isDeclared) is { } table && (isDeclared || !HasHistoryBeside(table)))
            {
                return new AssumptionsReader(table, File, options, guesses, warn).Read();
            }
        }

        return isDeclared
            ? throw new NoTableException($"{File} holds no table of assumptions. It needs the headings Asset, Return and Volatility, and then each asset's name.")
            : null;
    }

    /// <param name="share">The part of the whole upload's progress that this document is.</param>
    public (Block Block, ValueKind Kind) Read((double From, double To) share, long room)
    {
        var halfway = double.Lerp(share.From, share.To, 0.3);
        var sheets = Sheets;
        progress.StartPass(share.From, halfway, sheets is [TextSheet text] ? text.Lines : int.MaxValue);
        var table = Choose(sheets);
        var header = new Header(table);
        guesses.Rows = Preview(table, header);
        if (table.Fault is not null)
        {
            throw table.Fault;
        }

        var plan = Plan(new Planner(table, header, File, options, warn));
        var mark = DecimalMarkOf(table, plan);
        var timeline = Timeline.Of(table, File, options.DateOrder, warn);
        guesses.DateOrder = timeline.Order;
        ReportRowsLeftOut(table, header);

        progress.StartPass(halfway, share.To, table.LastLine);
        var block = new BlockReader(File, table, plan, timeline, mark, options.Values) { Room = room }.Read(progress, warn);
        DropEmptySeries(block);
        var columns = plan.Sources.Where(source => source.Asset is not null).DistinctBy(source => source.Asset).ToDictionary(source => source.Asset!, source => source.Column);
        block.Series.ForEach(series => series.Currency ??= columns.TryGetValue(series.Name, out var column) ? Currencies.Above(header, column) : null);

        var guess = new ValueGuess(block, WordsAbout(table, plan), plan.Kind, warn);
        var kind = options.Values ?? guess.Guess();
        if (options.Values is not null)
        {
            guess.Question(kind);
        }

        if (!Convert(block, kind))
        {
            // Only now is it known that a value is too low. Reading again finds its row and its text.
            new BlockReader(File, table, plan, timeline, mark, options.Values) { Floor = FloorOf(kind) }.Read(progress, _ => { });
        }

        return (block, kind);
    }

    private bool HasHistoryBeside(AssumptionsTable assumed) => Sheets.SelectMany(sheet => TableSurvey.Of(File, sheet, layout: null, progress))
        .Any(table => table.Shape.IsDated && (table.Sheet != assumed.Sheet || table.FirstLine > assumed.Rows[^1].Line || table.LastLine < assumed.Heading.Line));

    private IReadOnlyList<ISheet> OpenSheets()
    {
        if (document.IsWorkbook)
        {
            return WorkbookSheet.Load(document, options.DecimalMark, progress.Cancellation);
        }

        var text = new TextSheet(document, options.Encoding, options.Separator);
        (guesses.Encoding, guesses.Separator) = (text.Encoding.WebName, text.Separator);
        if (text.EncodingIsGuess)
        {
            warn($"The text is not valid Unicode, and was read as {text.Encoding.WebName}. If names look wrong, choose another encoding.");
        }

        return [text];
    }

    /// <summary>The first table that is more than a cover sheet's summary.</summary>
    private Table Choose(IReadOnlyList<ISheet> sheets)
    {
        guesses.Rows = sheets.Count == 0 ? [] : FirstRows(sheets[0]);
        var tables = sheets.SelectMany(sheet => TableSurvey.Of(File, sheet, options.Layout, progress)).ToList();
        if (tables.Count == 0)
        {
            throw new NoTableException($"{File} holds no table of prices or returns. It needs a row for each period, at least two, and a column for each asset.");
        }

        var candidates = tables.Exists(table => table.Shape.IsDated) ? tables.FindAll(table => table.Shape.IsDated) : tables;
        var enough = Math.Min(PeriodsOfARealTable, candidates.Max(table => table.PeriodCount) / 2);
        var number = tables.Count > 1 && options.Table is { } chosen ? chosen : tables.IndexOf(candidates.First(table => table.PeriodCount >= enough)) + 1;
        guesses.Tables = tables.ConvertAll(table => table.Title);
        if (number < 1 || number > tables.Count)
        {
            throw new InputException($"{File} has {tables.Count} tables, so there is no table {number}.", "table");
        }

        guesses.Table = number;
        if (tables.Count > 1 && options.Table is null)
        {
            warn($"There are {tables.Count} tables, and table {number} was read ({tables[number - 1].Title}). You can choose another.");
        }
        else if (sheets.Count > 1 && options.Table is null)
        {
            warn($"Of {sheets.Count} sheets only {Cell.Quote(tables[0].Sheet.Name)} holds a table, and it was read.");
        }

        return tables[number - 1];
    }

    private TablePlan Plan(Planner planner)
    {
        try
        {
            var plan = planner.Plan();
            (guesses.Layout, guesses.Fields, guesses.Field) = (plan.Layout, plan.Fields, plan.Field);

            // Beside an open, a high and a low, further columns are plainly no other assets.
            var isSure = options.Field is not null || plan.Kind == Field.Unknown || plan.Fields.Count(field => Fields.Of(field) == Field.Range) >= 2;
            if (!isSure && plan.Fields.Where(field => field != plan.Field && Fields.Of(field) == Field.Unknown).ToList() is [_, ..] unknown)
            {
                warn($"{Cell.Quote(plan.Field)} was read, and these were left out: {Sentences.List(unknown.Select(field => Cell.Quote(field)))}.");
            }

            return plan;
        }
        catch (ChoiceOfFieldException choice)
        {
            guesses.Fields = choice.Fields;
            throw;
        }
    }

    private void ReportRowsLeftOut(Table table, Header header)
    {
        if (table.LeftOut.Count > 0)
        {
            var rows = table.LeftOut.Select(row => $"row {row.Line} ({Cell.Quote(row.Cells.First(cell => cell.Length > 0))})");
            warn($"Left out because they are not periods: {Sentences.List(rows)}.");
        }

        // Where rows have no dates, an empty one may be a period with no values.
        var above = header.Rows is [.., var last] ? last.Line : table.FirstLine - 1;
        var empty = table.LastLine - above - table.Rows - table.PassedLines.Count(line => line < table.LastLine);
        if (table.Shape.PeriodColumns.Count == 0 && empty > 0)
        {
            warn($"Left out because no asset has a value: {Sentences.Count(empty, "empty row")}.");
        }
    }

    private char DecimalMarkOf(Table table, TablePlan plan)
    {
        var columns = plan.Sources.Select(source => source.Column).ToList();
        var mark = table.Sheet is WorkbookSheet sheet ? sheet.DecimalMark
            : options.DecimalMark is { } chosen ? new DecimalMark(chosen)
            : Guess(columns) is { Doubt: null } sure ? sure
            : Guess([.. Enumerable.Range(0, table.Width).Where(column => !table.Shape.IsPeriodColumn(column) || table.Shape.RunsAcross)]);
        if (mark.Warning is { } doubt)
        {
            warn(doubt);
        }

        guesses.DecimalMark = mark.Mark;
        return mark.Mark;

        DecimalMark Guess(List<int> among) => DecimalMark.Guess(table.Sample.SelectMany(row => among.Select(row.Text)), guesses.Separator);
    }

    /// <summary>All that might say what the values are. Headings of fields that are not read would mislead.</summary>
    private string WordsAbout(Table table, TablePlan plan) => string.Join(
        '\n', [.. table.Head.SelectMany(row => row.Cells).Except(plan.Fields), plan.Field, table.Sheet.Name, File.Replace('_', ' ')]);

    private void DropEmptySeries(Block block)
    {
        var empty = block.Series.FindAll(series => series.Count == 0);
        if (empty.Count == block.Series.Count)
        {
            throw new InputException($"{File} has periods but no values. If its cells are formulas, let them calculate and save it again.");
        }

        block.Series.RemoveAll(empty.ToHashSet().Contains);
        if (empty.FindAll(series => !series.Name.StartsWith("Column ", StringComparison.Ordinal)) is [_, ..] named)
        {
            warn($"Left out because they have no values: {Sentences.List(named.Select(series => series.Name))}.");
        }
    }

    /// <returns>False if a value is impossible for its kind.</returns>
    private bool Convert(Block block, ValueKind kind)
    {
        var zeros = new List<string>();
        var isPossible = true;
        foreach (var series in block.Series)
        {
            var values = series.Values.AsSpan();
            if (kind == ValueKind.Prices && values.IndexOf(0) is >= 0 and var first)
            {
                zeros.Add($"{series.Name} on {block.Label(first)}{(values.Count(0) > 1 ? $" and {values.Count(0) - 1} more" : "")}");
            }

            var isInPercent = kind == ValueKind.Percent && options.Values is null && !series.HasPercentSigns;
            foreach (ref var value in values)
            {
                value = isInPercent ? BlockReader.FromPercent(value)
                    : kind == ValueKind.Log ? double.ExpM1(value)
                    : kind == ValueKind.Prices && value == 0 ? double.NaN : value;
                isPossible &= !(value < (kind == ValueKind.Prices ? 0 : -1));
            }
        }

        if (zeros.Count > 0)
        {
            warn($"A price of 0 was read as no quote: {Sentences.List(zeros, joint: "; ")}.");
        }

        return isPossible;
    }

    private static (double Bare, double Signed, string Rule) FloorOf(ValueKind kind) => kind == ValueKind.Prices
        ? (0, 0, "is negative, and the values were read as prices. Correct it, or say that they are returns.")
        : (kind == ValueKind.Percent ? -100 : -1, -100, "is a loss of more than 100%. Correct it, or say that the values are of another kind.");

    private static List<RawRow> Preview(Table table, Header header)
    {
        var head = table.Head.TakeLast(PreviewRows / 2).Select(row =>
            RawRow.Of(row, row == table.Shape.PeriodRow || (!table.Shape.RunsAcross && header.Rows.Exists(heading => heading.Line == row.Line)) ? RowRole.Header : RowRole.Ignored));
        return [.. head.Concat(table.FirstRows.Select(row => RawRow.Of(row, RowRole.Values))).Take(PreviewRows)];
    }

    private static List<RawRow> FirstRows(ISheet sheet)
    {
        var rows = new List<RawRow>();
        using var reader = sheet.Open();
        while (rows.Count < PreviewRows && reader.Next())
        {
            rows.Add(RawRow.Of(reader, RowRole.Ignored));
        }

        return rows;
    }
}
