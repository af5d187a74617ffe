using System.Text.Json.Serialization;

namespace PMsMoea.Files.Histories;

/// <summary>What a column of a history or of a statement is.</summary>
[JsonConverter(typeof(JsonStringEnumConverter<ColumnRole>))]
public enum ColumnRole
{
    Ignored,
    Name,
    Date,

    /// <summary>A history's prices or returns.</summary>
    Series,

    /// <summary>Returns since a start, which are read as levels.</summary>
    Cumulative,

    /// <summary>A rate a year in percent, which becomes the return on cash: 2 is 2%.</summary>
    InterestRate,

    /// <summary>The same as a fraction: 0.02 is 2%.</summary>
    InterestFraction,
    Shares,
    Price,

    /// <summary>What a position is worth.</summary>
    Value,
    Weight,
    Currency,

    /// <summary>A value times this is in the portfolio's currency.</summary>
    ExchangeRate,

    /// <summary>A value divided by this is in the portfolio's currency.</summary>
    InverseRate,
    Account,
    Sector,
}

/// <summary>A column as it was read.</summary>
/// <param name="Key">What a correction calls it: its heading, or "Column C" where that is missing or used twice.</param>
public sealed record RawColumn(string Key, ColumnRole Role);
