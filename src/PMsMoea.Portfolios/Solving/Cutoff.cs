namespace PMsMoea.Portfolios.Solving;

/// <summary>The score that a solve must get under to be of any use, and how soon it may conclude that it will not.</summary>
/// <param name="Score">The score to beat.</param>
/// <param name="Travel">How much further weights are taken to move in all. The score can then fall by that times the steepest slope.</param>
internal readonly record struct Cutoff(double Score, double Travel)
{
    /// <summary>Gives up only on a bound, as a proof needs.</summary>
    public static Cutoff Certain(double score) => new(score, double.PositiveInfinity);

    /// <summary>Gives up sooner, on a guess that is seldom wrong. Local search can afford that.</summary>
    public static Cutoff Likely(double score) => new(score, 0.1);

    public bool IsOutOfReach(double value, double slope) => value - (Travel * slope) >= Score;
}
