using System.Text.Json;
using PMsMoea.Portfolios.Models;

namespace PMsMoea.Files.Json;

/// <summary>An object with fixed keys. The keys that its reader asks for are the known ones, so no second list can fall out of step.</summary>
internal sealed class JsonMembers(JsonField owner, Dictionary<string, JsonField> fields)
{
    private readonly List<string> _known = [];

    /// <summary>Null when the key is absent or its value is null.</summary>
    public JsonField? this[string key]
    {
        get
        {
            _known.Add(key);
            return fields.TryGetValue(key, out var value) && value.Element.ValueKind != JsonValueKind.Null ? value : null;
        }
    }

    public JsonField Required(string key) => this[key] ?? throw owner.Refusal($"has no '{key}'. Add it.");

    /// <summary>Call after asking for every known key. <paramref name="nested"/> holds keys that belong one level down.</summary>
    public void RefuseUnknown(params (string Key, JsonMembers Members)[] nested)
    {
        if (fields.Keys.FirstOrDefault(key => !_known.Contains(key)) is not { } unknown)
        {
            return;
        }

        var nearest = AssetName.Nearest(unknown, _known.Concat(nested.SelectMany(inner => inner.Members._known)))!;
        var place = _known.Contains(nearest) ? "" : $" inside '{nested.First(inner => inner.Members._known.Contains(nearest)).Key}'";
        throw fields[unknown].Refusal($"is not a known key. Did you mean '{nearest}'{place}?");
    }
}
