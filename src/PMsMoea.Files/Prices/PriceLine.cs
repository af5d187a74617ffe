using System.Text.RegularExpressions;
using PMsMoea.Files.Tables;
using PMsMoea.Portfolios;
using PMsMoea.Portfolios.Models;

namespace PMsMoea.Files.Prices;

/// <summary>A pasted line that starts with a known asset. <paramref name="Cells"/> are what follows its name.</summary>
internal sealed record PriceLine(string Asset, char Separator, string[] Cells)
{
    private const int Longest = 400;

    /// <summary>A name may hold commas and spaces itself, so the longest name that fits is taken.</summary>
    public static PriceLine? Parse(string line, IReadOnlyList<string> assets, AssetIndex index)
    {
        if (line.Length > Longest)
        {
            return null;
        }

        // Names match without their spaces, but never across a tab.
        int? Find(string name) => name.TrimEnd().Contains('\t') ? null : index.Find(Cell.Text(Cell.Clean(name)));

        if (Find(line.TrimEnd(';', ',')) is { } unpriced)
        {
            return new PriceLine(assets[unpriced], ',', [""]);
        }

        foreach (var separator in line.Contains('\t') ? "\t" : line.Contains(';') ? ";" : ", ")
        {
            var cells = Regex.Matches(line, $"(\"[^\"]*\"|[^{separator}])+");
            for (var named = cells.Count - 1; named > 0; named--)
            {
                if (Find(line[..(cells[named].Index - 1)]) is { } asset)
                {
                    // An empty cell after the name is a missing price: the lot must not take its place.
                    var skipsACell = separator != ' ' && line[cells[named].Index - 2] == separator;
                    return new PriceLine(assets[asset], separator, skipsACell ? [""] : [.. cells.Skip(named).Select(cell => Cell.Text(Cell.Clean(cell.ValueSpan)))]);
                }
            }
        }

        return null;
    }

    public (double Price, int? Lot) Figures(char decimalMark)
    {
        if (Cells.Length > 2)
        {
            throw new InputException($"The line of {Asset} has more than a price and a lot. Remove the rest, and any thousands marks.");
        }

        var price = Positive(Cells[0], decimalMark) ?? throw new InputException($"The price of {Asset} is {Cell.Quote(Cells[0])}. Give a number above 0, such as 101{decimalMark}25.");
        if (Cells is not [_, { Length: > 0 } lot])
        {
            return (price, null);
        }

        return Positive(lot, decimalMark) is { } shares and <= int.MaxValue && double.IsInteger(shares)
            ? (price, (int)shares)
            : throw new InputException($"The lot of {Asset} is {Cell.Quote(lot)}. Give a whole number of shares, such as 100.");
    }

    private static double? Positive(string cell, char decimalMark) =>
        NumberText.TryParse(cell, decimalMark, out var value, out var isPercent) && value > 0 && !isPercent ? value : null;
}
