using PMsMoea.Files;
using PMsMoea.Portfolios.Models;

namespace PMsMoea.Web.Models.Fields;

/// <summary>Lists copied from a spreadsheet or an email, matched to known assets. What matches nothing is handed back.</summary>
internal sealed class PastedList(IReadOnlyList<string> assets)
{
    private const StringSplitOptions Tidy = StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries;

    // From the surest to the least sure: a name may itself hold a comma or a space.
    private static readonly char[] Separators = ['\t', ';', ',', ' '];

    private readonly AssetIndex _index = new(assets);

    public (IReadOnlyList<string> Found, IReadOnlyList<string> Left) Names(string text)
    {
        var names = Lines(text).SelectMany(line => Split(line, 0)).ToArray();
        var listings = _index.MatchListings([.. names.Distinct()]);
        return ([.. names.Select(Match).OfType<string>().Distinct()], [.. names.Where(name => Match(name) is null)]);

        string? Match(string name) => listings.TryGetValue(name, out var asset) ? assets[asset] : Find(name);
    }

    /// <summary>Lines of a name and then a value. <paramref name="read"/> gives null for a value that it cannot use.</summary>
    public (IReadOnlyList<(string Asset, T Value)> Found, IReadOnlyList<string> Left) Pairs<T>(string text, Func<string, T?> read)
    {
        var found = new List<(string, T)>();
        var left = new List<string>();
        var lines = Lines(text);
        var listings = _index.MatchListings([.. lines.Select(FirstCell).Distinct()]);
        foreach (var line in lines)
        {
            var pair = FirstCell(line) is var name && name != line && listings.TryGetValue(name, out var listed) ? (assets[listed], line[(name.Length + 1)..].Trim()) : SplitPair(line);
            if (pair is var (asset, rest) && read(rest) is { } value)
            {
                found.Add((asset, value));
            }
            else
            {
                left.Add(line);
            }
        }

        return (found, left);
    }

    private static string FirstCell(string line) => line.Split(Separators[..^1])[0];

    /// <summary>Without the header that came along from a spreadsheet.</summary>
    private string[] Lines(string text) => text.Split(['\r', '\n'], Tidy) switch
    {
        [var first, _, ..] lines when PastedHeader.Is(first) && Find(first) is null && !first.Split(Separators, Tidy).Any(word => Find(word) is not null) => lines[1..],
        var lines => lines,
    };

    private string? Find(string name) => (_index.Find(name) ?? _index.Find(name.Trim('"', '\''))) is { } asset ? assets[asset] : null;

    private string[] Split(string text, int level)
    {
        if (level == Separators.Length || Find(text) is not null)
        {
            return [text];
        }

        var parts = text.Split(Separators[level], Tidy).SelectMany(part => Split(part, level + 1)).ToArray();

        // "BA GE" is two tickers, but "BA LN" and "BA US Equity" are one listing.
        if (Separators[level] == ' ' && _index.FindListing(text) is not null && Array.Exists(parts, part => Find(part) is null))
        {
            return [text];
        }

        // "Fund 3" is one unknown name, and not "Fund" with a stray "3": words are names only if most of them are known.
        return Separators[level] == ' ' && 2 * parts.Count(part => Find(part) is not null) <= parts.Length ? [text] : parts;
    }

    private (string Asset, string Value)? SplitPair(string line)
    {
        const int longestName = 200;
        foreach (var separator in Separators)
        {
            // The longest name wins, so that "Fund 2 5" is not read as "Fund".
            for (var at = Math.Min(line.Length - 1, longestName); at > 0; at--)
            {
                if (line[at] == separator && Find(line[..at].Trim()) is { } asset)
                {
                    return (asset, line[(at + 1)..].Trim());
                }
            }
        }

        return null;
    }
}
