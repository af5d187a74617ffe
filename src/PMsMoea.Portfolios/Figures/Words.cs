using System.Globalization;

namespace PMsMoea.Portfolios.Figures;

/// <summary>Figures and lists inside sentences.</summary>
internal static class Words
{
    public static string Percent(double fraction, int mostDecimals = 2) =>
        (Math.Round(fraction * 100, mostDecimals) + 0.0).ToString("0.######", CultureInfo.InvariantCulture) + "%";

    public static string Number(double value) => value.ToString("#,0.######", CultureInfo.InvariantCulture);

    public static string Count(int count, string noun) => $"{Number(count)} {noun}{(count == 1 ? "" : "s")}";

    /// <summary>"A, B and 3 more".</summary>
    public static string List(IReadOnlyCollection<string> items, int most = 5, string separator = ", ") =>
        string.Join(separator, items.Take(most)) + (items.Count > most ? $" and {Number(items.Count - most)} more" : "");
}
