using static PMsMoea.Portfolios.Models.Wording;

namespace PMsMoea.Portfolios.Limits;

/// <summary>A broken limit in words: as said of a portfolio, and as said of what a list of orders leaves.</summary>
internal sealed record Breach(string OfPortfolio, string OfOrders, Urgency Urgency = Urgency.Range)
{
    public static Breach Alike(string sentence) => new(sentence, sentence);

    /// <summary>Adds one if the value is outside its range. <paramref name="kind"/> goes before the name, as in "The group ".</summary>
    public static void Add(List<Breach> breaches, string kind, string? name, double value, (double Floor, double Cap) range, double slack, bool isShare = true)
    {
        if (value >= range.Floor - slack && value <= range.Cap + slack)
        {
            return;
        }

        Func<double, string> show = isShare ? Percent : Number;
        var (said, ordered) = value > range.Cap
            ? ($"above its cap of {show(range.Cap)}", $"over its cap of {show(range.Cap)}")
            : ($"below its floor of {show(range.Floor)}", $"under its floor of {show(range.Floor)}");
        breaches.Add(new Breach(
            $"{kind}{(name is null ? "" : $"'{name}'")} is {show(value)}, {said}.",
            $"{kind}{name} ends at {show(Math.Round(value, 4))}, {ordered}."));
    }
}

/// <summary>The order in which breaches are told.</summary>
internal enum Urgency
{
    Count,
    Missing,
    Range,
}
