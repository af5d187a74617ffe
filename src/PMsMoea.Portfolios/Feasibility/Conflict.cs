using PMsMoea.Portfolios.Limits;

namespace PMsMoea.Portfolios.Feasibility;

/// <summary>Narrows limits that cannot be met together down to those that each play a part: Chinneck's deletion filter, in halves.</summary>
internal static class Conflict
{
    /// <summary>
    /// Leaves limits out for as long as <paramref name="cannotBeMet"/> still proves a conflict, so the result always is one.
    /// If every test gives an answer, leaving out any one more would resolve it.
    /// </summary>
    public static List<Limit> Narrow(List<Limit> limits, Func<List<Limit>, bool> cannotBeMet)
    {
        var needed = limits;

        // Limits on counts go first: without them and the floors, the remaining tests are linear programs.
        TryWithout([.. limits.OrderBy(limit => limit switch { { Stage: Stage.Counts } => 0, WeightFloors => 1, _ => 2 })], isWhole: true);
        return needed;

        void TryWithout(Limit[] some, bool isWhole = false)
        {
            if (!isWhole && needed.FindAll(limit => !some.Any(other => ReferenceEquals(other, limit))) is var rest && cannotBeMet(rest))
            {
                needed = rest;
            }
            else if (some.Length > 1)
            {
                TryWithout(some[..(some.Length / 2)]);
                TryWithout(some[(some.Length / 2)..]);
            }
        }
    }
}
