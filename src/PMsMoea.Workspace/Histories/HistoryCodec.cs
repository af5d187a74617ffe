using System.Runtime.InteropServices;
using System.Text;
using PMsMoea.Portfolios.Histories;

namespace PMsMoea.Workspace.Histories;

/// <summary>
/// A history as bytes, exact to the bit. Little-endian: a format byte, the counts of assets and rows, a prices flag,
/// the periods a year (0 if unknown), the names, a dates flag and any day numbers, then each asset's doubles.
/// </summary>
internal static class HistoryCodec
{
    private const byte Format = 1;

    public static byte[] Write(History history)
    {
        using var header = new MemoryStream();
        using var writer = new BinaryWriter(header, Encoding.Default);
        writer.Write(Format);
        writer.Write(history.Assets.Count);
        writer.Write(history.Rows);
        writer.Write(history.HoldsPrices);
        writer.Write(history.PeriodsPerYear ?? 0);
        foreach (var name in history.Assets)
        {
            writer.Write(name);
        }

        writer.Write(history.Dates is not null);
        foreach (var date in history.Dates ?? [])
        {
            writer.Write(date.DayNumber);
        }

        var columnBytes = history.Rows * sizeof(double);
        var bytes = new byte[header.Length + ((long)history.Assets.Count * columnBytes)];
        header.ToArray().CopyTo(bytes, 0);
        for (var asset = 0; asset < history.Assets.Count; asset++)
        {
            MemoryMarshal.AsBytes(history.Column(asset)).CopyTo(bytes.AsSpan((int)header.Length + (asset * columnBytes)));
        }

        return bytes;
    }

    public static History Read(byte[] bytes)
    {
        using var reader = new BinaryReader(new MemoryStream(bytes));
        if (reader.ReadByte() != Format)
        {
            throw new InvalidDataException("This history was stored by a newer version of PMsMoea.");
        }

        var (assets, rows, holdsPrices, periodsPerYear) = (reader.ReadInt32(), reader.ReadInt32(), reader.ReadBoolean(), reader.ReadInt32());
        var names = Repeat(assets, reader.ReadString);
        var dates = reader.ReadBoolean() ? Repeat(rows, () => DateOnly.FromDayNumber(reader.ReadInt32())) : null;
        var columns = Repeat(assets, () => new double[rows]);
        foreach (var column in columns)
        {
            reader.ReadExactly(MemoryMarshal.AsBytes(column.AsSpan()));
        }

        return new History(names, columns, holdsPrices, dates, periodsPerYear == 0 ? null : periodsPerYear);
    }

    private static T[] Repeat<T>(int count, Func<T> next) => [.. Enumerable.Range(0, count).Select(_ => next())];
}
