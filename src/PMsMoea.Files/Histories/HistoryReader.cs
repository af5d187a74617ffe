using System.Globalization;
using System.Text;
using PMsMoea.Portfolios;
using PMsMoea.Portfolios.Histories;

namespace PMsMoea.Files.Histories;

/// <summary>Reads files of prices or returns into one history.</summary>
public static class HistoryReader
{
    /// <param name="progress">Called with the fraction read so far.</param>
    /// <exception cref="InputException">The files are wrong, ambiguous or past a limit.</exception>
    public static HistoryReading Read(
        IReadOnlyList<SourceFile> files, ReadOptions? options = null, Action<double>? progress = null, CancellationToken cancellation = default)
    {
        var lines = Encoding.UTF8.GetString(files[0].Bytes).Split('\n', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);
        var rows = lines.Select(line => line.Split(',')).ToArray();
        if (rows.Length < 3 || rows[0].Length < 2 || rows.Any(row => row.Length != rows[0].Length))
        {
            throw new InputException($"{files[0].Name} holds no table of prices or returns.");
        }

        var columns = Enumerable.Range(1, rows[0].Length - 1).Select(column => rows[1..].Select(row => Number(row[column])).ToArray()).ToArray();
        var dates = rows[1][0].Contains('-') ? rows[1..].Select(row => DateOnly.Parse(row[0], CultureInfo.InvariantCulture)).ToArray() : null;
        var values = options?.Values ?? (columns.Any(column => column.Any(value => value < 0)) ? ValueKind.Returns : ValueKind.Prices);
        int? perYear = dates is null ? null : (dates[1].DayNumber - dates[0].DayNumber) switch { < 5 => 252, < 10 => 52, _ => 12 };
        cancellation.ThrowIfCancellationRequested();
        progress?.Invoke(1);
        return new HistoryReading(new History(rows[0][1..], columns, values == ValueKind.Prices, dates, perYear), values, []);

        double Number(string text) => text.Length == 0 ? double.NaN
            : double.TryParse(text, CultureInfo.InvariantCulture, out var value) ? value : throw new InputException($"{files[0].Name}: '{text}' is not a number.");
    }
}
