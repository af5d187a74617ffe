namespace PMsMoea.Portfolios.Risk;

/// <summary>
/// The kinked part of a risk: a free threshold a, plus for each hinge its slope times max(loss - a, 0), where the loss is
/// linear in the weights. Losses and the threshold are in a unit that makes a typical asset's loss about 1.
/// </summary>
internal abstract class Hinges
{
    public abstract int Count { get; }

    /// <summary>The slope of the risk in the threshold, leaving the hinges out.</summary>
    public abstract double ThresholdSlope { get; }

    /// <summary>The hinge's loss less the threshold, at the measured portfolio.</summary>
    public abstract double Excess(int hinge);

    public abstract double Slope(int hinge);

    /// <summary>Writes an asset's loss in every hinge.</summary>
    public abstract void WriteLosses(int asset, Span<double> losses);
}
