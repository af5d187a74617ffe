using System.Text;
using System.Text.Json;
using PMsMoea.Portfolios;
using PMsMoea.Portfolios.Models;

namespace PMsMoea.Files.Json;

/// <summary>The model file. Reading checks keys and types; whether the figures make sense is checked against a history.</summary>
public static class ModelJson
{
    public const int MaxBytes = 1024 * 1024;
    private const string Subject = "model";

    public static PortfolioModel Read(string json) => Read(Encoding.UTF8.GetBytes(json));

    /// <summary>Reads no further than the limit, so a wrong file of any size is refused at once.</summary>
    public static PortfolioModel Read(Stream stream)
    {
        var buffer = GC.AllocateUninitializedArray<byte>(MaxBytes + 1);
        return Read(buffer.AsMemory(0, stream.ReadAtLeast(buffer, buffer.Length, throwOnEndOfStream: false)));
    }

    public static PortfolioModel Read(ReadOnlyMemory<byte> bytes)
    {
        RefuseIfTooLarge(bytes.Length);
        var utf8 = JsonText.ToUtf8(bytes, Subject);
        if (utf8.Span.Trim(" \t\r\n"u8).IsEmpty)
        {
            throw new InputException("The model is empty. Write {} for the default model.");
        }

        try
        {
            using var document = JsonDocument.Parse(utf8);
            return ReadStored(document.RootElement);
        }
        catch (JsonException fault)
        {
            throw JsonText.Malformed(fault, Subject);
        }
    }

    /// <summary>Reads a model that is part of a larger request.</summary>
    public static PortfolioModel Read(JsonElement element)
    {
        RefuseIfTooLarge(System.Runtime.InteropServices.JsonMarshal.GetRawUtf8Value(element).Length);
        return ReadStored(element);
    }

    /// <summary>Defaults are written too, so that the file means the same to a release with other defaults.</summary>
    public static string Write(PortfolioModel model)
    {
        var indented = JsonText.Write(indented: true, writer => Write(writer, model));

        // Indentation alone must not make a model too large to read back.
        return Encoding.UTF8.GetString(indented.Length <= MaxBytes ? indented : JsonText.Write(indented: false, writer => Write(writer, model)));
    }

    public static void Write(Utf8JsonWriter writer, PortfolioModel model) => ModelParts.Write(writer, model);

    /// <summary>Reads the model of a result, which no size limit may lock out.</summary>
    internal static PortfolioModel ReadStored(JsonElement element) => ModelParts.Read(new JsonField(element, Subject));

    private static void RefuseIfTooLarge(int bytes)
    {
        if (bytes > MaxBytes)
        {
            throw new InputException("The model is larger than the limit of 1 MB. Check that it is the right file, or name fewer assets in it.");
        }
    }
}
