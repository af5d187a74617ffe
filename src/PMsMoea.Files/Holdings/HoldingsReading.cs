namespace PMsMoea.Files.Holdings;

/// <summary>A portfolio as a file states it. Lots of one asset are added up, and cash is the weight that is left.</summary>
/// <param name="TotalValue">Positions and cash together, where the file has amounts.</param>
public sealed record HoldingsReading(IReadOnlyList<Position> Positions, double? TotalValue, IReadOnlyList<string> Warnings)
{
    /// <summary>For a model's holdings.</summary>
    public IReadOnlyDictionary<string, double> Weights => Positions.ToDictionary(position => position.Name, position => position.Weight);
}

/// <param name="Weight">A fraction of the whole portfolio, cash included.</param>
public sealed record Position(string Name, double Weight, double? Amount = null, double? Shares = null, double? Price = null, string? Sector = null);
