using System.Globalization;
using System.Text.RegularExpressions;

namespace PMsMoea.Web.Models.Fields;

/// <summary>Figures as people type them. What is shown is the model's value times a scale, such as 100 for a percentage.</summary>
internal static partial class TypedNumber
{
    private const decimal Largest = 1e15m;

    public static string Write(double value, double scale, int decimals = 10) => (value * scale).ToString("0." + new string('#', decimals), CultureInfo.InvariantCulture);

    /// <summary>Takes a decimal point or comma and a percent sign. "1,250" could be either of two figures, and is not read.</summary>
    public static double? Read(string text, double scale)
    {
        var figure = text.Trim().TrimEnd('%').Replace('−', '-');
        if (Thousands().IsMatch(figure)
            || !decimal.TryParse(figure.Replace(',', '.'), NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
            || Math.Abs(number) > Largest)
        {
            return null;
        }

        // Divided in decimal, 33.34% is the 0.3334 that a model file would say, and not its neighbour.
        return double.Parse((number / (decimal)scale).ToString(CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);
    }

    /// <summary>A reader for a list of weights or amounts. "1,250" is in thousands, unless others of them have a decimal comma.</summary>
    public static Func<string, double?> SizeReader(IEnumerable<string> figures)
    {
        var (grouping, mark) = figures.Any(figure => DecimalComma().IsMatch(figure)) ? ('.', ',') : (',', '.');
        return text =>
        {
            var figure = text.Trim('"', '$', '€', '£', '¥', '%', ' ');
            var digits = Grouping().Replace(figure, found => found.ValueSpan[0] == mark ? found.Value : "");
            return !digits.Contains(grouping) && double.TryParse(digits.Replace(',', '.'), NumberStyles.Float, CultureInfo.InvariantCulture, out var size)
                && size is >= 0 and < 1e30 ? size : null;
        };
    }

    public static double? ReadWhole(string text, long most = long.MaxValue)
    {
        var figure = Thousands().IsMatch(text) ? text.Replace(",", "") : text;
        return long.TryParse(figure.Trim(), NumberStyles.None, CultureInfo.InvariantCulture, out var number) && number <= most ? number : null;
    }

    [GeneratedRegex(@"^\s*-?[1-9]\d{0,2}(,\d{3})+\s*$")]
    private static partial Regex Thousands();

    [GeneratedRegex(@"\d,(\d{1,2}|\d{4,})\D*$|^\D*0,\d")]
    private static partial Regex DecimalComma();

    [GeneratedRegex(@"(?<=\d)[.,'\s](?=\d{3}(?!\d))")]
    private static partial Regex Grouping();
}
