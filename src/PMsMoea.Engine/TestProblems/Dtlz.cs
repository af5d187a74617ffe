using System.Runtime.CompilerServices;
using PMsMoea.Engine.Indicators;

namespace PMsMoea.Engine.TestProblems;

/// <summary>Twelve variables: two angles, and ten that set the distance from the unit sphere.</summary>
internal abstract class Dtlz(string name, string title) : TestProblem(name, title, 3, Repeat(0, 12), Repeat(1, 12))
{
    [MethodImpl(Hot.Inline)]
    protected static void Place(ReadOnlySpan<double> x, double radius, Span<double> objectives)
    {
        // Exact at the bounds: the 6e-17 of Math.Cos there would keep far-off points from being dominated.
        var (height, level) = double.SinCosPi(x[0] / 2);
        var (sine, cosine) = double.SinCosPi(x[1] / 2);
        objectives[0] = radius * level * cosine;
        objectives[1] = radius * level * sine;
        objectives[2] = radius * height;
    }

    private protected override TrueFront CreateFront() => new SphereFront();
}

internal sealed class Dtlz2() : Dtlz("dtlz2", "DTLZ2")
{
    [MethodImpl(Hot.Loop)]
    public override void Evaluate(ReadOnlySpan<double> x, Span<double> objectives)
    {
        var g = 0.0;
        foreach (var value in x[2..])
        {
            g += (value - 0.5) * (value - 0.5);
        }

        Place(x, 1 + g, objectives);
    }
}

/// <summary>DTLZ2 behind a great many local fronts.</summary>
internal sealed class Dtlz3() : Dtlz("dtlz3", "DTLZ3")
{
    [MethodImpl(Hot.Loop)]
    public override void Evaluate(ReadOnlySpan<double> x, Span<double> objectives) =>
        Place(x, 1 + (100 * Terms.Rastrigin(x[2..], centre: 0.5, depth: 1, frequency: 20 * Math.PI)), objectives);
}
