using PMsMoea.Portfolios.Fronts;

namespace PMsMoea.Portfolios.Refinement;

/// <summary>What refinement has found so far.</summary>
internal sealed class Archive(List<Found> start, bool keepsDominated)
{
    private readonly List<Found> _all = [.. start];

    /// <summary>None is dominated, once anything has been added.</summary>
    public List<Found> Front { get; private set; } = start;

    public List<Found> Polished { get; } = [];

    /// <summary>Where local optima are many, pieces that lose at one place may win at the next, so dominated portfolios are starts too.</summary>
    public Starts AllStarts() => new(keepsDominated ? _all : Front);

    /// <summary>Adds what a round found, and returns that. A result takes the place of the portfolio that it was made from.</summary>
    public List<Found> Add(Found?[] results, List<Found>? madeFrom = null)
    {
        var (found, replaced) = (new List<Found>(results.Length), new HashSet<Found>());
        for (var job = 0; job < results.Length; job++)
        {
            if (results[job] is { } result)
            {
                found.Add(result);
                replaced.Add(madeFrom?[job] ?? result);
            }
        }

        _all.AddRange(keepsDominated ? found : []);
        Polished.AddRange(found.FindAll(result => result.IsPolished));
        Front.RemoveAll(replaced.Contains);
        Front = FrontChoice.Undominated([.. found, .. Front]);
        return found;
    }
}
