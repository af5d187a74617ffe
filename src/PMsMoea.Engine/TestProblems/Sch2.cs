using System.Runtime.CompilerServices;
using PMsMoea.Engine.Indicators;

namespace PMsMoea.Engine.TestProblems;

/// <summary>Schaffer's second problem: one variable, and a front in two pieces.</summary>
internal sealed class Sch2() : TestProblem("sch2", "SCH2", 2, [-5], [10])
{
    [MethodImpl(Hot.Loop)]
    public override void Evaluate(ReadOnlySpan<double> x, Span<double> objectives)
    {
        var at = x[0];
        objectives[0] = at switch
        {
            <= 1 => -at,
            <= 3 => at - 2,
            <= 4 => 4 - at,
            _ => at - 4,
        };
        objectives[1] = (at - 5) * (at - 5);
    }

    private protected override TrueFront CreateFront() => new CurveFront(t => t <= 2 ? (t - 2, (t - 5) * (t - 5)) : (t - 4, (t - 5) * (t - 5)), [(1, 2), (4, 5)]);
}
