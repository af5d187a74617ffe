using PMsMoea.Portfolios;

namespace PMsMoea.Web.Api;

internal static class Choice
{
    /// <summary>Reads a value of an enumeration by the lower-case name that the API gives it.</summary>
    public static T? Of<T>(string? text, string key)
        where T : struct, Enum
    {
        if (text is null)
        {
            return null;
        }

        var known = Enum.GetValues<T>().ToDictionary(value => value.ToString().ToLowerInvariant());
        return known.TryGetValue(text, out var chosen)
            ? chosen
            : throw new InputException($"'{text}' is not a value of '{key}'. Use one of: {string.Join(", ", known.Keys)}.", key);
    }
}
