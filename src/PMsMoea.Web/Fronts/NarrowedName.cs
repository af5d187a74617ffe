namespace PMsMoea.Web.Fronts;

/// <summary>The name of a search within limits. Narrowing again replaces the cap in it rather than adding another.</summary>
internal static class NarrowedName
{
    // Leaves room for the cap within the longest name that the workspace takes, even at two characters a letter.
    private const int LongestStem = 80;

    public static string Of(string name, string cost, string cap)
    {
        var marker = $", {cost.ToLowerInvariant()} up to ";
        var stem = name.Split(marker)[0];
        return string.Concat(stem.EnumerateRunes().Take(LongestStem)) + marker + cap;
    }
}
