namespace PMsMoea.Portfolios.Models;

/// <summary>Finds assets by name: as written, or else ignoring case and spaces where that leaves just one.</summary>
public sealed class AssetIndex
{
    private const int Ambiguous = -1;
    private readonly Dictionary<string, int> _exact = [];
    private readonly Dictionary<string, int> _loose = [];

    public AssetIndex(IReadOnlyList<string> assets)
    {
        for (var i = 0; i < assets.Count; i++)
        {
            _exact[assets[i]] = i;
            var key = AssetName.Key(assets[i]);
            _loose[key] = _loose.ContainsKey(key) ? Ambiguous : i;
        }
    }

    public int? Find(string name) =>
        _exact.TryGetValue(name, out var index) || (_loose.TryGetValue(AssetName.Key(name), out index) && index != Ambiguous) ? index : null;
}
