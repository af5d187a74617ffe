namespace PMsMoea.Engine.Variation;

/// <summary>A problem that is only its bounds and its objectives. That is all that an operator may know of it.</summary>
internal interface IRealProblem
{
    ReadOnlySpan<double> Lower { get; }

    ReadOnlySpan<double> Upper { get; }

    void Evaluate(ReadOnlySpan<double> x, Span<double> objectives);
}
