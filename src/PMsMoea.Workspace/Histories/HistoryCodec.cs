using System.Runtime.InteropServices;
using System.Text;
using PMsMoea.Portfolios.Estimates;
using PMsMoea.Portfolios.Histories;

namespace PMsMoea.Workspace.Histories;

/// <summary>
/// A history as bytes, exact to the bit. Little-endian: a format byte, the counts of assets and rows, a prices flag,
/// the periods a year (0 if unknown), the names, a dates flag and any day numbers, then each asset's doubles.
/// Assumptions have a format byte of their own, the count of assets, and for each its name, return, volatility and
/// correlations with those before it.
/// </summary>
internal static class HistoryCodec
{
    private const byte Format = 1;
    private const byte AssumptionsFormat = 2;

    public static byte[] Write(History history)
    {
        using var header = new MemoryStream();
        using var writer = new BinaryWriter(header, Encoding.Default);
        if (history.Assumptions is { } assumed)
        {
            Write(writer, assumed);
            return header.ToArray();
        }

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
        return reader.ReadByte() switch
        {
            Format => ReadHistory(reader),
            AssumptionsFormat => new History(ReadAssumptions(reader)),
            _ => throw new InvalidDataException("This history was stored by a newer version of PMsMoea."),
        };
    }

    private static History ReadHistory(BinaryReader reader)
    {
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

    private static void Write(BinaryWriter writer, Assumptions assumed)
    {
        writer.Write(AssumptionsFormat);
        writer.Write(assumed.Assets.Count);
        foreach (var (asset, name) in assumed.Assets.Index())
        {
            writer.Write(name);
            writer.Write(assumed.Returns[asset]);
            writer.Write(assumed.Volatilities[asset]);
            for (var earlier = 0; earlier < asset; earlier++)
            {
                writer.Write(assumed.Correlation(asset, earlier));
            }
        }
    }

    private static Assumptions ReadAssumptions(BinaryReader reader)
    {
        var count = reader.ReadInt32();
        var (names, returns, volatilities, correlations) = (new string[count], new double[count], new double[count], new double[count][]);
        for (var asset = 0; asset < count; asset++)
        {
            (names[asset], returns[asset], volatilities[asset]) = (reader.ReadString(), reader.ReadDouble(), reader.ReadDouble());
            correlations[asset] = Repeat(asset, reader.ReadDouble);
        }

        return new Assumptions(names, returns, volatilities, correlations);
    }

    private static T[] Repeat<T>(int count, Func<T> next) => [.. Enumerable.Range(0, count).Select(_ => next())];
}
