using System.Runtime.CompilerServices;
using PMsMoea.Engine.Ranking;

namespace PMsMoea.Engine.Swarms;

/// <summary>
/// The paper's p-function, (sum over objectives of ((S + 1) / size)^p)^(1/p), where S members are strictly better on that objective.
/// Less is better. A p below 1 favours the ends of a front, and a p above 1 its middle.
/// </summary>
internal sealed class POptimality
{
    private readonly double[] _terms;
    private readonly int[] _ahead;

    public POptimality(double p, int size)
    {
        (_terms, _ahead) = (new double[size], new int[(2 * size) + 1]);
        for (var better = 0; better < size; better++)
        {
            _terms[better] = Math.Pow((better + 1.0) / size, p);
        }
    }

    /// <summary>The p of one of several sub-swarms, evenly spaced. A lone swarm takes the bounds' geometric mean.</summary>
    public static double Exponent(double lower, double upper, int swarm, int swarms) =>
        swarms == 1 ? Math.Sqrt(lower * upper) : lower + ((upper - lower) * swarm / (swarms - 1));

    /// <summary>
    /// Scores the <paramref name="members"/> among the sorted points against each other. A score is the p-function
    /// to the power p: a tournament needs only their order, which the root would not change.
    /// </summary>
    [MethodImpl(Hot.Loop)]
    public void Score(ObjectiveOrders orders, ReadOnlySpan<int> members, Span<double> scores)
    {
        var ahead = _ahead.AsSpan(0, orders.Count + 1);
        scores.Clear();
        var terms = _terms;
        for (var objective = 0; objective < orders.ObjectiveCount; objective++)
        {
            // The orders also hold points that did not survive, so count the members ahead of each place.
            var better = orders.Better(objective);
            ahead.Clear();
            foreach (var member in members)
            {
                ahead[better[member] + 1]++;
            }

            var total = 0;
            foreach (ref var count in ahead)
            {
                count = total += count;
            }

            for (var seat = 0; seat < members.Length; seat++)
            {
                scores[seat] += terms[ahead[better[members[seat]]]];
            }
        }
    }
}
