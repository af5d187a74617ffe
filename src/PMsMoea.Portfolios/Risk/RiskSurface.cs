using PMsMoea.Portfolios.Numerics;

namespace PMsMoea.Portfolios.Risk;

/// <summary>
/// All that the exact solver knows of risk. Near a measured portfolio, in the weights that are in focus, a risk is a smooth
/// convex part plus some <see cref="Hinges"/>. A surface keeps its place between calls and belongs to one thread.
/// A variable is an index into the assets in focus.
/// </summary>
internal abstract class RiskSurface
{
    private double[] _gradient = [];

    /// <summary>False if the smooth part is linear, and has no Hessian to ask for.</summary>
    public virtual bool IsCurved => true;

    /// <summary>The kinks near the measured portfolio, as of the last <see cref="Focus"/>; null for a smooth risk.</summary>
    public virtual Hinges? Hinges => null;

    /// <summary>The slope of the smooth part in each variable.</summary>
    public Span<double> Gradient => _gradient.AsSpan(0, Variables);

    protected int Variables { get; private set; }

    /// <summary>Begins a solve. Nothing from an earlier one may affect it, or results would depend on which thread solved what.</summary>
    public virtual void Forget()
    {
    }

    /// <summary>Goes to a portfolio, working from the data afresh, and returns its exact risk.</summary>
    public abstract double Measure(ReadOnlySpan<int> assets, ReadOnlySpan<double> weights);

    /// <summary>
    /// Writes <paramref name="price"/> times the slope of the risk in every asset of the universe, at the measured portfolio.
    /// At a kink the hinges' multipliers choose among the slopes. Returns by how much that plane fails to touch the risk there.
    /// </summary>
    public abstract double WriteSlopes(double price, ReadOnlySpan<double> hingeMultipliers, Span<double> slopes);

    /// <summary>Makes these assets' weights the variables, starting from the measured portfolio.</summary>
    public void Focus(ReadOnlySpan<int> assets, ReadOnlySpan<double> weights)
    {
        Variables = Buffers.Take(ref _gradient, assets.Length).Length;
        OnFocus(assets, weights);
    }

    /// <summary>Sets the line that <see cref="Along"/> and <see cref="Advance"/> follow: a change for every variable.</summary>
    public virtual void Face(ReadOnlySpan<double> direction)
    {
    }

    /// <summary>How far the smooth part rises above its tangent at a distance along the line.</summary>
    public virtual Derivatives Along(double distance) => default;

    /// <summary>Moves along the line, and updates <see cref="Gradient"/>.</summary>
    public virtual void Advance(double distance)
    {
    }

    /// <summary>Writes the scaled Hessian among some variables, whole and row by row.</summary>
    public virtual void WriteHessian(double scale, ReadOnlySpan<int> variables, Span<double> matrix) => matrix.Clear();

    /// <summary>Writes the Hessian times a change for every variable.</summary>
    public virtual void MultiplyHessian(ReadOnlySpan<double> direction, Span<double> product) => product.Clear();

    /// <summary>
    /// A matrix for the whole universe that is about the risk's Hessian for trades of this size from the measured portfolio.
    /// It only guides the choice of assets.
    /// </summary>
    public abstract RoughHessian Approximate(double trade);

    protected abstract void OnFocus(ReadOnlySpan<int> assets, ReadOnlySpan<double> weights);
}

/// <summary>A multiple of a stored matrix, plus the products of factors that the surface writes for an asset when asked.</summary>
internal class RoughHessian(RiskMatrix? matrix, double scale)
{
    public RiskMatrix? Matrix { get; } = matrix;

    public double Scale { get; } = scale;

    public virtual int Factors => 0;

    public virtual void WriteFactors(int asset, Span<double> factors)
    {
    }
}
