using System.Globalization;
using System.Text;

namespace PMsMoea.Files.Holdings;

/// <summary>Reads current holdings from a file or a paste.</summary>
public static class HoldingsReader
{
    /// <param name="assets">The history's assets: they tell which column names them, and matched names take their spelling.</param>
    public static HoldingsReading Read(SourceFile file, IReadOnlyList<string>? assets = null)
    {
        var rows = Encoding.UTF8.GetString(file.Bytes).Split('\n').Select(line => line.Split(','))
            .Where(row => row.Length > 1 && double.TryParse(row[1], CultureInfo.InvariantCulture, out _));
        return new([.. rows.Select(row => new Position(assets?.FirstOrDefault(row[0].Equals) ?? row[0], double.Parse(row[1], CultureInfo.InvariantCulture)))], null, []);
    }
}
