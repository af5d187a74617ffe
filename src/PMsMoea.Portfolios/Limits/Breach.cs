using static PMsMoea.Portfolios.Models.Wording;

namespace PMsMoea.Portfolios.Limits;

/// <summary>A broken limit in words: as said of a portfolio, and as said of what a list of orders leaves.</summary>
internal sealed record Breach(string OfPortfolio, string OfOrders, Urgency Urgency = Urgency.Range)
{
    /// <summary>Null if the value is within its floor and cap. <paramref name="kind"/> goes before the name, as in "The group ".</summary>
    public static Breach? OfRange(string kind, string? name, double value, double floor, double cap, double slack)
    {
        if (value >= floor - slack && value <= cap + slack)
        {
            return null;
        }

        var (said, ordered) = value > cap
            ? ($"above its cap of {Percent(cap)}", $"over its cap of {Percent(cap)}")
            : ($"below its floor of {Percent(floor)}", $"under its floor of {Percent(floor)}");
        return new Breach(
            $"{kind}{(name is null ? "" : $"'{name}'")} is {Percent(value)}, {said}.",
            $"{kind}{name} ends at {Percent(Math.Round(value, 4))}, {ordered}.");
    }
}

/// <summary>The order in which breaches are told.</summary>
internal enum Urgency
{
    Count,
    Missing,
    Range,
}
