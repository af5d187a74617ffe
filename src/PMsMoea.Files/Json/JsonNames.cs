using System.Text.Json;
using PMsMoea.Engine;

namespace PMsMoea.Files.Json;

/// <summary>How choices are spelt in files. Stored files depend on these, so renaming a member of one of the enums changes the format.</summary>
internal static class JsonNames
{
    /// <summary><c>BestFound</c> is <c>best-found</c>.</summary>
    public static string Of<T>(T choice)
        where T : struct, Enum => JsonNamingPolicy.KebabCaseLower.ConvertName(choice.ToString());

    public static string OfAlgorithm(Algorithm algorithm) => algorithm.ToString().ToLowerInvariant().Replace("pms", "p-ms", StringComparison.Ordinal);
}
