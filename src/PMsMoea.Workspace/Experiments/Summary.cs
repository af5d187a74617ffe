namespace PMsMoea.Workspace.Experiments;

/// <summary>The four figures of the paper's tables. The deviation is the sample's, so one run has none.</summary>
public sealed record Summary(double Max, double Min, double Mean, double? Deviation)
{
    public static Summary Of(IReadOnlyList<double> values)
    {
        var mean = values.Average();
        double? deviation = values.Count > 1 ? Math.Sqrt(values.Sum(value => (value - mean) * (value - mean)) / (values.Count - 1)) : null;
        return new(values.Max(), values.Min(), mean, deviation);
    }

    public static double Median(IEnumerable<double> values)
    {
        var sorted = values.Order().ToList();
        return (sorted[(sorted.Count - 1) / 2] + sorted[sorted.Count / 2]) / 2;
    }
}
