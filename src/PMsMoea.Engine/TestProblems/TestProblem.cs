using PMsMoea.Engine.Indicators;
using PMsMoea.Engine.Variation;

namespace PMsMoea.Engine.TestProblems;

/// <summary>A problem whose true front is known, so that what a search finds can be measured against it.</summary>
public abstract class TestProblem : IProblem, IRealProblem
{
    private readonly double[] _lower;
    private readonly double[] _upper;
    private readonly Lazy<TrueFront> _front;

    private protected TestProblem(string name, string title, int objectiveCount, double[] lower, double[] upper)
    {
        (Name, Title, ObjectiveCount, _lower, _upper) = (name, title, objectiveCount, lower, upper);
        _front = new(CreateFront);
    }

    /// <summary>The paper's six, in the order of its tables.</summary>
    public static IReadOnlyList<TestProblem> OfPaper { get; } = [new Sch2(), new Zdt3(), new Zdt4(), new Zdt6(), new Dtlz2(), new Dtlz3()];

    /// <summary>The paper's six, then the two whose optimum lies on a bound with that optimum moved inside.</summary>
    public static IReadOnlyList<TestProblem> All { get; } = [.. OfPaper, new Shifted(new Zdt3()), new Shifted(new Zdt6())];

    /// <summary>As on the command line: <c>zdt3</c>.</summary>
    public string Name { get; }

    /// <summary>As on a page: ZDT3.</summary>
    public string Title { get; }

    public int ObjectiveCount { get; }

    public int GeneCount => _lower.Length;

    public TrueFront Front => _front.Value;

    ReadOnlySpan<double> IRealProblem.Lower => _lower;

    ReadOnlySpan<double> IRealProblem.Upper => _upper;

    public static TestProblem? Find(string name) => All.FirstOrDefault(problem => problem.Name.Equals(name, StringComparison.OrdinalIgnoreCase));

    public IBreeder CreateBreeder(SearchSettings settings) => new RealBreeder(this, RealOperators.For(settings.Algorithm));

    public abstract void Evaluate(ReadOnlySpan<double> x, Span<double> objectives);

    private protected abstract TrueFront CreateFront();

    private protected static double[] Repeat(double value, int count)
    {
        var values = new double[count];
        values.AsSpan().Fill(value);
        return values;
    }
}
