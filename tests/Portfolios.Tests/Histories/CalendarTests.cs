using PMsMoea.Portfolios.Histories;
using PMsMoea.Portfolios.Models;

namespace PMsMoea.Portfolios.Tests.Histories;

public class CalendarTests
{
    private const double Gap = double.NaN;

    private static readonly DateOnly Monday = new(2021, 1, 4);

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Periods_run_between_the_days_on_which_all_are_open_on_random_calendars(bool fromPrices)
    {
        for (var seed = 0; seed < 150; seed++)
        {
            var (markets, random) = (new RandomMarkets(seed), new Random(seed));
            int[] chosen = [.. Enumerable.Range(0, markets.Quotes.Length).Where(asset => asset == 0 || random.Next(4) > 0)];
            var model = new PortfolioModel
            {
                Assets = [.. chosen.Select(asset => markets.Names[asset])],
                From = random.Next(3) == 0 ? markets.Dates[random.Next(40)] : null,
                To = random.Next(3) == 0 ? markets.Dates[^random.Next(1, 40)] : null,
            };
            var open = markets.Dates.Where(date => chosen.All(asset => markets.Quotes[asset].ContainsKey(date))).ToArray();
            var periods = open.Zip(open.Skip(1))
                .Where(period => !(period.Second < model.From || period.Second > model.To) && period.Second.DayNumber - period.First.DayNumber <= 26)
                .Where(period => chosen.All(asset => markets.Trades(asset, period.First, period.Second))).ToArray();
            var counted = periods.Length * 365.25 / periods.Sum(period => period.Second.DayNumber - period.First.DayNumber);

            var table = (fromPrices ? markets.Prices() : markets.Returns()).Select(model);

            // Returns do not say on which day an asset was listed, so there the first period may be one earlier or later.
            var doubtful = !fromPrices && chosen.Any(asset => markets.Quotes[asset].Keys[0] > markets.Dates[0]) ? periods[0].Second : default;
            var skipped = table.Dates!.Count(date => date <= doubtful);
            periods = Array.FindAll(periods, period => period.Second > doubtful);
            Assert.InRange(skipped, 0, 2);
            Assert.Equal(periods.Select(period => period.Second), table.Dates!.Skip(skipped));
            foreach (var (column, asset) in chosen.Index())
            {
                AssertNear(periods.Select(period => (markets.Price(asset, period.Second) / markets.Price(asset, period.First)) - 1), table.Returns(column)[skipped..]);
            }

            var tolerance = (table.PeriodsPerYear is 252 or 365 ? 0.04 * counted : 0.5) + ((fromPrices ? 0 : doubtful == default ? 0.01 : 0.05) * counted);
            Assert.True(Math.Abs(table.PeriodsPerYear!.Value - counted) <= tolerance, $"Seed {seed} has {table.PeriodsPerYear} periods a year for {counted}.");
        }
    }

    [Theory]
    [InlineData(Frequency.Weekly, true)]
    [InlineData(Frequency.Weekly, false)]
    [InlineData(Frequency.Monthly, true)]
    [InlineData(Frequency.Monthly, false)]
    public void A_holiday_costs_no_week_or_month_and_a_gap_makes_no_long_one_on_random_calendars(Frequency frequency, bool fromPrices)
    {
        DateOnly Start(DateOnly date) => frequency == Frequency.Weekly ? date.AddDays(-(((int)date.DayOfWeek + 6) % 7)) : date.AddDays(1 - date.Day);
        DateOnly Next(DateOnly start) => frequency == Frequency.Weekly ? start.AddDays(7) : start.AddMonths(1);
        for (var seed = 0; seed < 60; seed++)
        {
            var markets = new RandomMarkets(seed, mostDays: 1_200);
            var assets = Enumerable.Range(0, markets.Quotes.Length).ToArray();

            var table = (fromPrices ? markets.Prices() : markets.Returns()).Select(new() { Frequency = frequency });

            var starts = table.Dates!.Select(Start).ToList();
            for (var start = Next(Start(markets.Dates[0])); Next(start) < markets.Dates[^1]; start = Next(start))
            {
                var (before, end, place) = (start.AddDays(-1), Next(start).AddDays(-1), starts.IndexOf(start));
                Assert.True(place >= 0 || !assets.All(asset => markets.Trades(asset, before, end)), $"Seed {seed} loses {start}.");
                foreach (var asset in assets.Where(_ => place >= 0))
                {
                    // Either end is valued within a long weekend of it, or in a holiday. A listing in its first days also counts.
                    bool IsValued(DateOnly date) => markets.Trades(asset, date, date) || markets.Quotes[asset].Keys.Any(day => day <= date && day >= date.AddDays(-3));
                    var listed = markets.Quotes[asset].Keys[0];
                    var from = !fromPrices && listed > before && listed < start.AddDays(3) ? listed : before;
                    Assert.True(IsValued(from) && IsValued(end), $"Seed {seed} keeps {start}.");
                    Assert.Equal((markets.Price(asset, end) / markets.Price(asset, from)) - 1, table.Returns(asset)[place], 1e-12);
                }
            }
        }
    }

    [Fact]
    public void Any_ragged_little_history_gives_finite_returns_or_a_refusal()
    {
        var selected = 0;
        for (var seed = 0; seed < 3_000; seed++)
        {
            var random = new Random(seed);
            var (day, step, blanks, holdsPrices) = (Monday, random.GetItems([1, 1, 7, 30], 1)[0], random.NextDouble() * random.NextDouble(), random.Next(2) == 0);
            DateOnly[] dates = [.. Enumerable.Range(0, random.Next(1, 40)).Select(_ => day = day.AddDays(random.Next(6) > 0 ? step : random.Next(1, 45)))];
            double[] Column() => Array.ConvertAll(dates, _ => random.NextDouble() < blanks ? Gap : 0.1 + random.NextDouble());
            var history = new History(["A", "B", "C"], [Column(), Column(), Column()], holdsPrices, seed % 9 > 0 ? dates : null, Spacing.PeriodsPerYear(dates));
            DateOnly? Sometime() => random.Next(4) == 0 ? Monday.AddDays(random.Next(40 * step)) : null;
            var model = new PortfolioModel { Frequency = random.GetItems<Frequency?>([null, null, Frequency.Weekly, Frequency.Monthly], 1)[0], From = Sometime(), To = Sometime() };

            Assert.True(double.IsFinite(AssetSummary.AsInARun(history, 0).Mean));
            var fault = Record.Exception(() =>
            {
                var table = history.Select(model);
                Assert.DoesNotContain(Gap, table.Returns(seed % 3).ToArray());
                Assert.Equal(table.PeriodsPerYear, history.PeriodsPerYearOf(model));
                Assert.DoesNotContain(table.Warnings, warning => warning.EndsWith(": .", StringComparison.Ordinal));
                selected++;
            });
            Assert.True(fault is null or InputException, $"Seed {seed}: {fault}");
        }

        Assert.InRange(selected, 1_000, 3_000);
    }

    [Fact]
    public void A_coin_keeps_its_weekend_beside_a_stock_and_the_run_says_so()
    {
        var history = Daily(holdsPrices: false, 140, day => 0.01, day => day % 7 < 5 ? 0.02 : Gap);

        var table = history.Select(new());

        Assert.Equal((100, 252), (table.Periods, history.PeriodsPerYearOf(new() { From = Monday.AddDays(5) })));
        Assert.Equal(0.030301, table.Returns(0)[5], 1e-15);
        Assert.Contains("On 38 dates a market was closed (B). What the others made then counts in the next period.", table.Warnings);
        Assert.Equal(365, history.PeriodsPerYearOf(new() { Assets = ["A"] }));
    }

    [Fact]
    public void A_preview_has_each_assets_own_year_and_no_move_across_a_gap()
    {
        var history = Daily(holdsPrices: true, 730, day => day is >= 100 and < 130 ? Gap : day < 100 ? 1 : 2, day => day % 7 < 5 ? 9 : Gap);

        var (coin, stock) = (AssetSummary.AsInARun(history, 0), AssetSummary.AsInARun(history, 1));

        Assert.Equal((365, 698, 0, 30), (coin.PeriodsPerYear, coin.Periods, coin.Best, coin.MissingRows.Count));
        Assert.Equal((252, 0), (stock.PeriodsPerYear, stock.MissingRows.Count));
    }

    [Fact]
    public void Dates_that_the_file_lacks_altogether_are_a_gap()
    {
        DateOnly[] dates = [.. new[] { 0, 1, 2, 5, 6 }.Select(new DateOnly(2021, 1, 15).AddMonths)];

        var table = new History(["A"], [[100, 110, 121, 200, 100]], holdsPrices: true, dates, 12).Select(new());

        AssertNear([0.1, 0.1, -0.5], table.Returns(0));
        Assert.Contains(table.Warnings, warning => warning.Contains("1 of 4 periods") && warning.Contains("no values between 2021-03-15 and 2021-06-15"));
    }

    [Fact]
    public void A_monthly_fund_beside_a_coin_makes_the_periods_months()
    {
        var history = Daily(holdsPrices: true, 800, day => 1 + day, day => Monday.AddDays(day + 1).Day == 1 ? 5 : Gap);

        var table = history.Select(new());

        Assert.Equal((25, 12), (table.Periods, table.PeriodsPerYear));
        Assert.Equal((56 / 28.0) - 1, table.Returns(0)[0], 1e-15);
    }

    [Fact]
    public void Markets_that_are_never_open_together_are_told_to_compound()
    {
        var history = Daily(holdsPrices: true, 70, day => day % 7 < 4 ? 1 + day : Gap, day => day % 7 < 4 ? Gap : 5);

        Assert.Equal("frequency", Assert.Throws<InputException>(() => history.Select(new())).Key);
        Assert.Equal(9, history.Select(new() { Frequency = Frequency.Weekly }).Periods);
    }

    [Fact]
    public void A_frequency_that_the_user_gave_stands()
    {
        DateOnly[] dates = [.. Enumerable.Range(0, 100).Select(Monday.AddDays)];

        Assert.Equal(250, new History(["A"], [new double[100]], holdsPrices: false, dates, 250).Select(new()).PeriodsPerYear);
    }

    [Theory]
    [InlineData(50, 0.99, true)]
    [InlineData(100, 0.99, false)]
    [InlineData(20, 0.95, false)]
    [InlineData(19, 0.95, true)]
    public void A_tail_of_under_one_period_is_warned_of(int periods, double confidence, bool warns)
    {
        var history = Daily(holdsPrices: false, periods, day => 0.01 * (day % 3));

        var warnings = Optimizer.Check(history, new PortfolioModel { Risk = RiskMeasure.Cvar, Confidence = confidence });

        Assert.Equal(warns, warnings.Any(warning => warning.Contains("under one period")));
    }

    private static History Daily(bool holdsPrices, int days, params Func<int, double>[] values) => new(
        [.. values.Select((_, asset) => $"{(char)('A' + asset)}")],
        [.. values.Select(value => Enumerable.Range(0, days).Select(value).ToArray())],
        holdsPrices,
        [.. Enumerable.Range(0, days).Select(Monday.AddDays)],
        365);

    private static void AssertNear(IEnumerable<double> expected, ReadOnlySpan<double> actual) =>
        Assert.Equal(expected, actual.ToArray(), (one, other) => Math.Abs(one - other) < 1e-12);
}
