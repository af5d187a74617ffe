using PMsMoea.Portfolios.Models;

namespace PMsMoea.Portfolios.Histories;

/// <summary>What a calendar left out or joined, and because of which assets, as it stands in warnings.</summary>
internal sealed class CalendarWords(Calendar calendar)
{
    private const int MostNamed = 5;

    private History History => calendar.History;

    /// <summary>The window's rows, and for prices the one before, on which its first return starts.</summary>
    private Rows Needed => calendar.Window with { Start = Math.Max(calendar.Window.Start - (History.HoldsPrices ? 1 : 0), 0) };

    /// <summary>The chosen assets that lack values in the window, with how many, the most first.</summary>
    public IEnumerable<(int Asset, int Missing)> AssetsWithGaps() => Enumerable.Range(0, calendar.Chosen)
        .Select(asset => (Asset: asset, Missing: MissingRows(asset).Count())).Where(one => one.Missing > 0).OrderByDescending(one => one.Missing);

    /// <summary>Such as "starts 2014-09-30, lacks 2015-03-31 and 2 more".</summary>
    public string Gaps(int asset)
    {
        var values = History.Column(asset)[Needed.Start..Needed.End];
        var missing = MissingRows(asset).ToList();
        if (!values.ContainsAnyExcept(double.NaN))
        {
            return "has no values in the window";
        }

        var (first, last) = (Needed.Start + values.IndexOfAnyExcept(double.NaN), Needed.Start + values.LastIndexOfAnyExcept(double.NaN));
        var holes = missing.FindAll(row => row > first && row < last);
        string?[] reasons =
        [
            missing[0] < first ? $"starts {History.Label(first)}" : null,
            missing[^1] > last ? $"ends {History.Label(last)}" : null,
            holes.Count > 0 ? $"lacks {History.Label(holes[0])}{AndMore(holes.Count)}" : null,
        ];
        return string.Join(", ", reasons.OfType<string>());
    }

    /// <summary>Why these periods were left out.</summary>
    public string Causes(List<Rows> leftOut)
    {
        var assets = AssetsWithGaps().ToList();
        var causes = assets.Take(MostNamed).Select(one => $"{History.Assets[one.Asset]} {Gaps(one.Asset)}").ToList();
        if (assets.Count > MostNamed)
        {
            causes.Add($"and {assets.Count - MostNamed} more assets");
        }

        var unexplained = leftOut.FindAll(period => calendar.IsTooLong(period) || assets.Count == 0 || !Enumerable.Range(0, calendar.Chosen).Any(asset => LacksValue(asset, period)));
        if (unexplained is [var first, ..])
        {
            var dates = $"between {History.Label(Math.Max(first.Start - 1, 0))} and {History.Label(first.Last)}";
            var cause = ClosedAssets(first) is [_, ..] closed ? $"{Wording.List(closed)} and the others share no date {dates}" : $"there are no values {dates}";
            causes.Add(cause + (unexplained.Count > 1 ? $", nor in {unexplained.Count - 1} more" : ""));
        }

        return string.Join("; ", causes);
    }

    /// <summary>The chosen assets that were closed on one of these rows while another was open.</summary>
    public List<string> ClosedAssets(Rows rows)
    {
        var partly = Enumerable.Range(rows.Start, rows.End - rows.Start).Where(calendar.IsPartlyClosed).ToList();
        return [.. Enumerable.Range(0, calendar.Chosen).Where(asset => partly.Exists(row => calendar.IsClosed(asset, row))).Select(asset => History.Assets[asset])];
    }

    /// <summary>Says which days were joined to make these periods, and if their year is not the history's.</summary>
    public void AddNotes(List<string> warnings, ReadOnlySpan<Rows> periods)
    {
        var joined = 0;
        foreach (var period in periods)
        {
            for (var row = period.Start; row < period.End; row++)
            {
                joined += calendar.IsPartlyClosed(row) ? 1 : 0;
            }
        }

        if (joined > 0)
        {
            var closed = Wording.List(ClosedAssets(new Rows(periods[0].Start, periods[^1].End)));
            warnings.Add($"On {joined} {(joined == 1 ? "date" : "dates")} a market was closed ({closed}). What the others made then counts in the next period.");
        }

        if (calendar.PeriodsPerYear(periods) is var counted && counted != History.PeriodsPerYear)
        {
            warnings.Add($"By the dates of the periods used, a year counts as {counted} periods and not {History.PeriodsPerYear}.");
        }
    }

    private static string AndMore(int count) => count > 1 ? $" and {count - 1} more" : "";

    private bool LacksValue(int asset, Rows period) =>
        !calendar.Spans(asset, period) && History.Column(asset)[Math.Max(period.Start - 1, 0)..period.End].Contains(double.NaN);

    private IEnumerable<int> MissingRows(int asset) => calendar.MissingRows(asset).Where(row => row >= Needed.Start && row < Needed.End);
}
