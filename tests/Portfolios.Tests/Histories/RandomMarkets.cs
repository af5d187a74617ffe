using PMsMoea.Portfolios.Histories;

namespace PMsMoea.Portfolios.Tests.Histories;

/// <summary>
/// Daily quotes on calendars drawn at random: coins, Monday to Friday and Sunday to Thursday, with holidays, suspensions, late
/// listings and early ends. Every asset is quoted on its first day, which for most is the day before the history of returns.
/// </summary>
internal sealed class RandomMarkets
{
    public RandomMarkets(int seed, int mostDays = 700)
    {
        var random = new Random(seed);
        var (start, days) = (new DateOnly(2019, 1, 1).AddDays(random.Next(800)), random.Next(mostDays / 2, mostDays));
        bool Sometimes() => random.Next(4) == 0;
        var outage = Sometimes() ? (From: random.Next(30, days - 60), Length: random.Next(5, 50)) : default;
        Quotes = [.. Enumerable.Range(0, random.Next(1, 5)).Select(asset =>
        {
            DayOfWeek[] weekend = random.Next(4) switch { 0 => [], 1 => [DayOfWeek.Friday, DayOfWeek.Saturday], _ => [DayOfWeek.Saturday, DayOfWeek.Sunday] };
            var blanks = Enumerable.Range(0, random.Next(12)).Select(_ => (From: random.Next(20, days - 30), Length: random.Next(1, Sometimes() ? 11 : 3))).ToList();
            blanks.Add(outage);
            blanks.Add(Sometimes() ? (random.Next(20, days - 100), random.Next(11, 70)) : default);
            blanks.Add(asset > 0 && Sometimes() ? (0, random.Next(20, days / 4)) : default);
            blanks.Add(asset > 0 && Sometimes() ? (days - random.Next(20, days / 4), days) : default);

            var (quotes, price) = (new SortedList<DateOnly, double>(), 100.0);
            for (var day = 0; day < days; day++)
            {
                price *= 1 + (0.04 * (random.NextDouble() - 0.49));
                if ((day == 0 || !weekend.Contains(start.AddDays(day).DayOfWeek)) && !blanks.Exists(blank => day >= blank.From && day < blank.From + blank.Length))
                {
                    quotes.Add(start.AddDays(day), price);
                }
            }

            return quotes;
        })];
        Dates = [.. Quotes.SelectMany(quotes => quotes.Keys).Distinct().Order()];
    }

    public SortedList<DateOnly, double>[] Quotes { get; }

    public DateOnly[] Dates { get; }

    public string[] Names => [.. Quotes.Select((_, asset) => $"A{asset}")];

    public History Prices() => Of(Dates, holdsPrices: true, (quotes, place) => quotes.Values[place]);

    /// <summary>Each return runs from the asset's quote before it, as a vendor works them out.</summary>
    public History Returns() => Of(Dates[1..], holdsPrices: false, (quotes, place) => place > 0 ? (quotes.Values[place] / quotes.Values[place - 1]) - 1 : double.NaN);

    /// <summary>The asset's latest price by a date.</summary>
    public double Price(int asset, DateOnly date) => Quotes[asset].LastOrDefault(quote => quote.Key <= date, new(date, double.NaN)).Value;

    /// <summary>Whether the asset is listed from one date to another, and never blank for more than twelve days in a row.</summary>
    public bool Trades(int asset, DateOnly from, DateOnly to)
    {
        var dates = Quotes[asset].Keys;
        return dates[0] <= from && dates[^1] >= to
            && !dates.Zip(dates.Skip(1)).Any(step => step.Second > from && step.First < to && step.Second.DayNumber - step.First.DayNumber > 13);
    }

    private History Of(DateOnly[] dates, bool holdsPrices, Func<SortedList<DateOnly, double>, int, double> value) => new(
        Names,
        Array.ConvertAll(Quotes, quotes => Array.ConvertAll(dates, date => quotes.IndexOfKey(date) is >= 0 and var place ? value(quotes, place) : double.NaN)),
        holdsPrices,
        dates,
        Spacing.PeriodsPerYear(dates));
}
