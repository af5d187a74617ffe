using PMsMoea.Portfolios.Histories;

namespace PMsMoea.Files.Histories;

/// <summary>A history, and how it was read.</summary>
/// <param name="Values">What the files held. The history itself holds prices or simple returns.</param>
public sealed record HistoryReading(History History, ValueKind Values, IReadOnlyList<string> Warnings);
