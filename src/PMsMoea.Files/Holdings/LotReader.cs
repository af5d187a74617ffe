using PMsMoea.Files.Tables;
using PMsMoea.Portfolios;
using PMsMoea.Portfolios.Models;

namespace PMsMoea.Files.Holdings;

/// <summary>One row of a statement. Its weight is as written: a fraction or a percentage.</summary>
internal sealed record Lot(string Name, bool IsCash, double? Weight, double? Amount, double? Shares, double? Price, string? Sector);

/// <summary>Reads a statement's rows, without its totals and notes.</summary>
internal sealed class LotReader
{
    private readonly string _file;
    private readonly HoldingsTable _table;
    private readonly AssetIndex _assets;
    private readonly List<string> _warnings;
    private readonly char _mark;
    private readonly int? _amount;
    private readonly int? _shares;
    private readonly int? _price;

    public LotReader(string file, HoldingsTable table, AssetIndex assets, char? separator, char? decimalMark, List<string> warnings)
    {
        (_file, _table, _assets, _warnings) = (file, table, assets, warnings);
        (WeightColumn, _amount, _shares, _price) = (table.Weight, table.Amount, table.Shares, table.Price);
        if (table.Names.Count == 0)
        {
            throw table.Unclear("no column names the assets.");
        }

        var columns = new[] { WeightColumn, _amount, _shares, _price }.OfType<int>().Concat(table.Unheaded);
        var mark = decimalMark is { } known ? new DecimalMark(known) : DecimalMark.Guess(columns.SelectMany(table.Cells), separator);
        _mark = mark.Mark;
        if (mark.Warning is { } doubt)
        {
            warnings.Add(doubt);
        }

        if (WeightColumn is not null || _amount is not null || (_shares is not null && _price is not null))
        {
            return;
        }

        if (_shares is not null || _price is not null)
        {
            throw table.Unclear(_price is null ? "there are shares, but no prices to value them by." : "there are prices, but no shares.");
        }

        switch (table.Unheaded)
        {
            case [var only] when table.Cells(only).Any(HasCurrency):
                _amount = only;
                break;
            case [var only]:
                (WeightColumn, MayBeAmounts) = (only, !HasPercentSigns(only) && !table.Heading(only).Contains('%'));
                break;
            case [var first, var second] when HasPercentSigns(first) != HasPercentSigns(second) && table.Header is null:
                (WeightColumn, _amount) = HasPercentSigns(first) ? (first, second) : (second, first);
                break;
            case [var first, var second] when table.Header is null && !HasPercentSigns(first):
                (_shares, _price) = (first, second);
                warnings.Add("The two columns of numbers have no headings, and were read as shares and prices.");
                break;
            case [var first, var second, var third] when table.Rows.Count(row => Math.Abs((Peek(row, first) * Peek(row, second) / Peek(row, third)) - 1) < 0.01) * 2 > table.Rows.Count:
                (_shares, _price, _amount) = (first, second, third);
                break;
            default:
                throw table.Unclear("it is not clear which column holds the weights or amounts.");
        }
    }

    public int? WeightColumn { get; }

    /// <summary>Nothing says what the one column of numbers is, so its total must.</summary>
    public bool MayBeAmounts { get; }

    public bool HasPercentSigns(int column) => _table.Cells(column).Any(cell => NumberText.TryParse(cell, _mark, out _, out var percent) && percent);

    public List<Lot> Read()
    {
        var lots = new List<Lot>();
        var valueless = new List<string>();
        var (sum, sinceSubtotal) = (0.0, 0.0);
        foreach (var row in _table.Rows.Where(row => row.ToString() != _table.Header?.ToString()))
        {
            var name = _table.Names.Select(row.Text).FirstOrDefault(cell => !Cell.IsMissing(cell) || _assets.Find(cell) is not null, "").TrimEnd(':', '=', ' ');
            var isAsset = _assets.Find(name) is not null;
            if (!isAsset && !row.Cells.Any(cell => cell.Any(char.IsDigit) && cell.Length < 24))
            {
                valueless.AddRange(row.Filled > 1 && name.Length is > 0 and < 40 && !Headings.IsSummary(name) ? [name] : []);
                continue;
            }

            var lot = ReadLot(row, name, isCash: !isAsset && (HoldingsHeadings.IsCash(name) || Descriptions(row).Any(HoldingsHeadings.IsCash)));
            if ((lot.Amount ?? lot.Weight) is not { } size)
            {
                valueless.AddRange((isAsset || row.Filled > 1) && name.Length > 0 && !Headings.IsSummary(name) ? [name] : []);
                continue;
            }

            var addsUp = lots.Count > 0 && (IsNear(size, sum) || IsNear(size, sinceSubtotal));

            // Total is also a company.
            var isTotal = isAsset
                ? addsUp && lots.Count > 1 && Headings.IsSummary(name) && row == _table.Rows.FindLast(HoldingsTable.HasNumbers)
                : row.Cells.Take(4).Any(Headings.IsSummary) || (addsUp && (name.Length == 0 || HoldingsHeadings.MayBeTotal(name)));
            if (isTotal)
            {
                if (!addsUp && lots.Count > 0)
                {
                    _warnings.Add($"Row {row.Line} states a total of {size:#,0.####}, but the rows above it add up to {sum:#,0.####}.");
                }

                sinceSubtotal = 0;
                continue;
            }

            lots.Add(name.Length > 0 ? lot : throw new InputException($"{_file}, row {row.Line}: the asset's name is missing. Fill it in, or remove the row.", "holdings"));
            (sum, sinceSubtotal) = (sum + size, sinceSubtotal + size);
        }

        if (valueless.Count > 0)
        {
            _warnings.Add($"Left out because they have no weight or value: {Sentences.List(valueless, most: 20)}.");
        }

        return lots;
    }

    private static bool HasCurrency(string cell) => Cell.IsNumber(cell) && cell.Any(c => (char.IsLetter(c) && c is not ('e' or 'E')) || NumberText.IsCurrency([c]));

    private static bool IsNear(double stated, double sum) => Math.Abs(stated - sum) <= 0.002 * Math.Abs(sum);

    /// <summary>Only cells that name the holding count: "Cash" under "Type" is the kind of account, and "USD" its currency.</summary>
    private IEnumerable<string> Descriptions(TextRow row) => _table.Names.Where(column => Headings.IsAboutIdentity(_table.Heading(column))).Select(row.Text);

    private Lot ReadLot(TextRow row, string name, bool isCash)
    {
        if (_table.Header is { } header && row.Cells.Skip(header.Count).FirstOrDefault(cell => Cell.IsNumber(cell)) is { } extra)
        {
            throw new InputException($"{_file}, row {row.Line}, {name}: {Cell.Quote(extra)} stands in a column with no heading. Put numbers that contain the separator in quotes.", "holdings");
        }

        // Shares and prices that only accompany a value need not be numbers.
        var needsShares = _amount is null && WeightColumn is null;
        var (shares, price) = (Number(_shares, needsShares), Number(_price, needsShares));
        var amount = Number(_amount, true) ?? (isCash ? shares * price ?? shares ?? price : shares * price);
        if (amount is null && shares is not (null or 0) && WeightColumn is null)
        {
            throw new InputException($"{_file}, row {row.Line}, {name}: there are shares, but no price or value. Fill one in.", "holdings");
        }

        var sector = _table.Sector is { } column && !Cell.IsMissing(row[column]) ? row.Text(column) : null;
        return new Lot(name, isCash, Number(WeightColumn, true), amount, shares, price, sector);

        double? Number(int? at, bool isNeeded) => at is not { } index || Cell.IsMissing(row[index]) ? null
            : NumberText.TryParse(row[index], _mark, out var value, out _) ? value
            : isNeeded ? throw new InputException($"{_file}, row {row.Line}, {name}: {Cell.Quote(row[index])} is not a number. Correct it.", "holdings") : null;
    }

    private double Peek(TextRow row, int column) => NumberText.TryParse(row[column], _mark, out var value, out _) ? value : double.NaN;
}
