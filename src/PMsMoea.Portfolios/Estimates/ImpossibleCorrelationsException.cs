using PMsMoea.Portfolios.Models;

namespace PMsMoea.Portfolios.Estimates;

/// <summary>Correlations that no returns could have. The message names the assets, and offers the nearest that are valid.</summary>
internal sealed class ImpossibleCorrelationsException : InputException
{
    private const int ChangesListed = 6;

    public ImpossibleCorrelationsException(IReadOnlyList<string> assets, double[][] given)
        : this(assets, given, given.Length <= NearestCorrelations.MostAssets ? NearestCorrelations.Of(given) : null)
    {
    }

    private ImpossibleCorrelationsException(IReadOnlyList<string> assets, double[][] given, double[][]? nearest)
        : base(Refusal(assets, given, nearest), nearest is null ? null : "correlations")
    {
        Nearest = nearest;
        Changes = nearest is null ? "" : Describe(assets, given, nearest);
    }

    /// <summary>Each asset's correlations with those before it; null for a matrix too large to repair.</summary>
    public double[][]? Nearest { get; }

    /// <summary>How the nearest differ from those given, the largest change first.</summary>
    public string Changes { get; }

    private static string Refusal(IReadOnlyList<string> assets, double[][] given, double[][]? nearest) =>
        $"The correlations of {Wording.Quoted(Correlations.Conflict(given).Select(asset => assets[asset]))} are impossible together: "
        + "some mix of these assets would have a negative variance. "
        + (nearest is null
            ? $"Correct them. The nearest valid matrix is offered for up to {NearestCorrelations.MostAssets} assets."
            : $"Correct them, or use the nearest valid correlations, which change {Describe(assets, given, nearest)}.");

    private static string Describe(IReadOnlyList<string> assets, double[][] given, double[][] nearest)
    {
        var changes = given.SelectMany((row, i) => row.Select((value, j) => (i, j, From: value, To: nearest[i][j], Size: Math.Abs(nearest[i][j] - value))))
            .Where(change => change.Size > 0).OrderByDescending(change => change.Size).ToList();
        var listed = changes.Take(ChangesListed)
            .Select(change => $"'{assets[change.j]}' with '{assets[change.i]}' from {Wording.Number(change.From)} to {Wording.Number(change.To + 0.0)}");
        return Wording.List(changes.Count > ChangesListed
            ? listed.Append($"{changes.Count - ChangesListed:N0} more by at most {Wording.Number(Math.Ceiling((changes[ChangesListed].Size * 1e4) - 1e-7) / 1e4)}")
            : listed);
    }
}
