using System.Buffers;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using PMsMoea.Portfolios;

namespace PMsMoea.Files.Json;

/// <summary>The bytes of a JSON file, as editors and shells save them.</summary>
internal static class JsonText
{
    public static byte[] Write(bool indented, Action<Utf8JsonWriter> write)
    {
        // These files are never embedded in a page, so "S&P 500" can stay readable.
        var options = new JsonWriterOptions { Indented = indented, NewLine = "\n", Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };
        var buffer = new ArrayBufferWriter<byte>();
        using (var writer = new Utf8JsonWriter(buffer, options))
        {
            write(writer);
        }

        return buffer.WrittenSpan.ToArray();
    }

    /// <summary>UTF-8 without a byte-order mark. Windows PowerShell redirects output as UTF-16.</summary>
    public static ReadOnlyMemory<byte> ToUtf8(ReadOnlyMemory<byte> bytes, string subject)
    {
        var utf8 = bytes.Span switch
        {
            [0xEF, 0xBB, 0xBF, ..] => bytes[3..],
            [0xFF, 0xFE, ..] => Recode(Encoding.Unicode, bytes[2..]),
            [0xFE, 0xFF, ..] => Recode(Encoding.BigEndianUnicode, bytes[2..]),
            [not 0, 0, ..] => Recode(Encoding.Unicode, bytes),
            [0, not 0, ..] => Recode(Encoding.BigEndianUnicode, bytes),
            _ => bytes,
        };
        return System.Text.Unicode.Utf8.IsValid(utf8.Span)
            ? utf8
            : throw new InputException($"The {subject} is not UTF-8 or UTF-16 text. Check that it is the right file, and save it as UTF-8.");
    }

    public static InputException Malformed(JsonException fault, string subject) => new(
        $"The {subject} is not valid JSON at line {fault.LineNumber + 1}, column {fault.BytePositionInLine + 1}. "
        + "Look there for a missing or extra comma, quote or bracket.");

    /// <summary>JSON has no spelling for an infinity, so that is null too.</summary>
    public static void WriteNumberOrNull(this Utf8JsonWriter writer, string key, double? value)
    {
        if (value is { } number && double.IsFinite(number))
        {
            writer.WriteNumber(key, number);
        }
        else
        {
            writer.WriteNull(key);
        }
    }

    public static void WriteIfSet(this Utf8JsonWriter writer, string key, double? value)
    {
        if (value is { } number)
        {
            writer.WriteNumber(key, number);
        }
    }

    public static void WriteIfSet(this Utf8JsonWriter writer, string key, DateOnly? value)
    {
        if (value is { } date)
        {
            writer.WriteString(key, date.ToString("O"));
        }
    }

    public static void WriteIfSet(this Utf8JsonWriter writer, string key, IReadOnlyDictionary<string, double>? numbers)
    {
        if (numbers is null)
        {
            return;
        }

        writer.WriteStartObject(key);
        foreach (var (name, number) in numbers)
        {
            writer.WriteNumber(name, number);
        }

        writer.WriteEndObject();
    }

    public static void WriteTexts(this Utf8JsonWriter writer, string key, IEnumerable<string> texts) => writer.WriteList(key, texts, writer.WriteStringValue);

    public static void WriteNumbers(this Utf8JsonWriter writer, string key, IEnumerable<double> numbers) => writer.WriteList(key, numbers, writer.WriteNumberValue);

    public static void WriteObjects<T>(this Utf8JsonWriter writer, string key, IEnumerable<T> items, Action<T> writeMembers) => writer.WriteList(key, items, item =>
    {
        writer.WriteStartObject();
        writeMembers(item);
        writer.WriteEndObject();
    });

    private static void WriteList<T>(this Utf8JsonWriter writer, string key, IEnumerable<T> items, Action<T> write)
    {
        writer.WriteStartArray(key);
        foreach (var item in items)
        {
            write(item);
        }

        writer.WriteEndArray();
    }

    private static byte[] Recode(Encoding from, ReadOnlyMemory<byte> bytes) => Encoding.UTF8.GetBytes(from.GetString(bytes.Span));
}
