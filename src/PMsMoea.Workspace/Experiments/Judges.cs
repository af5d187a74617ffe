using PMsMoea.Engine;
using PMsMoea.Engine.Indicators;

namespace PMsMoea.Workspace.Experiments;

/// <summary>Scores the fronts of one problem.</summary>
internal interface IJudge
{
    Trial Score(Recording run);

    /// <summary>The problem's <see cref="Measure.Leading"/> measure alone.</summary>
    double Distance(double[] front);
}

internal sealed class TrueFrontJudge(TrueFront truth) : IJudge
{
    public Trial Score(Recording run)
    {
        var quality = Quality.Of(run.Front, truth);
        return new Trial(run.Seed, run.Seconds, quality.Hypervolume, quality.Gamma, quality.Delta, quality.Igd);
    }

    public double Distance(double[] front) => Quality.InvertedDistance(front, truth.Samples, truth.ObjectiveCount);
}

/// <summary>Where no front is known, the best points of all runs stand in for it. Objectives are scaled to their range, from 0 to 1.</summary>
internal sealed class PooledFrontJudge : IJudge
{
    private const double Corner = 1.1;
    private const int MostDrawn = 1_000;

    private readonly int _width;
    private readonly double[] _pooled;
    private readonly double[] _least;
    private readonly double[] _ranges;
    private readonly double _pooledVolume;

    public PooledFrontJudge(IEnumerable<double[]> fronts, int objectiveCount)
    {
        _width = objectiveCount;
        _pooled = NonDominated.Points([.. fronts.SelectMany(front => front)], _width);
        var columns = Enumerable.Range(0, _width).Select(objective => _pooled.Where((_, at) => at % _width == objective).ToList()).ToList();
        _least = [.. columns.Select(column => column.Min())];
        _ranges = [.. columns.Select(column => column.Max() - column.Min()).Select(range => range > 0 ? range : 1)];
        _pooledVolume = Volume(_pooled);
    }

    public double[] PooledFrontToDraw() => [.. NonDominated.Best(_pooled, _width, MostDrawn).SelectMany(point => _pooled.Skip(point * _width).Take(_width))];

    public Trial Score(Recording run) => new(run.Seed, run.Seconds, Volume(run.Front), Shortfall: Distance(run.Front));

    public double Distance(double[] front) => Math.Max(0, 1 - (Volume(front) / _pooledVolume));

    private double Volume(double[] points) =>
        Hypervolume.Of([.. points.Select((value, at) => (value - _least[at % _width]) / _ranges[at % _width])], [.. Enumerable.Repeat(Corner, _width)]);
}
