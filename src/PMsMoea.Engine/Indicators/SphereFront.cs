namespace PMsMoea.Engine.Indicators;

/// <summary>The eighth of the unit sphere on which no objective is negative.</summary>
internal sealed class SphereFront : TrueFront
{
    private const int Divisions = 44;
    private const int MeshLines = 6;
    private const int MeshSteps = 24;

    private readonly double[] _samples = [.. Lattice()];

    public override int ObjectiveCount => 3;

    public override ReadOnlySpan<double> Samples => _samples;

    internal override ReadOnlySpan<double> Extremes => [1, 0, 0, 0, 1, 0, 0, 0, 1];

    public override IEnumerable<double[]> Outline()
    {
        var steps = Enumerable.Range(0, MeshSteps + 1).Select(step => Math.PI / 2 * step / MeshSteps).ToList();
        for (var line = 0; line <= MeshLines; line++)
        {
            var angle = Math.PI / 2 * line / MeshLines;
            yield return [.. steps.SelectMany(longitude => At(angle, longitude))];
            yield return [.. steps.SelectMany(latitude => At(latitude, angle))];
        }
    }

    /// <summary>Holds for points with no negative objective, which is all that the problems can reach.</summary>
    internal override double DistanceTo(ReadOnlySpan<double> point) => Math.Abs(Length(point[0], point[1], point[2]) - 1);

    private static double[] At(double latitude, double longitude) =>
        [Math.Cos(latitude) * Math.Cos(longitude), Math.Cos(latitude) * Math.Sin(longitude), Math.Sin(latitude)];

    private static IEnumerable<double> Lattice() =>
        from x in Enumerable.Range(0, Divisions + 1)
        from y in Enumerable.Range(0, Divisions + 1 - x)
        from part in new[] { x, y, Divisions - x - y }
        select part / Length(x, y, Divisions - x - y);

    private static double Length(double x, double y, double z) => Math.Sqrt((x * x) + (y * y) + (z * z));
}
