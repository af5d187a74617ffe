using PMsMoea.Portfolios.Models;

namespace PMsMoea.Portfolios.Limits;

/// <summary>What a part of the model is given to state its limits with.</summary>
internal sealed class MandateDraft(IReadOnlyList<string> assets, AssetIndex index, List<string> warnings)
{
    private readonly List<Limit> _limits = [];

    public IReadOnlyList<string> Assets { get; } = assets;

    public AssetIndex Index { get; } = index;

    public List<string> Warnings { get; } = warnings;

    public void Add(Limit limit) => _limits.Insert(_limits.FindLastIndex(earlier => earlier.Stage <= limit.Stage) + 1, limit);

    /// <summary>1 for each of these assets and 0 for the rest. Names outside the universe are passed over.</summary>
    public double[] Members(IEnumerable<string> names)
    {
        var members = new double[Assets.Count];
        foreach (var name in names)
        {
            if (Index.Find(name) is int asset)
            {
                members[asset] = 1;
            }
        }

        return members;
    }

    public Mandate Finish() => new(Assets, _limits);
}
