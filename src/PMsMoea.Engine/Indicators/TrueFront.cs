namespace PMsMoea.Engine.Indicators;

/// <summary>A front known by its formula. Points lie one after another in flat arrays.</summary>
public abstract class TrueFront
{
    private protected TrueFront()
    {
    }

    public abstract int ObjectiveCount { get; }

    /// <summary>Evenly spread points, which IGD is measured from.</summary>
    public abstract ReadOnlySpan<double> Samples { get; }

    /// <summary>The two ends of a curve, or the corners of a surface.</summary>
    internal abstract ReadOnlySpan<double> Extremes { get; }

    /// <summary>Where hypervolume is measured to: a tenth of the front's range beyond its worst value on each objective.</summary>
    internal double[] Corner => Quality.CornerOf(Samples, ObjectiveCount);

    /// <summary>Lines that draw the front: its pieces, or a mesh on it.</summary>
    public abstract IEnumerable<double[]> Outline();

    /// <summary>The Euclidean distance to the nearest point of the front itself, not of its samples.</summary>
    internal abstract double DistanceTo(ReadOnlySpan<double> point);
}
