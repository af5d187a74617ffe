namespace PMsMoea.Portfolios.Fronts;

/// <summary>What portfolios chosen like this one did on periods that their fits never saw, in the units of its own figures.</summary>
/// <param name="Return">Their mean return, with a 90% interval for the true mean.</param>
/// <param name="Risk">The model's measure of risk.</param>
public sealed record HeldOutFigures(Estimate Return, double Risk)
{
    /// <summary>How many blocks the history is split into, and so how many times the front is fitted again.</summary>
    public const int Fits = 5;

    /// <summary>The return less that of the current holdings, before fees. Only a portfolio of the front has it.</summary>
    public Estimate? Gain { get; init; }

    /// <summary>For each holding, how many of the fits chose it. Only a portfolio of the front has it.</summary>
    public IReadOnlyDictionary<string, int>? Chosen { get; init; }
}

/// <summary>A mean, and the ends of a 90% interval around it.</summary>
public readonly record struct Estimate(double Mean, double Low, double High)
{
    internal static Estimate Around(double mean, double margin) => new(mean, mean - margin, mean + margin);
}

/// <summary>Whether a front has held-out figures, or why not.</summary>
public enum HoldOutStatus
{
    NotAsked,

    /// <summary>The model asks for them, and they have yet to be worked out.</summary>
    Pending,

    Done,

    TooFewPeriods,

    /// <summary>The front was fitted to a table of assumptions, which has no periods.</summary>
    NoHistory,

    /// <summary>The run ended before they were ready.</summary>
    Stopped,

    /// <summary>The model was refused on the history less one of its blocks.</summary>
    RefitRefused,
}
