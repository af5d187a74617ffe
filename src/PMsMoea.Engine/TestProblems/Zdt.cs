using System.Runtime.CompilerServices;
using PMsMoea.Engine.Indicators;

namespace PMsMoea.Engine.TestProblems;

/// <summary>Thirty variables, and a front in five pieces.</summary>
internal sealed class Zdt3() : TestProblem("zdt3", "ZDT3", 2, Repeat(0, 30), Repeat(1, 30))
{
    [MethodImpl(Hot.Loop)]
    public override void Evaluate(ReadOnlySpan<double> x, Span<double> objectives)
    {
        var g = 1 + (9 * Terms.Sum(x[1..]) / (x.Length - 1));
        objectives[0] = x[0];
        objectives[1] = g - Math.Sqrt(x[0] * g) - (x[0] * Math.Sin(10 * Math.PI * x[0]));
    }

    /// <summary>Each piece ends at a local minimum of the curve; the next starts where the curve falls below it again.</summary>
    private protected override TrueFront CreateFront() => new CurveFront(
        t => (t, 1 - Math.Sqrt(t) - (t * Math.Sin(10 * Math.PI * t))),
        [(0, 0.0830015349), (0.1822287280, 0.2577623634), (0.4093136748, 0.4538821041), (0.6183967944, 0.6525117038), (0.8233317983, 0.8518328654)]);
}

/// <summary>Ten variables, and 21^9 local fronts.</summary>
internal sealed class Zdt4() : TestProblem("zdt4", "ZDT4", 2, [0, .. Repeat(-5, 9)], [1, .. Repeat(5, 9)])
{
    [MethodImpl(Hot.Loop)]
    public override void Evaluate(ReadOnlySpan<double> x, Span<double> objectives)
    {
        var g = 1 + Terms.Rastrigin(x[1..], centre: 0, depth: 10, frequency: 4 * Math.PI);
        objectives[0] = x[0];
        objectives[1] = g - Math.Sqrt(x[0] * g);
    }

    private protected override TrueFront CreateFront() => new CurveFront(t => (t * t, 1 - t), [(0, 1)]);
}

/// <summary>Ten variables, and a concave front toward which solutions thin out.</summary>
internal sealed class Zdt6() : TestProblem("zdt6", "ZDT6", 2, Repeat(0, 10), Repeat(1, 10))
{
    [MethodImpl(Hot.Loop)]
    public override void Evaluate(ReadOnlySpan<double> x, Span<double> objectives)
    {
        var g = 1 + (9 * Math.Sqrt(Math.Sqrt(Terms.Sum(x[1..]) / (x.Length - 1))));
        var first = First(x[0]);
        objectives[0] = first;
        objectives[1] = g - (first * first / g);
    }

    /// <summary>The first objective is least where tan(6 pi x) = 9 pi.</summary>
    private protected override TrueFront CreateFront() =>
        new CurveFront(t => (t, 1 - (t * t)), [(First(Math.Atan(9 * Math.PI) / (6 * Math.PI)), 1)]);

    [MethodImpl(Hot.Inline)]
    private static double First(double x)
    {
        var sine = Math.Sin(6 * Math.PI * x);
        var cube = sine * sine * sine;
        return 1 - (Math.Exp(-4 * x) * cube * cube);
    }
}
