using System.Text.Json;
using PMsMoea.Portfolios;

namespace PMsMoea.Files.Json;

/// <summary>What result files share: a format version, which rises only when an older reader would misread the file.</summary>
internal static class ResultJson
{
    public const string VersionKey = "formatVersion";

    /// <summary>Keys that <paramref name="read"/> does not ask for are ignored, so a later release may add some.</summary>
    public static T Read<T>(ReadOnlyMemory<byte> bytes, string subject, int latestVersion, Func<JsonMembers, T> read)
    {
        try
        {
            using var document = JsonDocument.Parse(JsonText.ToUtf8(bytes, subject));
            var keys = new JsonField(document.RootElement, subject).Members();
            var version = keys[VersionKey]?.Count() ?? throw new InputException($"This is not a {subject} of PMsMoea: it has no '{VersionKey}'. Check that it is the right file.");
            return version <= latestVersion
                ? read(keys)
                : throw new InputException($"This {subject} is in format {version}, and this release reads formats up to {latestVersion}. Update PMsMoea to open it.");
        }
        catch (JsonException fault)
        {
            throw JsonText.Malformed(fault, subject);
        }
    }

    /// <summary>
    /// Weights are the bulk of a result, up to millions of them, so they skip the bookkeeping of <see cref="JsonField.Map"/>
    /// unless something is wrong, and every portfolio shares the one copy of each name in <paramref name="names"/>.
    /// </summary>
    public static Dictionary<string, double> Weights(JsonField field, HashSet<string> names)
    {
        try
        {
            var weights = new Dictionary<string, double>(field.Element.GetPropertyCount());
            foreach (var property in field.Element.EnumerateObject())
            {
                var name = property.Name;
                if (!names.TryGetValue(name, out var shared))
                {
                    names.Add(shared = name);
                }

                weights.Add(shared, property.Value.GetDouble());
            }

            return weights;
        }
        catch (Exception fault) when (fault is InvalidOperationException or ArgumentException or FormatException)
        {
            return field.Numbers();
        }
    }
}
