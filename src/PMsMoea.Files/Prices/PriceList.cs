using System.Globalization;
using System.Text.RegularExpressions;
using PMsMoea.Portfolios;
using PMsMoea.Portfolios.Models;

namespace PMsMoea.Files.Prices;

/// <summary>Prices and lot sizes, pasted as lines of an asset, its price and perhaps its lot.</summary>
public sealed partial record PriceList(IReadOnlyDictionary<string, double> Prices, IReadOnlyDictionary<string, int> Lots, IReadOnlyList<string> Warnings)
{
    public static PriceList Read(string text, IReadOnlyList<string> assets)
    {
        var (prices, lots, warnings) = (new Dictionary<string, double>(), new Dictionary<string, int>(), new List<string>());
        var index = new AssetIndex(assets);
        foreach (var cells in text.Split('\n').Select(line => Separator().Split(line.Trim())).Where(cells => cells[0].Length > 0))
        {
            if (index.Find(cells[0]) is not { } asset)
            {
                warnings.Add($"There is no asset named '{cells[0]}'.");
                continue;
            }

            prices[assets[asset]] = cells.Length > 1 && double.TryParse(cells[1], NumberStyles.Float, CultureInfo.InvariantCulture, out var price)
                ? price
                : throw new InputException($"'{cells[0]}' needs a price, such as 101.25.");
            if (cells.Length > 2 && int.TryParse(cells[2], CultureInfo.InvariantCulture, out var lot))
            {
                lots[assets[asset]] = lot;
            }
        }

        return new PriceList(prices, lots, warnings);
    }

    [GeneratedRegex("[\t;,]")]
    private static partial Regex Separator();
}
