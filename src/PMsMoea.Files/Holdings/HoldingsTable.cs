using PMsMoea.Files.Tables;
using PMsMoea.Portfolios;
using PMsMoea.Portfolios.Models;

namespace PMsMoea.Files.Holdings;

/// <summary>The rows of a statement under its header, and what each column is.</summary>
internal sealed class HoldingsTable
{
    private const int HeaderSearchRows = 200;
    private const int MostColumns = 200;

    private readonly string _file;

    private HoldingsTable(string file, TextRow? header, List<TextRow> rows, AssetIndex assets)
    {
        (_file, Header, Rows) = (file, header, rows);
        (Weight, Amount, Shares) = (Headed(HoldingsHeadings.Weight), Headed(HoldingsHeadings.Amount), Headed(HoldingsHeadings.Shares));
        Price = Headed(HoldingsHeadings.Price);
        (Sector, Currency) = (Headed(HoldingsHeadings.Sector, numeric: false), Headed(HoldingsHeadings.Currency, numeric: false));

        var columns = Enumerable.Range(0, Math.Min(rows.Max(row => row.Count), MostColumns)).Where(column => Cells(column).Any()).ToList();
        var free = columns.Except(new[] { Weight, Amount, Shares, Price, Sector, Currency }.OfType<int>()).ToList();
        Names = [.. free.Where(MayBeNames)
            .OrderByDescending(Matches)
            .ThenBy(column => Headings.IdentityRank(Heading(column)))
            .ThenByDescending(column => Cells(column).All(cell => DateText.StyleOf(cell) != DateStyle.Text))];
        Unheaded = [.. free.Except(Names).Where(column => !(column == 0 && Cells(0).Take(3).SequenceEqual(["1", "2", "3"])))];

        // With no header, a later column of words that recur is the sector.
        if (header is null && Names is [var names, var words] && words > names
            && Cells(words).Distinct().Count() < Cells(words).Count() && !Cells(words).All(cell => NumberText.IsCurrency(cell)))
        {
            Sector = words;
        }

        int Matches(int column) => Cells(column).Count(cell => assets.Find(cell) is not null);

        // Tickers may be numbers.
        bool MayBeNames(int column) => !IsNumeric(column) || Headings.IsAboutIdentity(Heading(column)) || Matches(column) * 2 > rows.Count
            || (column == columns[0] && !free.Exists(other => !IsNumeric(other) && Matches(other) >= Matches(column)));
    }

    public TextRow? Header { get; }

    public List<TextRow> Rows { get; }

    /// <summary>The columns that may name a row, the likeliest first.</summary>
    public List<int> Names { get; }

    /// <summary>Columns of numbers whose heading is missing or unknown.</summary>
    public List<int> Unheaded { get; }

    public int? Weight { get; }

    public int? Amount { get; }

    public int? Shares { get; }

    public int? Price { get; }

    public int? Sector { get; }

    public int? Currency { get; }

    /// <summary>Null if no row has a number.</summary>
    public static HoldingsTable? Find(string file, List<TextRow> rows, AssetIndex assets)
    {
        rows = Upright(rows, assets);
        var header = KnownHeader(rows);
        var body = header is null ? rows.SkipWhile(row => !HasNumbers(row) && !row.Cells.Any(cell => assets.Find(cell) is not null)).ToList() : rows[(rows.IndexOf(header) + 1)..];
        header ??= rows.Count > body.Count && rows[^(body.Count + 1)] is { Filled: >= 2 } above ? above : null;
        var own = body.TakeWhile(row => !IsAnotherHeader(row, header)).ToList();
        return own.Exists(HasNumbers) ? new HoldingsTable(file, header, own, assets) { Rest = body.ElementAtOrDefault(own.Count) } : null;
    }

    /// <summary>The header of a further table, such as transactions under the positions.</summary>
    public TextRow? Rest { get; private init; }

    public string Heading(int column) => Header?.Text(column) ?? "";

    public IEnumerable<string> Cells(int column) => Rows.Select(row => row.Text(column)).Where(cell => cell.Length > 0);

    public InputException Unclear(string what) => new($"{_file}: {what} Give the columns headings, such as Asset and Weight, Asset and Value, or Asset, Shares and Price.", "holdings");

    public static bool HasNumbers(TextRow row) => row.Cells.Any(cell => Cell.IsNumber(cell));

    private static int KnownHeadings(TextRow row) => row.Cells.Take(MostColumns).Count(HoldingsHeadings.IsKnown);

    /// <summary>The first row that heads names and something else; failing that, the one with the most known headings.</summary>
    private static TextRow? KnownHeader(List<TextRow> rows)
    {
        var candidates = rows.Take(HeaderSearchRows).Where(row => row.Filled >= 2 && !HasNumbers(row)).ToList();
        var best = candidates.Find(row => KnownHeadings(row) >= 2 && row.Cells.Any(Headings.IsAboutIdentity)) ?? candidates.MaxBy(KnownHeadings);

        // One known word is too little if rows of the same width come before it.
        return best is not null && KnownHeadings(best) is var known
            && (known >= 2 || (known == 1 && rows.TakeWhile(row => row != best).All(row => !HasNumbers(row) || row.Filled < best.Filled))) ? best : null;
    }

    private static bool IsAnotherHeader(TextRow row, TextRow? header) =>
        header is not null && row.Line > header.Line + 2 && !HasNumbers(row) && row.ToString() != header.ToString() && KnownHeadings(row) >= 2;

    /// <summary>Names across, with one row of numbers under them, become rows.</summary>
    private static List<TextRow> Upright(List<TextRow> rows, AssetIndex assets)
    {
        if (rows is not [.., var names, var numbers] || rows.Count > 4 || rows.SkipLast(2).Any(row => row.Filled > 1)
            || numbers.Cells.Skip(1).Any(cell => Cell.IsWords(cell)) || names.Cells.Skip(1).Any(HoldingsHeadings.IsKnown)
            || (names.Cells.Count(cell => assets.Find(cell) is not null) < 2 && (HasNumbers(names) || numbers.Cells.Count(cell => Cell.IsNumber(cell)) < 2)))
        {
            return rows;
        }

        return [.. Enumerable.Range(0, names.Count).Where(column => column > 0 || DateText.StyleOf(numbers[0]) != DateStyle.Text)
            .Select(column => new TextRow(numbers.Line, [names.Text(column), numbers.Text(column)]))];
    }

    private bool IsNumeric(int column) => Cells(column).Count(cell => Cell.IsNumber(cell)) is > 0 and var numbers && numbers >= Cells(column).Count(cell => Cell.IsWords(cell));

    private int? Headed(Words words, bool numeric = true) => Enumerable.Range(0, Math.Min(Header?.Count ?? 0, MostColumns))
        .Where(column => words.Has(Heading(column)) && (numeric ? Cells(column).Any(cell => Cell.IsNumber(cell)) : !IsNumeric(column)))
        .OrderBy(column => words.Rank(Heading(column))).Select(column => (int?)column).FirstOrDefault();
}
