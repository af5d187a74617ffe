using System.Runtime.CompilerServices;
using PMsMoea.Portfolios.Numerics;

namespace PMsMoea.Portfolios.Solving;

/// <summary>
/// Follows a step to the least merit along it, and pins whatever stops it. A bound always stops it. The kink of a basic quantity
/// does so only if the merit rises beyond it: passing many in one step is the long step of the piecewise-linear simplex method.
/// </summary>
internal sealed class StepLength(Subproblem subproblem, Merit merit) : ILine
{
    /// <summary>A line search ends once the slope has shrunk to this share of what it was.</summary>
    private const double FlatEnough = 0.05;

    /// <summary>Harris's ratio test lets a quantity pass its bound by this much, if that allows a larger pivot.</summary>
    private const double Overrun = Tolerance.Rounding / 10;

    private const int NoRow = -1;

    private double[] _rates = [], _direction = [];
    private Breakpoint[] _breakpoints = [];
    private int _breakpointCount;
    private Triple _intercept, _slope;
    private double _costCurvature;

    /// <summary>How far the objectives have moved since the subproblem was loaded.</summary>
    public Triple Change { get; set; }

    /// <summary>Returns the distance gone, in steps. <paramref name="slopes"/> are those of the free quantities in the objectives.</summary>
    [MethodImpl(Hot.Path)]
    public double Take(ReadOnlySpan<int> columns, ReadOnlySpan<Triple> slopes, ReadOnlySpan<double> step, Derivatives start)
    {
        var limit = Face(columns, slopes, step);
        var stop = LimitBasics(ref limit);
        var (distance, here) = (0.0, start);
        while (true)
        {
            var next = TakeNearestBreakpoint(limit);
            var end = next.Row == NoRow ? limit : next.Distance;
            if (end > distance)
            {
                distance = LineSearch.Minimise(this, ref here, distance, distance < 1 ? 1 : end, end, -FlatEnough * start.Slope);
            }

            if (distance < end || next.Row == NoRow)
            {
                stop = distance < end ? NoRow : stop;
                break;
            }

            // Past a kink the objectives' slopes rise by its jump, and the intercept falls to keep them continuous there.
            ref var kinked = ref subproblem.Quantities[subproblem.Tableau.Basic[next.Row]];
            var jump = Math.Abs(_rates[next.Row]) * kinked.Jump;
            (_slope, _intercept) = (_slope + jump, _intercept - (distance * jump));
            here = At(distance);
            if (here.Slope >= 0)
            {
                stop = next.Row;
                break;
            }

            kinked.CrossKink();
        }

        Move(columns, step, distance, stop);
        return distance;
    }

    [MethodImpl(Hot.Path)]
    public Derivatives At(double distance)
    {
        var change = ChangeAt(distance, out var slope, out var curvature);
        var tangent = merit.At(change);
        return new Derivatives(tangent.Value, tangent.Prices.Dot(slope), tangent.Prices.Dot(curvature) + slope.Dot(tangent.Curve(slope)));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Triple ChangeAt(double distance, out Triple slope, out Triple curvature)
    {
        var risk = subproblem.CurvedRisk?.Along(distance) ?? default;
        curvature = new Triple(0, risk.Curvature, _costCurvature);
        slope = _slope + new Triple(0, risk.Slope, _costCurvature * distance);
        return _intercept + (distance * _slope) + new Triple(0, risk.Value, _costCurvature * distance * distance / 2);
    }

    /// <summary>Works out how fast every quantity moves, and returns how far the free ones can go.</summary>
    [MethodImpl(Hot.Path)]
    private double Face(ReadOnlySpan<int> columns, ReadOnlySpan<Triple> slopes, ReadOnlySpan<double> step)
    {
        var tableau = subproblem.Tableau;
        Span<double> rates = Buffers.Take(ref _rates, tableau.Stride), direction = Buffers.Take(ref _direction, subproblem.Weights);
        rates.Clear();
        direction.Clear();
        (_intercept, _slope) = (Change, default);

        // No quantity has a range of this size, so it bounds a step that only a hinge could stop.
        var limit = 1 / (Tolerance.Dust * Vectors.Largest(step));
        for (var a = 0; a < columns.Length; a++)
        {
            var index = tableau.Nonbasic[columns[a]];
            if (step[a] != 0)
            {
                Vectors.AddScaled(Vectors.Of(rates), step[a], Vectors.Reading(tableau.Column(columns[a])));
                _slope += step[a] * slopes[a];
                limit = double.MinNative(limit, Reach(subproblem.Quantities[index], step[a]));
            }

            if (index < direction.Length)
            {
                direction[index] = step[a];
            }
        }

        var basic = tableau.Basic;
        for (var row = 0; row < basic.Length; row++)
        {
            if (basic[row] < direction.Length)
            {
                direction[basic[row]] = rates[row];
            }
        }

        var curvatures = subproblem.HasCurvedCost ? subproblem.CostCurvatures : default;
        _costCurvature = 0;
        for (var i = 0; i < curvatures.Length; i++)
        {
            _costCurvature += curvatures[i] * direction[i] * direction[i];
        }

        subproblem.CurvedRisk?.Face(direction);
        return limit;
    }

    /// <summary>The ratio test: lowers the limit to the first basic quantity's bound, returns its row, and lists the kinks on the way.</summary>
    [MethodImpl(Hot.Path)]
    private int LimitBasics(ref double limit)
    {
        var basic = subproblem.Tableau.Basic;
        var quantities = subproblem.Quantities;
        var rates = _rates.AsSpan(0, basic.Length);
        var breakpoints = Buffers.Take(ref _breakpoints, basic.Length);
        var (negligible, loose, stop) = (Tolerance.Pivot * Vectors.Largest(rates), limit, NoRow);
        _breakpointCount = 0;
        for (var row = 0; row < rates.Length; row++)
        {
            ref var quantity = ref quantities[basic[row]];
            var speed = Math.Abs(rates[row]);
            if (speed <= negligible)
            {
                continue;
            }

            var rises = rates[row] > 0;
            var toBound = (rises ? quantity.High - quantity.Value : quantity.Value - quantity.Low) + Overrun;
            if (toBound < loose * speed)
            {
                (loose, stop) = (toBound / speed, row);
            }

            if (rises != quantity.IsAboveKink && Math.Abs(quantity.Kink - quantity.Value) is var toKink && toKink < loose * speed)
            {
                breakpoints[_breakpointCount++] = new Breakpoint(toKink / speed, row);
            }
        }

        // Of the bounds that are reached all but together, the one that is approached fastest makes the best pivot.
        for (var row = 0; row < rates.Length && stop != NoRow; row++)
        {
            if (Math.Abs(rates[row]) is var speed && (row == stop || speed > Math.Abs(rates[stop])))
            {
                ref var quantity = ref quantities[basic[row]];
                var toBound = rates[row] > 0 ? quantity.High - quantity.Value : quantity.Value - quantity.Low;
                (stop, limit) = toBound <= loose * speed || row == stop ? (row, toBound / speed) : (stop, limit);
            }
        }

        return stop;
    }

    [MethodImpl(Hot.Path)]
    private Breakpoint TakeNearestBreakpoint(double limit)
    {
        var breakpoints = _breakpoints.AsSpan(0, _breakpointCount);
        var nearest = -1;
        for (var i = 0; i < breakpoints.Length; i++)
        {
            (nearest, limit) = breakpoints[i].Distance < limit ? (i, breakpoints[i].Distance) : (nearest, limit);
        }

        if (nearest < 0)
        {
            return new Breakpoint(limit, NoRow);
        }

        var found = breakpoints[nearest];
        breakpoints[nearest] = breakpoints[--_breakpointCount];
        return found;
    }

    [MethodImpl(Hot.Path)]
    private void Move(ReadOnlySpan<int> columns, ReadOnlySpan<double> step, double distance, int stop)
    {
        var tableau = subproblem.Tableau;
        var quantities = subproblem.Quantities;
        Change = ChangeAt(distance, out _, out _);
        var basic = tableau.Basic;
        for (var row = 0; row < basic.Length; row++)
        {
            ref var quantity = ref quantities[basic[row]];
            quantity.Value = row == stop
                ? (_rates[row] > 0 ? quantity.Ceiling : quantity.Floor)
                : Vectors.Clamp(quantity.Value + (distance * _rates[row]), quantity.Floor, quantity.Ceiling);
        }

        for (var a = 0; a < columns.Length; a++)
        {
            ref var quantity = ref quantities[tableau.Nonbasic[columns[a]]];
            var arrives = step[a] != 0 && Reach(quantity, step[a]) <= distance * (1 + Tolerance.Rounding);
            quantity.Value = arrives
                ? (step[a] > 0 ? quantity.Ceiling : quantity.Floor)
                : Vectors.Clamp(quantity.Value + (distance * step[a]), quantity.Floor, quantity.Ceiling);
            quantity.IsFree = !arrives;
        }

        UpdateSlopes(distance);
        if (stop != NoRow)
        {
            subproblem.Pin(stop, leastPivot: 0);
        }
    }

    [MethodImpl(Hot.Path)]
    private void UpdateSlopes(double distance)
    {
        var risk = subproblem.CurvedRisk;
        if (distance == 0 || (risk is null && _costCurvature == 0))
        {
            return;
        }

        risk?.Advance(distance);
        var gradient = risk is null ? default : risk.Gradient;
        var curvatures = subproblem.CostCurvatures;
        var weights = subproblem.Quantities[..subproblem.Weights];
        for (var i = 0; i < weights.Length; i++)
        {
            ref var slope = ref weights[i].Slope;
            slope = new Triple(slope.Forgone, risk is null ? slope.Risk : gradient[i], slope.Cost + (curvatures[i] * distance * _direction[i]));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Reach(in Quantity quantity, double rate) => ((rate > 0 ? quantity.Ceiling : quantity.Floor) - quantity.Value) / rate;

    private readonly record struct Breakpoint(double Distance, int Row);
}
