namespace PMsMoea.Engine.Tests;

internal static class RandomPoints
{
    /// <summary>Sets of many sizes. Coarse grids give ties and repeats; every third set lies near a plane, so its fronts are large.</summary>
    public static IEnumerable<double[][]> Sets(int objectives, int count, int largest)
    {
        var random = new Random(objectives);
        for (var set = 0; set < count; set++)
        {
            var levels = new[] { 1, 2, 5, 20, 1 << 20 }[set % 5];
            var points = new double[random.Next(1, largest + 1)][];
            for (var i = 0; i < points.Length; i++)
            {
                points[i] = [.. Enumerable.Range(0, objectives).Select(_ => random.Next(-levels, levels) / (double)levels)];
                points[i][0] -= set % 3 == 0 ? 4 * points[i].Skip(1).Sum() : 0;
            }

            yield return points;
        }
    }

    public static double[] Flat(this IEnumerable<double[]> points) => [.. points.SelectMany(point => point)];
}
