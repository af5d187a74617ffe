namespace PMsMoea.Portfolios.Histories;

/// <summary>How often a series has a value, and so how long it may be blank before data is missing. Lengths are in days.</summary>
/// <param name="Step">The usual time between two values.</param>
/// <param name="LongestStep">The longest time between two values that is not a gap.</param>
/// <param name="LongestEdge">The longest blank at either end of a history that is not a late start or an early end.</param>
/// <param name="IsDaily">Only a daily series can show that its market was closed.</param>
internal sealed record Pace(int Step, int LongestStep, int LongestEdge, bool IsDaily)
{
    /// <summary>A long weekend: a value this many days before the end of a week or month still closes it.</summary>
    public const int Weekend = 3;

    /// <summary>The spacing of fewer dates than this says little.</summary>
    public const int FewestToJudge = 5;

    /// <summary>For rows that are counted rather than dated: any blank is a gap.</summary>
    public static Pace EveryRow { get; } = new(Step: 1, LongestStep: 1, LongestEdge: 0, IsDaily: false);

    /// <summary>Exchanges close for ten days at the lunar new year, and with a weekend for twelve.</summary>
    private static Pace Daily { get; } = new(Step: 1, LongestStep: 13, LongestEdge: 10, IsDaily: true);

    /// <summary>Dates wander by a few days, so a step is a gap only when it is nearer to two periods than to one.</summary>
    public static Pace Of(int periodsPerYear) => periodsPerYear >= Spacing.TradingDays
        ? Daily
        : new Pace(365 / periodsPerYear, (int)(1.7 * 365 / periodsPerYear), Weekend, IsDaily: false);

    /// <summary>The pace of a history's dates, unless the asset is priced far less often, as a monthly fund beside stocks is.</summary>
    public static Pace Of(History history, int asset, int usual)
    {
        var values = history.Column(asset).Trim(double.NaN);
        var count = values.Length - values.Count(double.NaN);
        return history.HoldsPrices && count >= FewestToJudge && count * 2 <= values.Length
            && Spacing.PeriodsPerYear(history.DatesOf(asset)) is { } own && own * 2 < usual
            ? Of(own)
            : Of(usual);
    }
}
