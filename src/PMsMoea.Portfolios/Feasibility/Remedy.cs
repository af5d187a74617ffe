using PMsMoea.Portfolios.Exact;
using PMsMoea.Portfolios.Limits;
using PMsMoea.Portfolios.Numerics;
using PMsMoea.Portfolios.Problems;

namespace PMsMoea.Portfolios.Feasibility;

/// <summary>Finds figures for the linear limits under which a problem can be met, as near to the user's own as there are.</summary>
internal static class Remedy
{
    /// <summary>Limits outside the conflict give way only if those inside it cannot do it alone.</summary>
    private const double Bystander = 10;

    /// <summary>Rounded up to what a message shows, so that it works when typed in. Under 1% it keeps more digits, as fees need.</summary>
    public static double RoundUp(double fraction)
    {
        var steps = Math.Abs(fraction) < 0.01 ? 1e6 : 1e4;
        return Math.Ceiling((fraction - (Tolerance.Feasibility * Math.Abs(fraction) / 10)) * steps) / steps;
    }

    /// <summary>
    /// Each limit that has to move, and where to: an elastic program lets every limit give, and makes them give least in all.
    /// It is empty if that cannot be enough, or if time ran out. The cap on cost plays no part.
    /// </summary>
    public static List<(LinearLimit Was, LinearLimit Now)> Loosen(Problem problem, List<Limit> conflict, Deadline deadline)
    {
        using var program = new IntegerProgram();
        var translation = new Translation(problem, program, usesMeans: false, (_, _) => true);
        translation.RequireLimit(problem.Budget);
        List<Term> giving = [];
        for (var row = 1; row < problem.Rows.Length; row++)
        {
            var (under, over) = (program.Add(0, double.PositiveInfinity), program.Add(0, double.PositiveInfinity));
            var price = conflict.Exists(limit => ReferenceEquals(limit, problem.Rows[row])) ? 1 : Bystander;
            translation.RequireLimit(problem.Rows[row], new Term(under, 1), new Term(over, -1));
            giving.AddRange(new Term(under, price), new Term(over, price));
        }

        program.Minimise(giving);
        program.Solve(deadline);
        if (!program.HasSolution)
        {
            return [];
        }

        var portfolio = translation.Read();
        return
        [
            .. from limit in problem.Rows.Skip(1)
               let level = problem.LevelOf(limit, portfolio)
               where limit.Violation(level) > Tolerance.Rounding * problem.Assets
               select (limit, level > limit.Most ? limit with { Most = RoundUp(level) } : limit with { Least = 0 - RoundUp(-level) }),
        ];
    }
}
