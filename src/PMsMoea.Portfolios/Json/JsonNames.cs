using System.Text.Json;

namespace PMsMoea.Portfolios.Json;

/// <summary>How choices are spelt in files. Stored files depend on these, so renaming a member of one of the enums changes the format.</summary>
internal static class JsonNames
{
    /// <summary><c>BestFound</c> is <c>best-found</c>.</summary>
    public static string Of<T>(T choice)
        where T : struct, Enum => JsonNamingPolicy.KebabCaseLower.ConvertName(choice.ToString());
}
