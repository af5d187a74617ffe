namespace PMsMoea.Portfolios.Models;

/// <summary>Finds assets by name: as written, or else ignoring case and spaces where that leaves just one.</summary>
public sealed class AssetIndex
{
    private const int Ambiguous = -1;
    private readonly Dictionary<string, int> _exact = [];
    private readonly Dictionary<string, int> _loose = [];
    private readonly Lazy<ILookup<string, (Listing Listing, int Asset)>> _listings;

    public AssetIndex(IReadOnlyList<string> assets)
    {
        _listings = new(() => assets.Select((name, asset) => (Listing: Listing.Of(name), Asset: asset)).ToLookup(each => each.Listing.Ticker));
        for (var i = 0; i < assets.Count; i++)
        {
            _exact[assets[i]] = i;
            var key = AssetName.Key(assets[i]);
            _loose[key] = _loose.ContainsKey(key) ? Ambiguous : i;
        }
    }

    public int? Find(string name) =>
        _exact.TryGetValue(name, out var index) || (_loose.TryGetValue(AssetName.Key(name), out index) && index != Ambiguous) ? index : null;

    /// <summary>The one asset with the same ticker or ISIN under another vendor's dress, as AAPL is of "AAPL US Equity".</summary>
    public int? FindListing(string name) => Listing.Of(name) is { Ticker.Length: > 0 } listing
        && _listings.Value[listing.Ticker].Where(each => each.Listing.MayBe(listing)).ToList() is [var only] ? only.Asset : null;

    /// <summary>
    /// The listings of those names that are not found as written, where no user need confirm them. BA.L is not Boeing, so a
    /// ticker whose market only one side names is matched only if all such are of one market, and no other name means that asset.
    /// </summary>
    public Dictionary<string, int> MatchListings(IReadOnlyList<string> names)
    {
        var taken = names.Select(Find).ToHashSet();
        var matches = names.Where(name => Find(name) is null && FindListing(name) is { } asset && !taken.Contains(asset)).Select(name =>
        {
            var (own, asset) = (Listing.Of(name), FindListing(name)!.Value);
            var other = _listings.Value[own.Ticker].First(each => each.Asset == asset).Listing;
            return (Name: name, Asset: asset, Assumed: own.Market == other.Market ? null : own.Market ?? other.Market);
        }).ToList();

        // Names that were found as written are bare on both sides, which most often means American.
        var markets = matches.Select(match => match.Assumed).OfType<string>().Concat(taken.Any(asset => asset is not null) ? ["US"] : []).Distinct().Count();
        return matches.Where(match => match.Assumed is null || markets == 1).GroupBy(match => match.Asset).Where(same => same.Count() == 1)
            .ToDictionary(same => same.First().Name, same => same.Key);
    }
}
