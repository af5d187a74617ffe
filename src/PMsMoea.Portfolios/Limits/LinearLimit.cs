using System.Runtime.CompilerServices;
using PMsMoea.Portfolios.Numerics;
using PMsMoea.Portfolios.Problems;
using static PMsMoea.Portfolios.Models.Wording;

namespace PMsMoea.Portfolios.Limits;

/// <summary>Least &lt;= the sum of each weight times its coefficient &lt;= Most. An end that does not bind is infinite.</summary>
/// <param name="Key">The model key that states it.</param>
/// <param name="Kind">What it limits, such as "group".</param>
/// <param name="Name">The user's name for it.</param>
/// <param name="Coefficients">One for each asset.</param>
/// <param name="Least">The floor.</param>
/// <param name="Most">The cap.</param>
internal sealed record LinearLimit(string Key, string Kind, string Name, double[] Coefficients, double Least, double Most) : Limit(Key)
{
    /// <summary>Only weights in pieces with these tags count toward the sum.</summary>
    public Tags Tags { get; init; }

    /// <summary>One over the largest coefficient. Solvers multiply the limit by it, so that one tolerance suits every limit.</summary>
    public double Scale { get; } = Vectors.Largest(Coefficients) is > 0 and var largest ? 1 / largest : 1;

    /// <summary>The weights total 1.</summary>
    public static LinearLimit FullyInvested(int assets)
    {
        var ones = new double[assets];
        Array.Fill(ones, 1);
        return new LinearLimit("holdings", "total", "invested", ones, 1, 1);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Coefficient(int asset, in Piece piece) => piece.Has(Tags) ? Coefficients[asset] : 0;

    /// <summary>How far a level is outside the limit, once scaled.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Violation(double level) => Scale * Math.Abs(level - Vectors.Clamp(level, Least, Most));

    public override Stage Stage => Stage.Sums;

    public override string Describe() => $"the {Kind} '{Name}' " + (double.IsFinite(Least), double.IsFinite(Most)) switch
    {
        (true, true) => $"({Percent(Least)} to {Percent(Most)})",
        (true, false) => $"(at least {Percent(Least)})",
        _ => $"(at most {Percent(Most)})",
    };

    public override void AddTo(ProblemDraft draft) => draft.Rows.Add(this);

    public override void Check(Standing portfolio, double slack, List<Breach> breaches)
    {
        if (Breach.OfRange($"The {Kind} ", Name, Vectors.Dot(Coefficients, portfolio.Weights), Least, Most, slack / Scale) is { } breach)
        {
            breaches.Add(breach);
        }
    }
}
