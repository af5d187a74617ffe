using System.Runtime.CompilerServices;
using PMsMoea.Portfolios.Numerics;
using PMsMoea.Portfolios.Problems;
using PMsMoea.Portfolios.Risk;
using PMsMoea.Portfolios.Solving;

namespace PMsMoea.Portfolios.LocalSearch;

/// <summary>
/// Estimates how curved the score is in a forced change of weight, once the portfolio's other weights have responded.
/// <para>
/// Around a solved portfolio the score is taken to be the Lagrangian bound plus d'Gd / 2 for a trade d. G is the risk's rough Hessian
/// plus the products of some factors: the scalarisation's curvature, and a spring for each limit. A spring also holds each weight
/// that sits on a bound or a kink. The responding weights R take the least of that, which leaves the Schur complement
/// G_ab - G_aR G_RR^-1 G_Rb between two changes a and b. With G_RR = LL' and y_a = L^-1 G_Ra, that is G_ab - y_a.y_b.
/// An asset that is being changed cannot also respond, so the part of each y along z = L^-1 e, for its unit vector e, is put back.
/// </para>
/// </summary>
internal sealed class ResponseModel(Problem problem, WeightSolver solver)
{
    private const int MostResponders = 48;
    private const int ScalarisationFactors = Triple.Axes + 1;

    /// <summary>An equality is this much stiffer than anything else in the model.</summary>
    private const double Rigid = 1e3;

    /// <summary>About this share of an asset's risk is its own, and cannot be offset by selling others.</summary>
    private const double OwnShareOfRisk = 0.6;

    /// <summary>Even a free weight soon meets a kink, and so gets this share of the usual spring.</summary>
    private const double KinkAhead = 0.25;

    /// <summary>As a share of a trade.</summary>
    private const double LeastRoom = 0.05;

    /// <summary>A binding cap on cost is taken to double its price once the cost is this share over it.</summary>
    private const double CapGive = 0.1;

    private readonly Ranking _responders = new();
    private readonly Cholesky _factor = new();
    private readonly double[] _limitRoots = new double[problem.Rows.Length];
    private readonly int[] _responderAssets = new int[MostResponders];
    private RoughHessian _risk = new(null, 0);
    private double[] _responderFactors = [], _factors = [], _y = [], _z = [];
    private Entry[] _entries = [];
    private double _matrixScale, _riskRoot;
    private int _width, _count;

    /// <summary>Times an asset's size in the risk model, a first guess at its curvature, for when there are too many to measure each.</summary>
    public double CurvaturePerSize { get; private set; }

    /// <summary>Fits the model to the portfolio that the solver has just solved, with room for so many changes.</summary>
    [MethodImpl(Hot.Path)]
    public void Load(Candidate portfolio, int changes)
    {
        var (duals, trade) = (solver.Duals, 0.5 / Math.Max(1, portfolio.Count));
        var price = duals.Tangent.Prices.Risk;
        _risk = price > 0 && solver.Surface is { } surface ? surface.Approximate(trade) : new RoughHessian(null, 0);
        (_matrixScale, _riskRoot) = (price * _risk.Scale, Math.Sqrt(price));
        _width = _risk.Factors + _limitRoots.Length + ScalarisationFactors;

        // A slope s that resists a move is about as strong as a spring of stiffness 2s / trade.
        var usualSpring = 2 * ChooseResponders(portfolio) / trade;
        _count = _responders.Count;
        Buffers.Take(ref _responderFactors, _count * _width);
        Buffers.Take(ref _factors, changes * _width);
        Buffers.Take(ref _y, changes * _count);
        Buffers.Take(ref _z, changes * _count);
        Buffers.Take(ref _entries, changes);
        var stiffest = usualSpring + MeasureRisk(portfolio) + (2 * problem.Cost.Curvature * duals.CostPrice) + 1e-12;
        SetLimitSprings(stiffest, trade, portfolio.Solution.IsFeasible);

        _factor.Resize(_count);
        for (var r = 0; r < _count; r++)
        {
            var position = portfolio[_responders[r]];
            var (rise, fall) = duals.Urges(position.Asset, problem.PieceOf(position), position.Weight);
            var factors = _responderFactors.AsSpan(r * _width, _width);
            WriteFactors(position, position with { Weight = position.Weight + (rise > fall ? Tolerance.Dust : -Tolerance.Dust) }, factors);
            var row = _factor.Row(r);
            WriteProducts(position.Asset, factors, row);
            row[r] += (2 * problem.Cost.Curvatures[position.Asset] * duals.CostPrice) + (2 * Math.Max(_responders.Key(r), 0) / trade)
                + (KinkAhead * usualSpring) + (Crampedness(position, trade) * stiffest);
        }

        _factor.Factor(Tolerance.Singular);
    }

    /// <summary>Numbers a change, and returns the curvature in it when it is made alone.</summary>
    [MethodImpl(Hot.Path)]
    public double Add(int index, in Change change)
    {
        var asset = change.To.Asset;
        Span<double> factors = Factors(index), y = Y(index), z = Z(index);
        WriteFactors(change.From, change.To, factors);
        WriteProducts(asset, factors, y);
        _factor.SolveLower(y);
        var responder = _responderAssets.AsSpan(0, _count).IndexOf(asset);
        var along = 0.0;
        if (responder >= 0)
        {
            z.Clear();
            z[responder] = 1;
            _factor.SolveLower(z);
            Vectors.Scale(z, 1 / Math.Sqrt(Vectors.Dot(z, z)));
            along = Vectors.Dot(z, y);
        }

        var curvature = MatrixEntry(asset, asset) + Vectors.Dot(factors, factors) - Vectors.Dot(y, y) + (along * along);
        _entries[index] = new Entry(asset, responder >= 0, along, double.MaxNative(curvature, 0));
        return _entries[index].Curvature;
    }

    /// <summary>The Hessian in two changes that are made together.</summary>
    [MethodImpl(Hot.Path)]
    public (double First, double Cross, double Second) Pair(int first, int second)
    {
        var (a, b) = (_entries[first], _entries[second]);
        var bAlongA = a.Responds ? Vectors.Dot(Z(first), Y(second)) : 0;
        var aAlongB = b.Responds ? Vectors.Dot(Z(second), Y(first)) : 0;
        var cross = MatrixEntry(a.Asset, b.Asset) + Vectors.Dot(Factors(first), Factors(second)) - Vectors.Dot(Y(first), Y(second));
        return (a.Curvature + (aAlongB * aAlongB), cross + (a.Along * bAlongA) + (b.Along * aAlongB), b.Curvature + (bAlongA * bAlongA));
    }

    /// <summary>A weight with little room in its piece cannot take up much of a trade, however little it resists at first.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Crampedness(in Position position, double trade)
    {
        ref readonly var piece = ref problem.PieceOf(position);
        var room = problem.IsLoose(position) ? Math.Sqrt((position.Weight - piece.Low) * (piece.High - position.Weight)) : (piece.High - piece.Low) / 2;
        var trades = trade / (room + (LeastRoom * trade));
        return trades * Math.Sqrt(trades);
    }

    /// <summary>Takes the weights that resist least, and returns the mean slope with which the pinned ones resist.</summary>
    [MethodImpl(Hot.Path)]
    private double ChooseResponders(Candidate portfolio)
    {
        _responders.Reset(MostResponders);
        double total = 0, pinned = 0;
        for (var place = 0; place < portfolio.Count; place++)
        {
            var position = portfolio[place];
            var (rise, fall) = solver.Duals.Urges(position.Asset, problem.PieceOf(position), position.Weight);
            var resistance = -double.MaxNative(rise, fall);
            _responders.Offer(place, resistance);
            (total, pinned) = double.IsFinite(resistance) && !problem.IsLoose(position) ? (total + Math.Abs(resistance), pinned + 1) : (total, pinned);
        }

        for (var r = 0; r < _responders.Count; r++)
        {
            _responderAssets[r] = portfolio[_responders[r]].Asset;
        }

        return total / Math.Max(1, pinned);
    }

    /// <summary>Returns the mean curvature of the risk in a held asset.</summary>
    [MethodImpl(Hot.Path)]
    private double MeasureRisk(Candidate portfolio)
    {
        const int sample = 12;
        Span<double> factors = _factors.AsSpan(0, _risk.Factors);
        double curvature = 0, size = 0;
        var assets = portfolio.Assets[..Math.Min(sample, portfolio.Count)];
        for (var i = 0; i < assets.Length && _riskRoot > 0; i++)
        {
            _risk.WriteFactors(assets[i], factors);
            curvature += MatrixEntry(assets[i], assets[i]) + (_riskRoot * _riskRoot * Vectors.Dot(factors, factors));
            size += problem.Risk!.Sizes[assets[i]];
        }

        CurvaturePerSize = size > 0 ? OwnShareOfRisk * curvature / size : 0;
        return curvature / Math.Max(1, assets.Length);
    }

    [MethodImpl(Hot.Path)]
    private void SetLimitSprings(double stiffest, double trade, bool isFeasible)
    {
        for (var row = 0; row < _limitRoots.Length; row++)
        {
            // A limit with slack resists less, the more trades it would take to use that slack up.
            var (limit, level) = (problem.Rows[row], solver.Levels[row]);
            var slack = limit.Scale * Math.Max(Math.Min(level - limit.Least, limit.Most - level), 0);
            var nearness = trade / (trade + (2 * slack));
            var spring = (2 * Math.Abs(solver.Duals.LimitPrices[row]) / limit.Scale / trade) + (stiffest * nearness * nearness);
            _limitRoots[row] = limit.Scale * Math.Sqrt(limit.Least == limit.Most && isFeasible ? Rigid * stiffest : spring);
        }
    }

    /// <summary>An asset's factors for each unit of a change in its weight.</summary>
    [MethodImpl(Hot.Path)]
    private void WriteFactors(in Position from, in Position to, Span<double> factors)
    {
        var (asset, tangent) = (to.Asset, solver.Duals.Tangent);
        ref readonly var piece = ref problem.PieceOf(to);
        var first = _risk.Factors;
        if (first > 0)
        {
            _risk.WriteFactors(asset, factors[..first]);
            Vectors.Scale(factors[..first], _riskRoot);
        }

        for (var row = 0; row < _limitRoots.Length; row++)
        {
            factors[first + row] = _limitRoots[row] * problem.Rows[row].Coefficient(asset, piece);
        }

        // The smooth maximum's Hessian is the variance, under its shares, of the scaled objectives' slopes.
        var costSlope = to.Weight == from.Weight ? 0 : (problem.Cost.Part(asset, to.Weight) - problem.Cost.Part(asset, from.Weight)) / (to.Weight - from.Weight);
        var slopes = tangent.Scale * new Triple(-problem.Means[asset], solver.Duals.RiskSlope(asset), costSlope);
        var (spread, weights) = (slopes - Triple.All(tangent.Shares.Dot(slopes)), tangent.Hardness * tangent.Shares);
        var rest = factors[^ScalarisationFactors..];
        (rest[0], rest[1], rest[2]) = spread * new Triple(Math.Sqrt(weights.Forgone), Math.Sqrt(weights.Risk), Math.Sqrt(weights.Cost));
        rest[3] = tangent.CapPrice > 0 ? costSlope * Math.Sqrt(tangent.CapPrice / ((CapGive * problem.CostCap) + 1e-30)) : 0;
    }

    /// <summary>Writes G between an asset and each of the first responders.</summary>
    [MethodImpl(Hot.Path)]
    private void WriteProducts(int asset, ReadOnlySpan<double> factors, Span<double> products)
    {
        for (var r = 0; r < products.Length; r++)
        {
            products[r] = MatrixEntry(_responderAssets[r], asset) + Vectors.Dot(factors, _responderFactors.AsSpan(r * _width, _width));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double MatrixEntry(int first, int second) => _risk.Matrix is { } matrix ? _matrixScale * matrix[first][second] : 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<double> Factors(int change) => _factors.AsSpan(change * _width, _width);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<double> Y(int change) => _y.AsSpan(change * _count, _count);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<double> Z(int change) => _z.AsSpan(change * _count, _count);

    /// <summary><paramref name="Along"/> is the product of its y with its own z, which is kept at unit length.</summary>
    private readonly record struct Entry(int Asset, bool Responds, double Along, double Curvature);
}
