using PMsMoea.Engine.Variation;

namespace PMsMoea.Engine.Tests;

/// <summary>A problem on the unit cube, given by a function.</summary>
internal sealed class MadeUpProblem(int genes, int objectiveCount, Func<double[], double[]> function) : IProblem, IRealProblem
{
    private int _calls;

    public int ObjectiveCount => objectiveCount;

    public int GeneCount => genes;

    public int Calls => _calls;

    public ReadOnlySpan<double> Lower => new double[genes];

    public ReadOnlySpan<double> Upper => Enumerable.Repeat(1.0, genes).ToArray();

    /// <summary>Each objective is a gene, so a test can place members where it likes.</summary>
    public static MadeUpProblem Identity(int objectives) => new(objectives, objectives, x => x);

    public IBreeder CreateBreeder(SearchSettings settings) => new RealBreeder(this, RealOperators.For(settings.Algorithm));

    public void Evaluate(ReadOnlySpan<double> x, Span<double> objectives)
    {
        Interlocked.Increment(ref _calls);
        function(x.ToArray()).CopyTo(objectives);
    }
}
