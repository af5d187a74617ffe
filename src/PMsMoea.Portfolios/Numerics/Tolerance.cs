namespace PMsMoea.Portfolios.Numerics;

/// <summary>
/// The solvers' tolerances. Weights are shares of the portfolio, limits are scaled so that their largest coefficient is 1,
/// and a score runs from about 0 to 1 across a front, so none of these depends on the scale of the returns.
/// </summary>
internal static class Tolerance
{
    /// <summary>A sum of weights this close to a mark is on it: the difference is the last digits of the arithmetic.</summary>
    public const double Rounding = 1e-13;

    /// <summary>Returns or costs that differ by this share of their scale are the same. A square near 0 keeps three more digits.</summary>
    public const double Noise = 1e-12;

    /// <summary>How far a solver may leave a limit broken.</summary>
    public const double Feasibility = 1e-10;

    /// <summary>A limit broken by more than this is reported, and no such portfolio goes on a front.</summary>
    public const double Breach = 1e-9;

    /// <summary>No one would trade to a weight this small.</summary>
    public const double Dust = 1e-7;

    /// <summary>The residual, in score for each unit of weight, that a final solve works toward.</summary>
    public const double Exact = 1e-11;

    /// <summary>The residual under which weights count as optimal. No feasible weights then score less by more than twice this.</summary>
    public const double Optimality = 1e-8;

    /// <summary>A slope is a sum of large terms that cancel, and is known only to this share of the largest.</summary>
    public const double Cancellation = 1e-14;

    /// <summary>A row of the tableau that moves by less than this share of the fastest is moved by rounding alone.</summary>
    public const double Pivot = 1e-11;

    /// <summary>A pivot of Cholesky's method under this share of its diagonal entry is rounding alone.</summary>
    public const double Singular = 1e-13;
}
