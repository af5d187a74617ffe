namespace PMsMoea.Portfolios.Models;

/// <summary>One attribute's facts, found by an asset's name as any other name is. A table may well cover more assets than a history.</summary>
internal sealed class AssetFacts(string attribute, IReadOnlyDictionary<string, Fact> byName)
{
    private readonly string[] _names = [.. byName.Keys];
    private readonly AssetIndex _index = new([.. byName.Keys]);

    public IReadOnlyDictionary<string, Fact> ByName { get; } = byName;

    public Fact? this[string asset] => _index.Find(asset) is int found ? ByName[_names[found]] : null;

    /// <summary>A gap is never a zero: a limit on a sum with one would mean nothing.</summary>
    public void Require(IEnumerable<string> assets)
    {
        if (assets.Where(asset => this[asset] is null).Distinct().ToArray() is { Length: > 0 } missing)
        {
            throw new InputException(
                $"'{attribute}' is limited, but has no value for {Wording.Quoted(missing)}. Give each one a value, or leave those assets out.", "attributes");
        }
    }
}
