using System.Globalization;
using System.Text;

namespace PMsMoea.Files.Tests.Histories;

/// <summary>A made-up monthly table, and one random way of writing it down.</summary>
internal sealed class RandomForm
{
    private static readonly string[] NamePool = ["Nestlé", "Müller & Söhne", "600000", "000001", "BRK.B", "Fund, Class A", "S&P 500", "O'Neill", "The \"Best\" Fund", "A;B"];
    private static readonly string[] GermanMonths = ["Januar", "Februar", "März", "April", "Mai", "Juni", "Juli", "August", "September", "Oktober", "November", "Dezember"];

    private readonly Random _random;
    private readonly char _separator;
    private readonly NumberFormatInfo _numbers;
    private readonly Func<DateOnly, string> _date;
    private readonly string _missing;
    private readonly string _negative;
    private readonly string _dress;
    private readonly bool _inPercent;

    public RandomForm(int seed)
    {
        _random = new Random(seed);
        ArePrices = Toss();
        Names = [.. NamePool.OrderBy(_ => _random.Next()).Take(_random.Next(2, 6))];
        var start = new DateOnly(_random.Next(1975, 2021), _random.Next(1, 13), 1);
        Dates = [.. Enumerable.Range(1, _random.Next(14, 150)).Select(month => start.AddMonths(month).AddDays(-1))];
        Values = Array.ConvertAll(Names, _ => Series());

        _separator = Pick(',', ';', '\t', '|');
        _numbers = Toss()
            ? new NumberFormatInfo { NumberDecimalSeparator = ",", NumberGroupSeparator = Pick("", ".", " ", "\u00A0") }
            : new NumberFormatInfo { NumberGroupSeparator = Pick("", ",", "'") };
        var format = Pick("yyyy-MM-dd", "dd/MM/yyyy", "M/d/yyyy", "dd.MM.yy", "d MMM yyyy", "MMMM d, yyyy", "MMM-yy", "yyyyMMdd", "yyyyMM", "yyyy-MM", "yyyy/M/d");
        _date = Pick<Func<DateOnly, string>>(
            date => date.ToString(format, CultureInfo.InvariantCulture),
            date => date.ToString(format, CultureInfo.InvariantCulture),
            date => $"{date.DayNumber - new DateOnly(1899, 12, 30).DayNumber}",
            date => $"{GermanMonths[date.Month - 1]} {date.Year}");
        _missing = Pick("", "NA", "#N/A", "null", "-", "n/a", "NaN", ".");
        _negative = Pick("-x", "(x)", "x-", "–x");
        _inPercent = !ArePrices && Toss();
        _dress = ArePrices ? Pick("x", "$x", "x €", "USD x") : _inPercent ? Pick("x", "x%", "x %") : "x";
    }

    public bool ArePrices { get; }

    public string[] Names { get; }

    public DateOnly[] Dates { get; }

    public decimal?[][] Values { get; }

    public SourceFile Write()
    {
        var periods = Enumerable.Range(0, Dates.Length).ToList();
        if (Toss())
        {
            periods.Reverse();
        }

        var assets = Enumerable.Range(0, Names.Length).ToList();
        List<string[]> rows = _random.Next(4) switch
        {
            0 => [[Pick("Fund", ""), .. periods.Select(t => _date(Dates[t]))], .. assets.Select(a => periods.Select(t => Cell(a, t)).Prepend(Names[a]).ToArray())],
            1 => [[Pick("Ticker", "Name", "Which"), "Date", Pick("Value", ArePrices ? "Close" : "Return")], .. assets.SelectMany(_ => periods, (a, t) => new[] { Names[a], _date(Dates[t]), Cell(a, t) })],
            _ => [[Pick("Date", "", "Monat"), .. Names], .. periods.Select(t => assets.Select(a => Cell(a, t)).Prepend(_date(Dates[t])).ToArray())],
        };
        if (Toss())
        {
            rows.Insert(_random.Next(2, rows.Count), []);
        }

        rows.InsertRange(0, Pick<string[][]>([], [["Monthly report"], []], [["Prepared for the committee, 2024"], ["Exported", "2024-05-06"], ["Assets", "4"], []]));
        rows.AddRange(Pick<string[][]>([], [[], ["Source: made up"]], [["Past performance, as ever, is no guide"]]));
        var file = Encode(Lines(rows));
        return _random.Next(6) switch { 0 => Upload.Gzip(file), 1 => SourceFile.Zip("table.zip", [file]), _ => file };
    }

    private decimal?[] Series()
    {
        var price = Pick(12m, 950m, 25_000m);
        var lateStart = Pick(0, 0, 3);
        return [.. Dates.Select((_, t) =>
        {
            var change = _random.Next(-800, 900) / 10_000m;
            price = Math.Round(price * (1 + change), 2);
            return (t < lateStart && Names.Length > 2) || (t > 3 && t < Dates.Length - 1 && _random.Next(30) == 0) ? null : (decimal?)(ArePrices ? price : change);
        })];
    }

    private string Cell(int asset, int period)
    {
        if (Values[asset][period] is not { } value)
        {
            return _missing;
        }

        var text = _dress.Replace("x", Math.Abs(_inPercent ? value * 100 : value).ToString(ArePrices || _inPercent ? "N2" : "N4", _numbers));
        return value < 0 ? _negative.Replace("x", text) : text;
    }

    private string Lines(List<string[]> rows)
    {
        var (quoteAll, before, after, padding) = (_random.Next(4) == 0, Pick(0, 0, 1), Pick(0, 0, 2), _separator == '\t' ? "" : Pick("", " "));
        return string.Join(Pick("\n", "\r\n", "\r"), rows.Select(row => new string(_separator, before) + string.Join($"{_separator}{padding}", row.Select(Quote)) + new string(_separator, after)));

        string Quote(string cell) => quoteAll || cell.Contains(_separator) || cell.Contains('"') ? $"\"{cell.Replace("\"", "\"\"")}\"" : cell;
    }

    private SourceFile Encode(string text)
    {
        var name = Pick("utf-8", "utf-8", "utf-16", "utf-16BE", "windows-1252");
        var file = Upload.Text(text, "table.csv", name);
        return name != "utf-8" || Toss() ? file with { Bytes = [.. Encoding.GetEncoding(name).Preamble, .. file.Bytes] } : file;
    }

    private bool Toss() => _random.Next(2) == 0;

    private T Pick<T>(params T[] choices) => choices[_random.Next(choices.Length)];
}
