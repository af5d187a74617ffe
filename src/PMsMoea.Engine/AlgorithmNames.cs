using PMsMoea.Engine.Algorithms;

namespace PMsMoea.Engine;

public static class AlgorithmNames
{
    public static IReadOnlyList<Algorithm> All => Array.ConvertAll(Recipe.All, recipe => recipe.Algorithm);

    public static IReadOnlyList<string> Names => Array.ConvertAll(Recipe.All, recipe => recipe.Name);

    /// <summary>As in model files and on the command line: <c>p-msnsga2</c>.</summary>
    public static string Name(this Algorithm algorithm) => Recipe.Of(algorithm).Name;

    /// <summary>As on a page: p-MSNSGA-II.</summary>
    public static string Title(this Algorithm algorithm) => Recipe.Of(algorithm).Title;

    /// <summary>Whether the settings of the ring of sub-swarms apply.</summary>
    public static bool HasRing(this Algorithm algorithm) => Recipe.Of(algorithm).Ring;

    /// <summary>Whether the settings of p-optimality apply.</summary>
    public static bool HasPOptimality(this Algorithm algorithm) => Recipe.Of(algorithm).POptimality;

    /// <summary>The algorithm of this <see cref="Name"/>, in any case, or null.</summary>
    public static Algorithm? Find(string name) =>
        Array.Find(Recipe.All, recipe => recipe.Name.Equals(name, StringComparison.OrdinalIgnoreCase))?.Algorithm;
}
