namespace PMsMoea.Web.Models.Fields;

internal static class AssetSearch
{
    /// <summary>The names that hold the text, in any case: the very name first, then those that start with it.</summary>
    public static IEnumerable<string> Find(IEnumerable<string> names, string search)
    {
        const StringComparison anyCase = StringComparison.OrdinalIgnoreCase;
        var text = search.Trim();
        return names.Where(name => name.Contains(text, anyCase)).OrderBy(name => name.Equals(text, anyCase) ? 0 : name.StartsWith(text, anyCase) ? 1 : 2);
    }
}
