using System.Runtime.CompilerServices;
using PMsMoea.Portfolios.Numerics;
using PMsMoea.Portfolios.Problems;
using PMsMoea.Portfolios.Risk;

namespace PMsMoea.Portfolios.Solving;

/// <summary>
/// The small, dense problem that the active-set method works on: some of a portfolio's weights, with the rest held still.
/// Its quantities are those weights, the risk's own variables if it has hinges, each limit's level, and each hinge's excess.
/// </summary>
internal sealed class Subproblem(Problem problem)
{
    /// <summary>A level or an excess this close to its bound or kink was left there by an earlier solve.</summary>
    private const double Snap = 20 * Tolerance.Rounding;

    /// <summary>An entry under this share of its row's largest would make too poor a pivot.</summary>
    private const double FairPivot = 0.1;

    private const double LeastFirstPivot = 1e-7;
    private const double None = double.PositiveInfinity;

    private Quantity[] _quantities = [];
    private int[] _assets = [];
    private double[] _weights = [], _costCurvatures = [];

    public Tableau Tableau { get; } = new();

    public Span<Quantity> Quantities => _quantities.AsSpan(0, Tableau.Columns + Tableau.Rows);

    /// <summary>The first so many quantities are weights.</summary>
    public int Weights { get; private set; }

    /// <summary>Null if the risk is left out, or linear between its hinges.</summary>
    public RiskSurface? CurvedRisk { get; private set; }

    public bool HasCurvedCost { get; private set; }

    /// <summary>The second derivative of the cost in each weight.</summary>
    public ReadOnlySpan<double> CostCurvatures => _costCurvatures.AsSpan(0, Weights);

    /// <summary>The size of the largest slope of each objective in a weight, which sets how much rounding there is in a sum of them.</summary>
    public Triple LargestSlopes { get; private set; }

    /// <summary>The objectives, within the limits. <paramref name="surface"/> must have measured this portfolio.</summary>
    [MethodImpl(Hot.Path)]
    public void Load(Candidate portfolio, ReadOnlySpan<int> places, ReadOnlySpan<double> levels, RiskSurface? surface)
    {
        Gather(portfolio, places);
        surface?.Focus(_assets.AsSpan(0, Weights), _weights.AsSpan(0, Weights));
        (CurvedRisk, HasCurvedCost) = (surface is { IsCurved: true } ? surface : null, problem.Cost.Curvature > 0);
        var hinges = surface?.Hinges;
        Resize(Weights + (hinges?.Variables ?? 0), problem.Rows.Length + (hinges?.Rows ?? 0));
        Triple largest = default;
        for (var i = 0; i < Weights; i++)
        {
            var (asset, piece) = (_assets[i], problem.PieceOf(portfolio[places[i]]));
            var (held, rate) = (problem.Cost.Holdings[asset], problem.Cost.Rates[asset]);
            var selling = new Triple(-problem.Means[asset], surface is null ? 0 : surface.Gradient[i], (_costCurvatures[i] * (_weights[i] - held)) - rate);
            _quantities[i] = Quantity.Of(_weights[i], piece.Low, piece.High, selling, rate > 0 ? held : None, new Triple(0, 0, 2 * rate), Tolerance.Rounding / 10);
            largest = Triple.Max(largest, Triple.Max(selling, -1 * selling));
            WriteLimitColumn(i, piece);
        }

        for (var row = 0; row < problem.Rows.Length; row++)
        {
            var limit = problem.Rows[row];
            _quantities[Tableau.Columns + row] = Quantity.Of(limit.Scale * levels[row], limit.Scale * limit.Least, limit.Scale * limit.Most, default, None, default, Snap);
        }

        LargestSlopes = hinges is null ? largest : largest with { Risk = largest.Risk + LoadHinges(hinges) };
        PinRows();
    }

    /// <summary>The simplex method's first phase: the first objective is how far the limits are broken, and there is no other.</summary>
    [MethodImpl(Hot.Path)]
    public void LoadViolations(Candidate portfolio, ReadOnlySpan<int> places, ReadOnlySpan<double> levels)
    {
        Gather(portfolio, places);
        (CurvedRisk, HasCurvedCost, LargestSlopes) = (null, false, Triple.Unit(0));
        Resize(Weights, problem.Rows.Length);
        for (var i = 0; i < Weights; i++)
        {
            // A weight on its holding has no kink here, but is pinned all the same, so that others move first.
            var piece = problem.PieceOf(portfolio[places[i]]);
            _quantities[i] = Quantity.Of(_weights[i], piece.Low, piece.High, default, None, default, Tolerance.Rounding / 10);
            _quantities[i].IsFree &= _weights[i] != problem.Cost.Holdings[_assets[i]];
            WriteLimitColumn(i, piece);
        }

        for (var row = 0; row < problem.Rows.Length; row++)
        {
            // A broken bound becomes a kink, beyond which the level costs 1 for each unit.
            var limit = problem.Rows[row];
            var (level, least, most) = (limit.Scale * levels[row], limit.Scale * limit.Least, limit.Scale * limit.Most);
            _quantities[Weights + row] =
                level > most + Tolerance.Rounding ? Quantity.Of(level, least, None, default, most, Triple.Unit(0), 0)
                : level < least - Tolerance.Rounding ? Quantity.Of(level, -None, most, -1 * Triple.Unit(0), least, Triple.Unit(0), 0)
                : Quantity.Of(level, least, most, default, None, default, Tolerance.Rounding);
        }
    }

    [MethodImpl(Hot.Path)]
    public void Store(Candidate portfolio, ReadOnlySpan<int> places)
    {
        var weights = portfolio.Weights;
        for (var i = 0; i < places.Length; i++)
        {
            weights[places[i]] = _quantities[i].Value;
        }
    }

    /// <summary>
    /// Pins a basic quantity by exchanging it for a free one, if any moves it by more than <paramref name="leastPivot"/>.
    /// Among those that move it well, the one with most room is the least likely to stop a later step.
    /// </summary>
    [MethodImpl(Hot.Path)]
    public void Pin(int row, double leastPivot)
    {
        var nonbasic = Tableau.Nonbasic;
        var largest = 0.0;
        for (var column = 0; column < nonbasic.Length; column++)
        {
            largest = _quantities[nonbasic[column]].IsFree ? double.MaxNative(largest, Math.Abs(Tableau[row, column])) : largest;
        }

        var (best, merit) = (-1, -1.0);
        for (var column = 0; column < nonbasic.Length && largest > leastPivot; column++)
        {
            ref var quantity = ref _quantities[nonbasic[column]];
            if (quantity.IsFree && Math.Abs(Tableau[row, column]) is var size && size >= FairPivot * largest
                && size * (double.MinNative(quantity.Room, 1) + Tolerance.Dust) is var worth && worth > merit)
            {
                (best, merit) = (column, worth);
            }
        }

        if (best >= 0)
        {
            _quantities[Tableau.Basic[row]].IsFree = false;
            Tableau.Exchange(row, best);
        }
    }

    [MethodImpl(Hot.Path)]
    private void Gather(Candidate portfolio, ReadOnlySpan<int> places)
    {
        Weights = Buffers.Take(ref _assets, places.Length).Length;
        Buffers.Take(ref _weights, places.Length);
        Buffers.Take(ref _costCurvatures, places.Length);
        for (var i = 0; i < places.Length; i++)
        {
            (_assets[i], _, _weights[i]) = portfolio[places[i]];
            _costCurvatures[i] = 2 * problem.Cost.Curvatures[_assets[i]];
        }
    }

    private void Resize(int variables, int dependants)
    {
        Tableau.Reset(variables, dependants);
        Buffers.Take(ref _quantities, variables + dependants);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void WriteLimitColumn(int variable, in Piece piece)
    {
        var column = Tableau.Column(variable);
        var rows = problem.Rows;
        for (var row = 0; row < rows.Length; row++)
        {
            column[row] = rows[row].Scale * rows[row].Coefficient(_assets[variable], piece);
        }
    }

    /// <summary>Adds the risk's own variables and rows, and returns the sum of their slopes.</summary>
    [MethodImpl(Hot.Path)]
    private double LoadHinges(Hinges hinges)
    {
        static Quantity Of(HingeTerm term) =>
            Quantity.Of(term.Value, term.Low, None, new Triple(0, term.Slope, 0), term.Jump > 0 ? 0 : None, new Triple(0, term.Jump, 0), Snap);

        var (first, rows, total) = (problem.Rows.Length, hinges.Rows, 0.0);
        for (var i = 0; i < Weights; i++)
        {
            hinges.WriteAssetColumn(_assets[i], Tableau.Column(i).Slice(first, rows));
        }

        for (var variable = 0; variable < hinges.Variables; variable++)
        {
            hinges.WriteVariableColumn(variable, Tableau.Column(Weights + variable).Slice(first, rows));
            _quantities[Weights + variable] = Of(hinges.Variable(variable));
        }

        for (var row = 0; row < rows; row++)
        {
            _quantities[Tableau.Columns + first + row] = Of(hinges.Row(row));
            total += _quantities[Tableau.Columns + first + row].Jump.Risk;
        }

        return total;
    }

    /// <summary>The first active set: every limit on its bound and every hinge on its kink, as far as free variables can pay for them.</summary>
    [MethodImpl(Hot.Path)]
    private void PinRows()
    {
        for (var row = 0; row < Tableau.Rows; row++)
        {
            if (!_quantities[Tableau.Basic[row]].IsFree)
            {
                Pin(row, LeastFirstPivot);
            }
        }
    }
}
