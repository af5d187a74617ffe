using System.Runtime.CompilerServices;
using PMsMoea.Portfolios.Numerics;

namespace PMsMoea.Portfolios.Fronts;

/// <summary>A feasible portfolio that may go on the front, with its exact objectives.</summary>
internal sealed class Found
{
    [MethodImpl(Hot.Path)]
    public Found(Rebalancing task, Candidate portfolio, Span<double> scratch)
    {
        Portfolio = portfolio.Snapshot();
        Point = task.Score(Portfolio, scratch);
        foreach (var asset in Portfolio.Assets)
        {
            var mixed = (ulong)(asset + 1) * 0x9E3779B97F4A7C15;
            SetKey += (mixed ^ (mixed >> 29)) * 0xBF58476D1CE4E5B9;
        }
    }

    public Candidate Portfolio { get; }

    public Triple Point { get; }

    /// <summary>Equal for portfolios of the same assets.</summary>
    public ulong SetKey { get; }

    /// <summary>Whether it came out of the last, most careful search, aimed at its own place on the front.</summary>
    public bool IsPolished { get; init; }

    /// <summary>A portfolio that the solver has not seen, and so has no prices.</summary>
    public static Found Unsolved(Rebalancing task, Candidate portfolio, Span<double> scratch)
    {
        var found = new Found(task, portfolio, scratch);
        (found.Portfolio.Point, found.Portfolio.Prices) = (found.Point with { Cost = task.Cost.ToSum(found.Point.Cost) }, default);
        return found;
    }

    [MethodImpl(Hot.Path)]
    public static Triple[] Objectives(List<Found> portfolios)
    {
        var points = new Triple[portfolios.Count];
        for (var i = 0; i < points.Length; i++)
        {
            points[i] = portfolios[i].Point;
        }

        return points;
    }
}
