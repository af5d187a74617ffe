using System.Text.Json;
using PMsMoea.Portfolios.Figures;
using PMsMoea.Portfolios.Fronts;

namespace PMsMoea.Files.Json;

/// <summary>The held-out parts of a result file: each portfolio's figures, and whether the front has any.</summary>
internal static class HeldOutJson
{
    private const string FiguresKey = "heldOut";
    private const string StatusKey = "holdOut";

    public static void WriteStatus(Utf8JsonWriter writer, Front front)
    {
        if (front.HoldOut == HoldOutStatus.NotAsked)
        {
            return;
        }

        writer.WriteStartObject(StatusKey);
        writer.WriteString("status", JsonNames.Of(front.HoldOut));
        if (HeldOutWords.WhyNone(front) is { } reason)
        {
            writer.WriteString("reason", reason);
        }

        writer.WriteIfSet("seconds", front.HoldOutSeconds > 0 ? front.HoldOutSeconds : null);
        writer.WriteEndObject();
    }

    public static Front WithStatus(Front front, JsonMembers result) => result[StatusKey]?.Members() is { } keys
        ? front with { HoldOut = keys.Required("status").Choice<HoldOutStatus>(JsonNames.Of), HoldOutSeconds = keys["seconds"]?.Number() ?? 0 }
        : front;

    public static void WriteFigures(Utf8JsonWriter writer, HeldOutFigures? figures)
    {
        if (figures is null)
        {
            return;
        }

        writer.WriteStartObject(FiguresKey);
        WriteEstimate(writer, "return", figures.Return);
        writer.WriteNumber("risk", figures.Risk);
        WriteEstimate(writer, "gain", figures.Gain);
        if (figures.Chosen is { } chosen)
        {
            writer.WriteStartObject("chosen");
            foreach (var (asset, fits) in chosen)
            {
                writer.WriteNumber(asset, fits);
            }

            writer.WriteEndObject();
        }

        writer.WriteEndObject();
    }

    public static HeldOutFigures? ReadFigures(JsonMembers portfolio, HashSet<string> names) => portfolio[FiguresKey]?.Members() is { } keys
        ? new HeldOutFigures(ReadEstimate(keys, "return"), keys.Required("risk").Number())
        {
            Gain = keys["gain"] is null ? null : ReadEstimate(keys, "gain"),
            Chosen = keys["chosen"] is { } chosen ? ResultJson.Weights(chosen, names).ToDictionary(asset => asset.Key, asset => (int)asset.Value) : null,
        }
        : null;

    private static void WriteEstimate(Utf8JsonWriter writer, string key, Estimate? estimate)
    {
        writer.WriteIfSet(key, estimate?.Mean);
        writer.WriteIfSet($"{key}Low", estimate?.Low);
        writer.WriteIfSet($"{key}High", estimate?.High);
    }

    private static Estimate ReadEstimate(JsonMembers keys, string key) =>
        new(keys.Required(key).Number(), keys.Required($"{key}Low").Number(), keys.Required($"{key}High").Number());
}
