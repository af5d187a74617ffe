using PMsMoea.Engine;

namespace PMsMoea.Portfolios.Models;

/// <summary>What the user asks for, as typed. Figures are fractions, per period; assets go by name.</summary>
public sealed record PortfolioModel
{
    /// <summary>The key in <see cref="FeeBps"/> for every asset that has no fee of its own.</summary>
    public const string OtherAssets = "*";

    /// <summary>Null is every asset of the history.</summary>
    public IReadOnlyList<string>? Assets { get; init; }

    /// <summary>Periods that end before this date are left out.</summary>
    public DateOnly? From { get; init; }

    /// <summary>Periods that end after this date are left out.</summary>
    public DateOnly? To { get; init; }

    public Frequency? Frequency { get; init; }

    public RiskMeasure Risk { get; init; } = RiskMeasure.Semicovariance;

    /// <summary>The paper's B: a return below it is a shortfall.</summary>
    public double Target { get; init; }

    public double Confidence { get; init; } = 0.95;

    public CostMeasure Cost { get; init; } = CostMeasure.Distance;

    /// <summary>Null is equal weights; what is short of 1 is cash.</summary>
    public IReadOnlyDictionary<string, double>? Holdings { get; init; }

    /// <summary>Whether a holding outside the universe is sold in full rather than refused.</summary>
    public bool SellOthers { get; init; }

    public IReadOnlyDictionary<string, double>? FeeBps { get; init; }

    public int MinAssets { get; init; } = 1;

    public int? MaxAssets { get; init; }

    /// <summary>Binds an asset only if it is held.</summary>
    public double MinWeight { get; init; }

    public double MaxWeight { get; init; } = 1;

    public IReadOnlyDictionary<string, AssetBounds>? Bounds { get; init; }

    public IReadOnlyList<AssetGroup>? Groups { get; init; }

    public double? MaxCost { get; init; }

    public IReadOnlyDictionary<string, double>? ExpectedReturns { get; init; }

    public Shrinkage Shrinkage { get; init; } = new();

    /// <summary>False leaves the paper's algorithm untouched.</summary>
    public bool Refine { get; init; } = true;

    /// <summary>The most portfolios that the front may have.</summary>
    public int Points { get; init; } = 200;

    public SearchSettings Search { get; init; } = new();
}

public enum Frequency
{
    Weekly,
    Monthly,
}

public enum RiskMeasure
{
    Semicovariance,
    Semivariance,
    Variance,
    Cvar,
}

public enum CostMeasure
{
    Distance,
    Turnover,
    Fees,
    None,
}

/// <summary>One asset's own floor and cap, in place of the model's.</summary>
public sealed record AssetBounds(double? Min = null, double? Max = null, bool Required = false);

/// <summary>Limits on the summed weight of some assets. Groups may overlap.</summary>
public sealed record AssetGroup(string Name, IReadOnlyList<string> Assets, double Min = 0, double Max = 1);

/// <summary>Bayes-Stein means, and a Ledoit-Wolf covariance.</summary>
public sealed record Shrinkage(bool Returns = false, bool Covariance = false);
