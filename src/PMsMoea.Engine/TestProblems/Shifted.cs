using System.Runtime.CompilerServices;
using PMsMoea.Engine.Indicators;

namespace PMsMoea.Engine.TestProblems;

/// <summary>
/// A problem on the unit cube with each variable after the first replaced by its distance from 0.35. The front is the same,
/// but setting a gene on its bound no longer lands on the optimum.
/// </summary>
internal sealed class Shifted(TestProblem inner)
    : TestProblem($"{inner.Name}-shifted", $"{inner.Title} shifted", inner.ObjectiveCount, Repeat(0, inner.GeneCount), Repeat(1, inner.GeneCount))
{
    private const double Optimum = 0.35;

    [MethodImpl(Hot.Loop)]
    public override void Evaluate(ReadOnlySpan<double> x, Span<double> objectives)
    {
        Span<double> distances = stackalloc double[x.Length];
        distances[0] = x[0];
        for (var i = 1; i < x.Length; i++)
        {
            distances[i] = Math.Abs(x[i] - Optimum);
        }

        inner.Evaluate(distances, objectives);
    }

    private protected override TrueFront CreateFront() => inner.Front;
}
