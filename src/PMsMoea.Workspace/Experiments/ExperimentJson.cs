using System.Text.Json;
using System.Text.Json.Serialization;
using PMsMoea.Engine;
using PMsMoea.Files.Json;
using PMsMoea.Portfolios.Models;

namespace PMsMoea.Workspace.Experiments;

/// <summary>Plans and results as they are stored, so the names of their properties must stay readable by every later release.</summary>
internal static class ExperimentJson
{
    private static readonly JsonSerializerOptions Options = new(JsonSerializerDefaults.Web)
    {
        DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
        Converters = { new AlgorithmByName(), new ModelAsFile() },
    };

    public static string Write<T>(T value) => JsonSerializer.Serialize(value, Options);

    public static T Read<T>(string json) => JsonSerializer.Deserialize<T>(json, Options)!;

    private sealed class AlgorithmByName : JsonConverter<Algorithm>
    {
        public override Algorithm Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
            AlgorithmNames.Find(reader.GetString()!) ?? throw new JsonException($"Unknown algorithm '{reader.GetString()}'.");

        public override void Write(Utf8JsonWriter writer, Algorithm value, JsonSerializerOptions options) => writer.WriteStringValue(value.Name());
    }

    private sealed class ModelAsFile : JsonConverter<PortfolioModel>
    {
        public override PortfolioModel Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
            ModelJson.Read(JsonElement.ParseValue(ref reader));

        public override void Write(Utf8JsonWriter writer, PortfolioModel value, JsonSerializerOptions options) => ModelJson.Write(writer, value);
    }
}
