using System.Runtime.CompilerServices;
using PMsMoea.Portfolios.Numerics;

namespace PMsMoea.Portfolios.Risk;

/// <summary>The hinges of a <see cref="DrawdownSurface"/>: the threshold and the edge's rows, and then a lift and a row for each known peak.</summary>
internal sealed class PeakLifts(DrawdownRisk risk) : Hinges
{
    /// <summary>A period this near a peak, in the risk's unit and in time, may well take its place after a small trade.</summary>
    private const double RivalDepth = 0.1;

    private const int RivalPeriods = 6;

    private readonly bool[] _isPeak = new bool[risk.Table.Length];
    private readonly int[] _peaks = new int[risk.Table.Length];
    private readonly double[] _lifts = new double[risk.Table.Length], _rooms = new double[risk.Table.Length];
    private int _count;

    public EdgeScenarios Edge { get; } = new(risk);

    public override int Variables => 1 + _count;

    public override int Rows => Edge.Rows + _count;

    public int PeriodOf(int row) => row < Edge.Rows ? Edge.Near[row] : _peaks[row - Edge.Rows];

    public void Forget()
    {
        Edge.Forget();
        Array.Clear(_isPeak);
    }

    /// <summary>Adds the peaks of the periods in or near the tail to those already known.</summary>
    [MethodImpl(Hot.Path)]
    public void Choose(ReadOnlySpan<double> summed, ReadOnlySpan<double> drawdowns, ReadOnlySpan<int> peakOf, double threshold)
    {
        Edge.Choose(drawdowns, threshold);
        var last = DrawdownRisk.Start;
        for (var i = 0; i < Edge.Near.Length + Edge.Deep.Length; i++)
        {
            var peak = peakOf[i < Edge.Near.Length ? Edge.Near[i] : Edge.Deep[i - Edge.Near.Length]];
            for (var t = Math.Max(0, peak - RivalPeriods); peak != last && t <= Math.Min(peak + RivalPeriods, peakOf.Length - 1); t++)
            {
                _isPeak[t] |= summed[t] - (peak == DrawdownRisk.Start ? 0 : summed[peak]) <= RivalDepth * risk.Unit;
            }

            last = peak;
        }

        var lifted = 0.0;
        _count = 0;
        for (var t = 0; t < _isPeak.Length; t++)
        {
            if (_isPeak[t])
            {
                var lift = double.MaxNative(-summed[t] - lifted, 0);
                lifted += lift;
                (_peaks[_count], _lifts[_count], _rooms[_count++]) = (t, lift / risk.Unit, (summed[t] + lifted) / risk.Unit);
            }
        }
    }

    [MethodImpl(Hot.Path)]
    public override HingeTerm Variable(int variable)
    {
        if (variable == 0)
        {
            return Edge.Variable(0);
        }

        // A lift raises every later drawdown, and those deep in the tail are not rows, so they are its own slope.
        var share = 0.0;
        foreach (var t in Edge.Deep)
        {
            share += t >= _peaks[variable - 1] ? risk.Shares[t] : 0;
        }

        return new HingeTerm(_lifts[variable - 1], 0, risk.Unit * share);
    }

    public override HingeTerm Row(int row) => row < Edge.Rows ? Edge.Row(row) : new HingeTerm(_rooms[row - Edge.Rows], 0, 0);

    [MethodImpl(Hot.Path)]
    public override void WriteAssetColumn(int asset, Span<double> rates)
    {
        Edge.WriteAssetColumn(asset, rates);
        var summed = risk.Table[asset];
        for (var peak = 0; peak < _count; peak++)
        {
            rates[Edge.Rows + peak] = summed[_peaks[peak]] / risk.Unit;
        }
    }

    [MethodImpl(Hot.Path)]
    public override void WriteVariableColumn(int variable, Span<double> rates)
    {
        for (var row = 0; row < rates.Length; row++)
        {
            rates[row] = variable == 0 ? (row < Edge.Rows ? -1 : 0) : PeriodOf(row) >= _peaks[variable - 1] ? 1 : 0;
        }
    }
}
