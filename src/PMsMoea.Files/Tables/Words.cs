using System.Collections.Frozen;
using System.Text;
using System.Text.RegularExpressions;

namespace PMsMoea.Files.Tables;

/// <summary>A vocabulary of headings, matched without regard to case, accents, punctuation or a unit in brackets.</summary>
internal sealed partial class Words
{
    private const int Longest = 80;
    private const string Accented = "àáâãäåąăçćčďèéêëęěìíîïıİłľñńňòóôõöøőřśšşșťţțùúûüůűýźżžğё";
    private const string Unaccented = "aaaaaaaacccdeeeeeeiiiiiillnnnooooooorsssstttuuuuuuyzzzgе";

    private readonly FrozenDictionary<string, int> _ranks;

    /// <param name="list">Separated by commas, the most telling first.</param>
    public Words(string list) =>
        _ranks = list.Split(',').Select(Fold).Distinct().Index().ToFrozenDictionary(word => word.Item, word => word.Index);

    /// <summary>Lower-case letters, digits and percent signs, with no accents.</summary>
    public static string Fold(string text)
    {
        var folded = new StringBuilder();
        foreach (var written in text.AsSpan(0, Math.Min(text.Length, Longest)))
        {
            var c = char.ToLowerInvariant(NumberText.Narrow(written));
            if (char.IsLetterOrDigit(c) || c == '%')
            {
                folded.Append(c > 'z' && Accented.IndexOf(c) is >= 0 and var at ? Unaccented[at] : c);
            }
        }

        return folded.ToString();
    }

    /// <summary>The spellings to look a heading up by: as it is, then without numbering, brackets and currency.</summary>
    public static string[] Keys(string heading) =>
        heading.Length > Longest ? [] : [Fold(heading), Fold(Trimmings().Replace(heading, ""))];

    public bool Has(string heading) => Rank(heading) is not null;

    public int? Rank(string heading) => Rank(Keys(heading));

    public int? Rank(string[] keys)
    {
        foreach (var key in keys)
        {
            if (_ranks.TryGetValue(key, out var rank))
            {
                return rank;
            }
        }

        return null;
    }

    [GeneratedRegex(@"^\d\w?\. |[(（\[].*[)）\]]|[ _](in |en )?(USD|EUR|GBP|CHF|JPY|CAD|AUD|CNY|HKD|SEK|NOK|DKK|PLN|INR)$")]
    private static partial Regex Trimmings();
}
