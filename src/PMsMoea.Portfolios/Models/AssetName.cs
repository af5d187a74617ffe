namespace PMsMoea.Portfolios.Models;

/// <summary>How a name that a user typed is matched to an asset.</summary>
public static class AssetName
{
    /// <summary>Two names mean one asset when their keys are equal: case and spaces do not count.</summary>
    public static string Key(string name) => string.Concat(name.Where(c => !char.IsWhiteSpace(c))).ToUpperInvariant();

    /// <summary>The known name that needs the fewest edits to become <paramref name="name"/>.</summary>
    public static string? Nearest(string name, IEnumerable<string> known)
    {
        // The cost of a comparison grows with the product of the lengths, and a pasted cell can be huge.
        const int longest = 100;
        var key = Key(name[..Math.Min(name.Length, longest)]);
        return known.MinBy(other => Edits(key, Key(other[..Math.Min(other.Length, longest)])));
    }

    /// <summary>A known name that is the same listing, or a slip of the keys away; null if none is. VTI is near neither T nor VTV.</summary>
    public static string? Near(string name, IReadOnlyList<string> known)
    {
        const int lettersForAnEdit = 4;
        const int longest = 100;
        if (new AssetIndex(known).FindListing(name) is { } same)
        {
            return known[same];
        }

        // Codes that differ by a digit are other securities, not slips.
        var key = Key(name);
        if (key.Length > longest || key.Count(char.IsDigit) * 2 >= key.Length)
        {
            return null;
        }

        var near = known.Select(other => (Name: other, Key: Key(other))).Where(other => Math.Abs(other.Key.Length - key.Length) * (lettersForAnEdit - 1) <= key.Length)
            .Select(other => (other.Name, Edits: Edits(key, other.Key), Length: Math.Max(key.Length, other.Key.Length)))
            .Where(other => other.Edits * lettersForAnEdit <= other.Length).OrderBy(other => other.Edits).FirstOrDefault().Name;

        // "Apple" is the start of "Apple Inc.", word for word.
        return near ?? (known.Where(other => StartsWithWords(other, name) || StartsWithWords(name, other)).Take(2).ToList() is [var only] ? only : null);

        static bool StartsWithWords(string whole, string start) => start.Length > lettersForAnEdit && whole.StartsWith(start + " ", StringComparison.OrdinalIgnoreCase);
    }

    private static int Edits(string from, string to)
    {
        var row = Enumerable.Range(0, to.Length + 1).ToArray();
        for (var i = 0; i < from.Length; i++)
        {
            var diagonal = row[0]++;
            for (var j = 0; j < to.Length; j++)
            {
                (diagonal, row[j + 1]) = (row[j + 1], Math.Min(Math.Min(row[j], row[j + 1]) + 1, diagonal + (from[i] == to[j] ? 0 : 1)));
            }
        }

        return row[^1];
    }
}
