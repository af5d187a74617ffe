using MathNet.Numerics.LinearAlgebra;
using PMsMoea.Portfolios.Histories;
using PMsMoea.Portfolios.Models;

namespace PMsMoea.Portfolios.Tests.Estimates;

/// <summary>The estimates as their formulas are printed, entry by entry on full matrices. It shares no code with the product.</summary>
internal sealed class DenseEstimates
{
    private readonly double[] _p;
    private readonly double[][] _y;
    private readonly int[] _risky;
    private readonly double _periods;
    private readonly Matrix<double> _sample;

    public DenseEstimates(ReturnTable table, PortfolioModel model)
    {
        double[][] returns = [.. table.Assets.Select((_, asset) => table.Returns(asset).ToArray())];
        var weights = Enumerable.Range(0, table.Periods).Select(t => model.HalfLife is { } half ? Math.Pow(2, t / half) : 1).ToArray();
        _p = [.. weights.Select(weight => weight / weights.Sum())];
        _periods = 1 / _p.Sum(p => p * p);
        _risky = [.. Enumerable.Range(0, returns.Length).Where(asset => returns[asset].Distinct().Count() > 1)];
        Means = Vector<double>.Build.Dense(returns.Length, i => Mean(t => returns[i][t]));
        _y = [.. _risky.Select(i => returns[i].Select(value => value - Means[i]).ToArray())];
        _sample = Square((i, j) => Mean(t => _y[i][t] * _y[j][t]));

        var risky = !model.Shrinkage.Covariance ? _sample : model.Shrinkage.Target == CovarianceTarget.EqualVariance ? EqualVariance(0) : OneCorrelation();
        var embed = Matrix<double>.Build.Dense(returns.Length, _risky.Length, (asset, place) => _risky[place] == asset ? 1 : 0);
        Covariance = embed * risky * embed.Transpose();
        if (model.Shrinkage.Returns && _risky.Length > 1)
        {
            Means += embed * JorionsShift(embed.Transpose() * Means);
        }

        Vector<double> ByAsset(IReadOnlyDictionary<string, double> named) => Vector<double>.Build.Dense(returns.Length, i => named.GetValueOrDefault(table.Assets[i]));
        if (model.Equilibrium is { } market)
        {
            Means = (model.RiskFree ?? 0) + (market.RiskAversion * Covariance * ByAsset(market.Weights!));
        }

        Means = Means.MapIndexed((i, mean) => model.ExpectedReturns?.GetValueOrDefault(table.Assets[i], mean) ?? mean, Zeros.Include);
        if (model.Views is { Count: > 0 } views)
        {
            var pick = Matrix<double>.Build.DenseOfRowVectors(views.Select(view => ByAsset(view.Assets)));
            var prior = (model.Equilibrium?.Tau ?? 0.05) * Covariance;
            var seen = pick * prior * pick.Transpose();
            var omega = Matrix<double>.Build.DenseDiagonal(views.Count, views.Count, k => seen[k, k] * (1 - views[k].Confidence) / views[k].Confidence);
            Means += prior * pick.Transpose() * (seen + omega).Solve(Vector<double>.Build.Dense(views.Count, k => views[k].Return) - (pick * Means));
        }
    }

    public Vector<double> Means { get; }

    public Matrix<double> Covariance { get; }

    private double Mean(Func<int, double> term) => _p.Select((p, t) => p * term(t)).Sum();

    private Matrix<double> Square(Func<int, int, double> entry) => Matrix<double>.Build.Dense(_risky.Length, _risky.Length, entry);

    private double Moment(int i, int j, int k, int l) => Mean(t => ((_y[i][t] * _y[j][t]) - _sample[i, j]) * ((_y[k][t] * _y[l][t]) - _sample[k, l]));

    private Matrix<double> EqualVariance(double least) => Blend(Square((i, j) => i == j ? _sample.Diagonal().Average() : 0), 0, least);

    private Matrix<double> OneCorrelation()
    {
        var s = _sample.Diagonal().PointwiseSqrt();
        var r = Square((i, j) => i == j ? 0 : _sample[i, j] / (s[i] * s[j])).Enumerate().Sum() / Math.Max(s.Count * (s.Count - 1), 1);
        var rho = Square((i, j) => i == j ? Moment(i, i, i, i) : r / 2 * ((s[j] / s[i] * Moment(i, i, i, j)) + (s[i] / s[j] * Moment(j, j, i, j))));
        return Blend(Square((i, j) => i == j ? _sample[i, i] : r * s[i] * s[j]), rho.Enumerate().Sum(), 0);
    }

    private Matrix<double> Blend(Matrix<double> target, double rho, double least)
    {
        var (pi, gamma) = (Square((i, j) => Moment(i, j, i, j)).Enumerate().Sum(), Math.Pow((target - _sample).FrobeniusNorm(), 2));
        var intensity = gamma > 0 ? Math.Clamp((pi - rho) / gamma / _periods, least, 1) : least;
        return (intensity * target) + ((1 - intensity) * _sample);
    }

    private Vector<double> JorionsShift(Vector<double> means)
    {
        var n = means.Count;
        var inverse = (_periods > n + 2 + 1e-9 ? _sample * _periods / (_periods - n - 2) : EqualVariance(1e-6)).Inverse();
        var excess = means - ((inverse * means).Sum() / inverse.Enumerate().Sum());
        return -(n + 2) / (n + 2 + (_periods * (excess * inverse * excess))) * excess;
    }
}
