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
        return ([.. names.Select(Find).OfType<string>().Distinct()], [.. names.Where(name => Find(name) is null)]);
    }

    /// <summary>Lines of a name and then a value. <paramref name="read"/> gives null for a value that it cannot use.</summary>
    public (IReadOnlyList<(string Asset, T Value)> Found, IReadOnlyList<string> Left) Pairs<T>(string text, Func<string, T?> read)
    {
        var found = new List<(string, T)>();
        var left = new List<string>();
        foreach (var line in Lines(text))
        {
            if (SplitPair(line) is var (asset, rest) && read(rest) is { } value)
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

    private static string[] Lines(string text) => text.Split(['\r', '\n'], Tidy);

    private string? Find(string name) => (_index.Find(name) ?? _index.Find(name.Trim('"', '\''))) is { } asset ? assets[asset] : null;

    private string[] Split(string text, int level)
    {
        if (level == Separators.Length || Find(text) is not null)
        {
            return [text];
        }

        var parts = text.Split(Separators[level], Tidy).SelectMany(part => Split(part, level + 1)).ToArray();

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
