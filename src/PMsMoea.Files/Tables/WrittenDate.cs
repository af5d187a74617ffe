namespace PMsMoea.Files.Tables;

internal enum PartOrder
{
    DayFirst,
    MonthFirst,
    YearFirst,
}

/// <summary>A date whose order of day and month, and whose century, may still be open.</summary>
internal readonly record struct WrittenDate(int Year, int Month, int Day, bool OrderIsOpen)
{
    /// <summary>Two-digit years below this are in the 2000s, unless the column shows otherwise.</summary>
    public const int UsualPivot = 50;

    private const int LastDay = -1;

    public bool HasShortYear => Year < 100;

    public bool IsMonth => Day == LastDay;

    public bool IsPossible => (In(PartOrder.DayFirst) ?? In(PartOrder.MonthFirst) ?? In(PartOrder.YearFirst)) is not null;

    public static WrittenDate On(int year, int month, int day) => new(year, month, day, false);

    public static WrittenDate On(DateOnly date) => On(date.Year, date.Month, date.Day);

    public static WrittenDate MonthEnd(int year, int month) => On(year, month, LastDay);

    public static WrittenDate EitherOrder(int first, int second, int year) => new(year, second, first, true);

    /// <summary>Null where the calendar has no such day.</summary>
    public DateOnly? In(PartOrder order, int pivot = UsualPivot)
    {
        var (year, month, day) = !OrderIsOpen ? (Year, Month, Day) : order switch
        {
            PartOrder.DayFirst => (Year, Month, Day),
            PartOrder.MonthFirst => (Year, Day, Month),
            _ => (Day, Month, Year),
        };
        year += year >= 100 ? 0 : year < pivot ? 2000 : 1900;
        if (month is < 1 or > 12 || day == 0 || day > DateTime.DaysInMonth(year, month))
        {
            return null;
        }

        return new DateOnly(year, month, day == LastDay ? DateTime.DaysInMonth(year, month) : day);
    }
}
