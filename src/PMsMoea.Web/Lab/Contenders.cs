using PMsMoea.Engine;
using PMsMoea.Workspace.Experiments;

namespace PMsMoea.Web.Lab;

internal static class Contenders
{
    /// <summary>Each of the paper's algorithms, with the one that it is when both of its parts are off.</summary>
    public static IReadOnlyList<(Algorithm Composed, Algorithm Base)> Pairs { get; } =
        [(Algorithm.PMsNsga2, Algorithm.Nsga2), (Algorithm.PMsMode, Algorithm.Mode), (Algorithm.PMsMoead, Algorithm.Moead)];

    /// <summary>The algorithms, each p-MS one followed by the variants asked for.</summary>
    public static IReadOnlyList<Contender> Of(IEnumerable<Algorithm> algorithms, bool withoutPOptimality = false, bool withoutRing = false)
    {
        var contenders = new List<Contender>();
        foreach (var algorithm in algorithms)
        {
            contenders.Add(new(algorithm));
            if (withoutPOptimality && algorithm.HasPOptimality())
            {
                contenders.Add(new(algorithm, WithoutPOptimality: true));
            }

            if (withoutRing && algorithm.HasPOptimality())
            {
                contenders.Add(new(algorithm, WithoutRing: true));
            }
        }

        return contenders;
    }
}
