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
