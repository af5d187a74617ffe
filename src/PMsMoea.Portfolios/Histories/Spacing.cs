namespace PMsMoea.Portfolios.Histories;

/// <summary>What the steps between dates say of a history's frequency.</summary>
public static class Spacing
{
    public const int TradingDays = 252;
    public const int CalendarDays = 365;

    /// <summary>By the median step between rising dates; null for fewer than two.</summary>
    public static int? PeriodsPerYear(IReadOnlyList<DateOnly> dates)
    {
        if (dates.Count < 2)
        {
            return null;
        }

        var steps = new int[dates.Count - 1];
        for (var i = 0; i < steps.Length; i++)
        {
            steps[i] = dates[i + 1].DayNumber - dates[i].DayNumber;
        }

        Array.Sort(steps);
        return steps[(steps.Length - 1) / 2] switch
        {
            <= 4 => IsCommon(DayOfWeek.Saturday) && IsCommon(DayOfWeek.Sunday) ? CalendarDays : TradingDays,
            <= 10 => 52,
            <= 20 => 26,
            <= 45 => 12,
            <= 75 => 6,
            <= 135 => 4,
            <= 270 => 2,
            _ => 1,
        };

        bool IsCommon(DayOfWeek day) => dates.Count(date => date.DayOfWeek == day) * 14 > dates.Count;
    }

    /// <summary>Whether periods this short are days, however many of them holidays take.</summary>
    public static bool IsDaily(int? periodsPerYear) => periodsPerYear > CalendarDays / 2;

    public static string Describe(int? periodsPerYear) => periodsPerYear switch
    {
        null => "undated",
        CalendarDays => "daily, with weekends",
        TradingDays => "daily",
        52 => "weekly",
        26 => "fortnightly",
        12 => "monthly",
        4 => "quarterly",
        1 => "yearly",
        _ => $"{periodsPerYear} a year",
    };

    /// <summary>That of the asset with the most values, as other assets may date the same months by other days.</summary>
    internal static int? OfFullest(History history)
    {
        if (history.Dates is not { } dates)
        {
            return null;
        }

        var (fullest, fewestBlanks) = (0, int.MaxValue);
        for (var asset = 0; asset < history.Assets.Count && fewestBlanks > 0; asset++)
        {
            if (history.Column(asset).Count(double.NaN) is var blanks && blanks < fewestBlanks)
            {
                (fullest, fewestBlanks) = (asset, blanks);
            }
        }

        return (fewestBlanks > 0 ? PeriodsPerYear(history.DatesOf(fullest)) : null) ?? PeriodsPerYear(dates);
    }
}
