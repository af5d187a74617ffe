using PMsMoea.Files.Histories;
using PMsMoea.Files.Tables;
using PMsMoea.Portfolios;

namespace PMsMoea.Files.Holdings;

/// <summary>One row of a statement. Its weight is as written: a fraction or a percentage.</summary>
/// <param name="Name">The history's, if the row names one of its assets.</param>
internal sealed record Lot(TextRow Row, string Name, bool IsAsset, bool IsCash)
{
    public double? Weight { get; init; }

    /// <summary>In the portfolio's currency, where the statement says how.</summary>
    public double? Amount { get; init; }

    /// <summary>The amount before any conversion, which is what subtotals add up.</summary>
    public double? Written { get; init; }

    public double? Shares { get; init; }

    public double? Price { get; init; }

    public string? Sector { get; init; }

    public string? Account { get; init; }

    public string? Currency { get; init; }

    /// <summary>Its other names, such as a company's and an ISIN.</summary>
    public IReadOnlyList<string> Descriptions { get; init; } = [];

    /// <summary>Whether the first of those stands under a heading that says so.</summary>
    public bool IsDescribed { get; init; }

    /// <summary>Whether the user said what the row is.</summary>
    public bool IsConfirmed { get; init; }

    public double? Size => Written ?? Weight;
}

/// <summary>Reads a table's rows, and tells positions from totals by their labels and by what they add up to.</summary>
internal sealed class LotReader(StatementTable table, NameMatcher names, Corrections corrections, List<string> warnings)
{
    // Rows rounded one by one may miss their total by this share of it.
    private const double TotalTolerance = 0.002;
    private const int LongestNumber = 24;
    private const int LongestName = 40;
    private const int MostStarts = 200;

    private readonly FigureRoles _roles = table.Figures;
    private readonly List<Lot> _lots = [];
    private readonly List<Lot> _valueless = [];

    // The sum of the lots so far at each place where a group may start: the top, a caption or a total.
    private readonly List<double> _starts = [0];
    private double _sum;
    private int _lineOfLastTotal;
    private Lot? _lastTotal;

    public List<Lot> Read()
    {
        var rows = table.Section.Rows.FindAll(row => corrections.Of(row) != RowRole.Ignored);
        var last = rows.FindLast(Section.HasNumbers);
        var detail = table.Columns.Find(column => column.Cells.Contains("Lot", StringComparer.OrdinalIgnoreCase) && column.Cells.Contains("Summary", StringComparer.OrdinalIgnoreCase));
        foreach (var row in rows.Where(row => detail is null || !row.Text(detail.Index).Equals("Lot", StringComparison.OrdinalIgnoreCase)))
        {
            var lot = Named(row);
            var isHeader = row.ToString() == table.Section.Header?.ToString();
            if (isHeader || (!lot.IsAsset && IsNote(row)))
            {
                _valueless.AddRange(!isHeader && IsFullRow(row) && lot.Name.Length < LongestName ? [lot] : []);
                StartGroup();
            }
            else if (WithFigures(lot) is var read && read.Size is not { } size)
            {
                _valueless.AddRange(lot.IsAsset || IsFullRow(row) ? [read] : []);
            }
            else if (corrections.Of(row) is null && IsTotal(read, size, row == last))
            {
                CheckTotal(read, size);
            }
            else
            {
                Add(read.Name.Length > 0 ? read : throw Fault(row, null, "the asset's name is missing. Fill it in, or remove the row."));
            }
        }

        if (_valueless.Find(lot => lot.Shares is not (null or 0) && _roles.Weight is null && !StatementTable.IsLabelledTotal(lot.Row)) is { } unpriced)
        {
            throw Fault(unpriced.Row, unpriced.Name, "there are shares, but no price or value. Fill one in, or leave the row out.");
        }

        if (_valueless.Select(lot => lot.Name).Where(name => name.Length > 0 && !Headings.IsSummary(name)).ToList() is [_, ..] valueless)
        {
            warnings.Add($"Left out because they have no weight or value: {Sentences.List(valueless, most: 20)}.");
        }

        return [.. _lots.Where((_, index) => !HeadsItsGroup(index))];
    }

    private static bool IsNear(double stated, double sum) => Math.Abs(stated - sum) <= TotalTolerance * Math.Abs(sum);

    /// <summary>A slip such as 0.l has digits too, and must be refused rather than passed over.</summary>
    private static bool IsNote(TextRow row) => row.Filled == 1 ? !Section.HasNumbers(row) : !row.Cells.Any(cell => cell.Length < LongestNumber && cell.Any(char.IsDigit));

    /// <summary>Captions and the marks that end a section are shorter.</summary>
    private bool IsFullRow(TextRow row) => row.Filled > 1 && row.Count * 2 > table.Section.Width;

    private void Add(Lot lot)
    {
        _lots.Add(lot);
        _sum += lot.Size!.Value;
    }

    private void StartGroup() => _starts.Add(_sum);

    private bool AddsUp(double size) => _starts.TakeLast(MostStarts).Prepend(0).Any(start => start != _sum && IsNear(size, _sum - start));

    /// <summary>Among rows with shares and prices, one without them is no position, in whatever language it is labelled.</summary>
    private bool IsUnpriced(Lot lot) => _roles.IsPriced && lot is { IsAsset: false, IsCash: false, Price: null } && (lot.Shares is null || _roles.Price is not null);

    private bool IsTotal(Lot lot, double size, bool isLast)
    {
        // Total is also a company.
        if (lot.IsAsset)
        {
            return isLast && _lots.Count > 1 && Headings.IsSummary(lot.Name) && AddsUp(size);
        }

        var maySaySo = lot.Row.Cells.Any(HoldingsHeadings.MayBeTotal) && !(lot.Shares is not null && lot.Price is not null);
        return StatementTable.IsLabelledTotal(lot.Row) || (AddsUp(size) ? maySaySo || lot.Name.Length == 0 || IsUnpriced(lot) : maySaySo && IsUnpriced(lot) && lot.Shares is null);
    }

    private void CheckTotal(Lot total, double size)
    {
        // A total straight after another restates it, perhaps in another currency.
        var restates = _lots.Count == 0 || _lots[^1].Row.Line < _lineOfLastTotal;
        if (restates && _roles.CurrencyQuestion is not null && _lastTotal is { Currency: { } local, Size: { } before and not 0 } && total.Currency is { } home && home != local)
        {
            Convert(local, home, size / before);
        }

        if (!AddsUp(size) && !Mend(size) && !restates && !IsNear(size, _lots.Sum(lot => lot.Amount ?? 0)))
        {
            warnings.Add($"Row {total.Row.Line} states a total of {size:#,0.####}, but the rows above it add up to {_sum - _starts.MinBy(start => Math.Abs(_sum - start - size)):#,0.####}.");
        }

        (_lineOfLastTotal, _lastTotal) = (total.Row.Line, total);
        StartGroup();
    }

    private void Convert(string local, string home, double rate)
    {
        foreach (var (index, lot) in _lots.Index().Where(each => each.Item.Currency == local).ToList())
        {
            _lots[index] = lot with { Amount = lot.Amount * rate, Price = lot.Price * rate, Currency = home };
        }

        warnings.Add($"Values in {local} were converted at {rate:G5} {home} each, as the totals in both currencies imply.");
    }

    /// <summary>A row whose cells have slipped sideways has no value in its place. The total shows which of its numbers that is.</summary>
    private bool Mend(double total)
    {
        var suspects = _lots.Concat(_valueless).Where(lot => lot.Row.Line > _lineOfLastTotal && _roles.Value is { } value && Cell.IsMissing(lot.Row[value.Index])).ToList();
        if (suspects is not [var slipped] || _roles.IsInverse is not null)
        {
            return false;
        }

        var missing = total - (_sum - _starts[^1] - (slipped.Size ?? 0));
        if (slipped.Row.Cells.Select(cell => Rounded.Parse(cell, table.Mark.Mark)).FirstOrDefault(number => IsNear(number.Value, missing)) is not { Value: not 0 and var amount })
        {
            return false;
        }

        _sum -= _lots.Remove(slipped) ? slipped.Size!.Value : 0;
        _valueless.Remove(slipped);
        Add(slipped with { Amount = amount, Written = amount, Weight = null, Shares = null, Price = null });
        warnings.Add($"Row {slipped.Row.Line}, {slipped.Name}, is out of line with the headings. Its value was taken as {amount:#,0.##}, which the total below it confirms.");
        return true;
    }

    /// <summary>Some reports put a group's total above its rows.</summary>
    private bool HeadsItsGroup(int index)
    {
        var (head, sum) = (_lots[index], 0.0);
        return (IsUnpriced(head) || (head is { IsAsset: false, Shares: null } && HoldingsHeadings.MayBeTotal(head.Name))) && corrections.Of(head.Row) is null
            && _lots.Skip(index + 1).Where(lot => !IsUnpriced(lot)).Any(lot => IsNear(head.Size!.Value, sum += lot.Size!.Value));
    }

    private Lot Named(TextRow row)
    {
        var identities = table.Identities.Select(column => row.Text(column.Index).TrimEnd(':', '=', ' ')).Where(cell => cell.Length > 0).ToList();
        var written = identities.Concat(table.Names.Select(column => row.Text(column.Index))).FirstOrDefault(cell => !Cell.IsMissing(cell), "");

        // A mapping of the company's name tells it from another with the same ticker, so it goes before the ticker.
        var asset = identities.Skip(1).Where(cell => cell.Contains(' ')).Select(names.Mapped).Concat(identities.Select(names.Find)).FirstOrDefault(found => found is not null);
        var words = table.Names.Select(column => row.Text(column.Index)).Prepend(table[ColumnRole.Sector] is { } sector ? row.Text(sector.Index) : "");
        var isCash = corrections.Of(row) is { } said ? said == RowRole.Cash
            : asset is null && !names.Knows(written) && (identities.Append(written).Any(HoldingsHeadings.IsCash) || words.Any(HoldingsHeadings.IsCashFund));
        return new Lot(row, asset ?? written, asset is not null || names.Knows(written), isCash)
        {
            IsDescribed = identities.Count > 1,
            IsConfirmed = corrections.Of(row) is not null,
            Descriptions = [.. identities.Concat(table.Names.Except(table.Identities).Select(column => row.Text(column.Index))).Where(cell => !Cell.IsMissing(cell))],
        };
    }

    private Lot WithFigures(Lot lot)
    {
        var row = lot.Row;
        if (table.Section.Header is { } header && row.Cells.Skip(header.Count).FirstOrDefault(cell => Cell.IsNumber(cell)) is { } extra)
        {
            throw Fault(row, lot.Name, $"{Cell.Quote(extra)} stands in a column with no heading. Put numbers that contain the separator in quotes.");
        }

        // Shares and prices that only accompany a value need not be numbers, and neither need the cells of a note.
        var isPosition = lot.IsAsset || IsFullRow(row);
        var needsShares = _roles.Value is null && _roles.Weight is null && isPosition;
        var (shares, price) = (Number(_roles.Shares, needsShares), Number(_roles.Price, needsShares));
        var written = Number(_roles.Value, isPosition) ?? (lot.IsCash && _roles.Shares is not null ? shares * price ?? shares ?? price : shares * price);
        var rate = _roles.IsInverse is null ? 1 : Number(_roles.Rate, isPosition) is > 0 and var given ? given : 1;
        var isShort = table.Columns.Exists(column => row.Text(column.Index).ToUpperInvariant() is "SHORT" or "S" && HoldingsHeadings.Side.Has(column.Heading));
        return lot with
        {
            Weight = Signed(Number(_roles.Weight, isPosition)),
            Written = Signed(written),
            Amount = Signed(_roles.IsInverse == true ? written / rate : written * rate),
            Shares = Signed(shares),
            Price = _roles.IsInverse == true ? price / rate : price * rate,
            Sector = Text(ColumnRole.Sector),
            Currency = Text(ColumnRole.Currency),
            Account = Text(ColumnRole.Account),
        };

        // Some brokers write a short position's value with no sign, and show it only in the shares or in words.
        double? Signed(double? number) => number is { } size && (isShort || (shares < 0 && !lot.IsCash)) ? -Math.Abs(size) : number;

        string? Text(ColumnRole role) => table[role] is { } column && !Cell.IsMissing(row[column.Index]) ? row.Text(column.Index) : null;

        double? Number(StatementColumn? column, bool isNeeded) => column is null || Cell.IsMissing(row[column.Index]) ? null
            : NumberText.TryParse(row[column.Index], table.Mark.Mark, out var value, out _) ? value
            : isNeeded ? throw Fault(row, lot.Name, $"{Cell.Quote(row[column.Index])} is not a number. Correct it.") : null;
    }

    private InputException Fault(TextRow row, string? name, string fault) => new($"{table.File}, row {row.Line}{(name is null ? "" : $", {name}")}: {fault}", "holdings");
}
