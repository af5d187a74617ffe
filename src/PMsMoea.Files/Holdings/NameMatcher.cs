using PMsMoea.Portfolios.Models;

namespace PMsMoea.Files.Holdings;

/// <summary>Finds the history's asset for a statement's name: by the user's mapping, as written, or as the same listing.</summary>
internal sealed class NameMatcher(IReadOnlyList<string> assets, IReadOnlyDictionary<string, string>? mapping)
{
    private readonly AssetIndex _index = new(assets);

    private readonly Dictionary<string, string> _mapping = (mapping ?? new Dictionary<string, string>())
        .DistinctBy(pair => AssetName.Key(pair.Key)).ToDictionary(pair => AssetName.Key(pair.Key), pair => pair.Value);

    /// <summary>A name of the history means that asset, whatever it was once mapped to beside another history.</summary>
    public string? Find(string name) => Written(name) ?? Mapped(name);

    public string? Written(string name) => _index.Find(name) is { } asset ? assets[asset] : null;

    public string? Mapped(string name) => _mapping.Count > 0 && _mapping.TryGetValue(AssetName.Key(name), out var to) ? Written(to) : null;

    public bool Knows(string name) => Find(name) is not null || _index.FindListing(name) is not null;

    /// <summary>The asset of each name that differs only by a vendor's dress, where that is beyond doubt.</summary>
    public Dictionary<string, string> Listings(IReadOnlyList<string> names) =>
        _index.MatchListings(names).ToDictionary(pair => pair.Key, pair => assets[pair.Value]);
}
