using PMsMoea.Portfolios.Limits;
using PMsMoea.Portfolios.Problems;
using static PMsMoea.Portfolios.Models.Wording;

namespace PMsMoea.Portfolios.Feasibility;

/// <summary>The sum that shows a conflict among limits on summed weights, where one plain sum does.</summary>
internal static class ConflictArithmetic
{
    /// <summary>A sentence and a space, or nothing. <paramref name="problem"/> has only the conflict's limits.</summary>
    public static string Reason(List<Limit> conflict, Problem problem)
    {
        LinearLimit[] sums = [.. conflict.OfType<LinearLimit>()];
        if (sums.Length == 0 || conflict.Exists(limit => limit is CashBuffer) || !problem.IsLongOnly || sums.Any(sum => sum.Tags != Tags.None || sum.Coefficients.Any(value => value is not (0 or 1))))
        {
            return "";
        }

        int Memberships(int asset) => sums.Count(sum => sum.Coefficients[asset] > 0);
        double Cap(int asset) => problem.Pieces[asset].Max(piece => piece.High);

        var floors = sums.Sum(sum => Math.Max(sum.Least, 0));
        var investable = sums.Sum(sum => sum.Most) + problem.Eligible.Where(asset => Memberships(asset) == 0).Sum(Cap);
        var reach = problem.Eligible.Where(asset => Memberships(asset) > 0).Sum(Cap);
        return floors > problem.Budget.Most && problem.Eligible.All(asset => Memberships(asset) <= 1) ? $"Their floors total {Percent(floors)}. "
            : investable < problem.Budget.Least ? $"Within them, only {Percent(investable)} can be invested. "
            : sums is [var only] && reach < only.Least ? $"The assets of '{only.Name}' can hold only {Percent(reach)}. "
            : "";
    }
}
