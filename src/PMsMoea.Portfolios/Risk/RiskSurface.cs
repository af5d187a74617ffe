using PMsMoea.Portfolios.Numerics;

namespace PMsMoea.Portfolios.Risk;

/// <summary>
/// All that the exact solver knows of risk: a smooth convex function of the weights of one set of assets.
/// A surface keeps its place between calls and belongs to one thread. Positions index the loaded set.
/// </summary>
internal abstract class RiskSurface
{
    public abstract void Load(ReadOnlySpan<int> assets);

    /// <summary>Goes to these weights, writes the gradient there and returns the risk.</summary>
    public abstract double MoveTo(ReadOnlySpan<double> weights, Span<double> gradient);

    /// <summary>Writes the slope of the risk in every asset of the universe, held or not.</summary>
    public abstract void WriteAllSlopes(Span<double> slopes);

    /// <summary>Chooses the positions that <see cref="WriteHessian"/> and <see cref="MultiplyHessian"/> work on.</summary>
    public abstract void Focus(ReadOnlySpan<int> positions);

    /// <summary>Writes the lower triangle of the scaled Hessian, in rows of <paramref name="stride"/>.</summary>
    public abstract void WriteHessian(double scale, Span<double> matrix, int stride);

    public abstract void MultiplyHessian(double scale, ReadOnlySpan<double> vector, Span<double> product);

    /// <summary>Sets the line that <see cref="Along"/> follows: a change for every position.</summary>
    public abstract void Face(ReadOnlySpan<double> direction);

    public abstract Bend Along(double distance);
}
