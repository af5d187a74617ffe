using PMsMoea.Files.Tables;
using PMsMoea.Portfolios;
using PMsMoea.Portfolios.Histories;
using PMsMoea.Portfolios.Models;

namespace PMsMoea.Files.Holdings;

/// <summary>Reads current holdings from a file or a paste: weights, percentages, amounts, or shares and prices.</summary>
public static class HoldingsReader
{
    private const int MostRows = 4 * History.MostAssets;
    private const int MostCells = 1_000_000;

    /// <summary>How far rounded weights may total over the whole, or differ from the amounts beside them.</summary>
    private const double Rounding = 0.006;

    /// <param name="assets">The history's assets: they tell which column holds the names, and matched names take their spelling.</param>
    /// <exception cref="InputException">The file is wrong or unclear. A name that matches no asset is no fault here.</exception>
    public static HoldingsReading Read(SourceFile file, IReadOnlyList<string>? assets = null)
    {
        assets ??= [];
        var index = new AssetIndex(assets);
        var warnings = new List<string>();
        var (sheet, table) = FindTable(file, index, warnings);
        var reader = new LotReader(file.Name, table, index, (sheet as TextSheet)?.Separator, (sheet as WorkbookSheet)?.DecimalMark.Mark, warnings);
        var lots = reader.Read();
        if (lots.Count == 0)
        {
            throw table.Unclear("no row has both a name and a number.");
        }

        var (weighed, total) = Weigh(file.Name, lots, table, reader, warnings);
        var positions = weighed.Where(lot => !lot.IsCash)
            .GroupBy(lot => index.Find(lot.Name) is { } asset ? assets[asset] : AssetName.Key(lot.Name))
            .Select(same => Together(index.Find(same.First().Name) is null ? same.First().Name : same.Key, [.. same]))
            .ToList();
        if (positions.Find(position => position.Weight < -1e-12) is { } sold)
        {
            throw new InputException($"{file.Name}: {sold.Name} is held short, and a portfolio here holds no short positions. Remove it.", "holdings");
        }

        // Debts, and weights rounded upwards, leave the positions at more than the whole.
        var invested = positions.Sum(position => position.Weight);
        if (invested > 1 + 1e-9)
        {
            warnings.Add($"The positions total {invested:0.00%}, {(lots.Exists(lot => lot.IsCash && (lot.Amount ?? lot.Weight) < 0) ? "because cash is negative" : "through rounding")}, and were scaled to 100%.");
            positions = positions.ConvertAll(position => position with { Weight = position.Weight / invested });
        }

        return new HoldingsReading(positions.ConvertAll(position => position with { Weight = Math.Max(position.Weight, 0) }), total, warnings);
    }

    /// <summary>Of a workbook's sheets, the one that names the most assets.</summary>
    private static (ISheet Sheet, HoldingsTable Table) FindTable(SourceFile file, AssetIndex assets, List<string> warnings)
    {
        var documents = Unpacker.Unpack([file]);
        if (documents is not [var document])
        {
            throw new InputException($"{file.Name} holds {documents.Count} files. Unpack it, and choose the one with the holdings.", "holdings");
        }

        try
        {
            IReadOnlyList<ISheet> sheets = document.IsWorkbook ? WorkbookSheet.Load(document, null, default) : [new TextSheet(document, null, null)];
            var found = sheets.Select(sheet => (Sheet: sheet, Table: HoldingsTable.Find(file.Name, Rows(file.Name, sheet), assets)!)).Where(each => each.Table is not null)
                .OrderByDescending(each => each.Table.Names.Take(1).SelectMany(each.Table.Cells).Distinct().Count(name => assets.Find(name) is not null))
                .ThenByDescending(each => each.Table.Header is not null).ToList();
            if (found.Count == 0)
            {
                throw new InputException($"{file.Name} holds no positions. Write each asset on a row of its own, with its weight or value beside it.", "holdings");
            }

            warnings.AddRange(found.Count > 1 ? [$"Of {sheets.Count} sheets, {Cell.Quote(found[0].Sheet.Name)} was read."] : []);
            warnings.AddRange(found[0].Table.Rest is { } rest ? [$"Another table starts in row {rest.Line}, and was left out."] : []);
            return found[0];
        }
        catch (Exception damage) when (document.IsInZip && Unpacker.IsDamage(damage))
        {
            throw Unpacker.Damaged(file.Name);
        }
    }

    private static List<TextRow> Rows(string file, ISheet sheet)
    {
        var rows = new List<TextRow>();
        using var reader = sheet.Open();
        for (var cells = 0; reader.Next(); cells += reader.Count)
        {
            if (rows.Count >= MostRows || cells > MostCells)
            {
                throw new InputException($"{file} is too large for a list of holdings: the limit is {MostRows:N0} rows. Is it a history?", "holdings");
            }

            if (!TextRow.IsBlank(reader))
            {
                rows.Add(TextRow.Copy(reader));
            }
        }

        return rows;
    }

    /// <summary>Gives each lot its fraction of the whole, and finds the value of that whole if there are amounts.</summary>
    private static (List<Lot> Lots, double? Total) Weigh(string file, List<Lot> lots, HoldingsTable table, LotReader reader, List<string> warnings)
    {
        var stated = lots.Sum(lot => lot.Weight ?? 0);
        if (reader.MayBeAmounts && stated > 100 * (1 + Rounding))
        {
            warnings.Add($"The numbers total {stated:#,0.##}, so they were read as amounts of money. If they are shares, add a column of prices.");
            return ByAmount(file, lots.ConvertAll(lot => lot with { Amount = lot.Weight }));
        }

        var hasAmounts = lots.TrueForAll(lot => lot.Amount is not null);
        if (reader.WeightColumn is not { } column || (hasAmounts && lots.Exists(lot => lot.Weight is null)))
        {
            if (table.Currency is { } currency && table.Cells(currency).Where(cell => NumberText.IsCurrency(cell)).Distinct().ToList() is [_, _, ..] currencies)
            {
                warnings.Add($"The positions are in {Sentences.List(currencies)}, and their values were added up as they stand. Check that the values are in one currency.");
            }

            return ByAmount(file, lots);
        }

        if (lots.Find(lot => lot.Weight is null) is { } unweighed)
        {
            throw new InputException($"{file}: {unweighed.Name} has a value but no weight. Fill it in.", "holdings");
        }

        // 0.6 and 0.6 are too much, not 1.2% in all.
        var inPercent = reader.HasPercentSigns(column) || (stated > 1 + Rounding && (stated > 50 || lots.Exists(lot => lot.Weight > 1) || table.Heading(column).Contains('%')));
        var whole = inPercent ? 100 : 1;
        if (stated / whole > 1 + Rounding)
        {
            throw new InputException($"{file}: the weights total {stated / whole:0.##%}, and may total at most 100%. Correct them, or give amounts under the heading Value.", "holdings");
        }

        if (reader.MayBeAmounts && inPercent && stated < 100 * (1 - Rounding))
        {
            warnings.Add($"The numbers total {stated:0.##}, and were read as percentages. If they are amounts, put the heading Value above them.");
        }

        var weighed = lots.ConvertAll(lot => lot with { Weight = lot.Weight / whole });
        var total = hasAmounts && stated > 0 ? lots.Sum(lot => lot.Amount!.Value) * (stated / whole > 1 - Rounding ? 1 : whole / stated) : 0;
        if (total > 0 && weighed.TrueForAll(lot => Math.Abs((lot.Amount!.Value / total) - lot.Weight!.Value) < Rounding))
        {
            // The amounts are the same weights, unrounded.
            return (lots.ConvertAll(lot => lot with { Weight = lot.Amount / total }), total);
        }

        warnings.AddRange(total > 0 ? ["The weights and the values disagree, and the weights were used."] : []);
        return (weighed, null);
    }

    private static (List<Lot> Lots, double? Total) ByAmount(string file, List<Lot> lots)
    {
        var total = lots.Sum(lot => lot.Amount ?? 0);
        return total > 0 && double.IsFinite(total)
            ? (lots.ConvertAll(lot => lot with { Weight = lot.Amount / total }), total)
            : throw new InputException($"{file}: the values total {total:#,0.##}, and must total more than 0. Correct them.", "holdings");
    }

    private static Position Together(string name, List<Lot> lots) => new(
        name,
        lots.Sum(lot => lot.Weight ?? 0),
        lots.TrueForAll(lot => lot.Amount is not null) ? lots.Sum(lot => lot.Amount) : null,
        lots.TrueForAll(lot => lot.Shares is not null) ? lots.Sum(lot => lot.Shares) : null,
        lots.LastOrDefault(lot => lot.Price > 0)?.Price,
        lots.Select(lot => lot.Sector).FirstOrDefault(sector => sector is not null));
}
