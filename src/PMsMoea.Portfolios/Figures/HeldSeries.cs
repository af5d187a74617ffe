using System.Runtime.CompilerServices;
using PMsMoea.Portfolios.Histories;
using PMsMoea.Portfolios.Models;
using PMsMoea.Portfolios.Numerics;

namespace PMsMoea.Portfolios.Figures;

/// <summary>
/// What weights make in each period of a table if they are restored every period. What they leave over, holdings outside
/// the table included, is cash and earns the risk-free rate. A relative model's benchmark is taken from every return.
/// </summary>
internal sealed class HeldSeries
{
    private readonly ReturnTable _table;
    private readonly PortfolioModel _model;
    private readonly Dictionary<string, int> _columns;
    private readonly double[] _origin;
    private readonly double[] _cash;

    public HeldSeries(ReturnTable table, PortfolioModel model, bool isRelative)
    {
        (_table, _model) = (table, model);
        _columns = table.Assets.Index().ToDictionary(asset => asset.Item, asset => asset.Index);
        _origin = isRelative ? table.BenchmarkSeries! : new double[table.Periods];
        _cash = new double[table.Periods];
        Array.Fill(_cash, model.RiskFree ?? 0);
    }

    public double Invested(IReadOnlyDictionary<string, double> weights) =>
        weights.Where(holding => _columns.ContainsKey(holding.Key)).Sum(holding => holding.Value);

    public double[] Returns(IReadOnlyDictionary<string, double> weights) => Returns(weights, 0, _table.Periods);

    public double[] Returns(IReadOnlyDictionary<string, double> weights, int start, int count)
    {
        var series = new double[count];
        foreach (var (column, weight) in Positions(weights))
        {
            Vectors.AddScaled(series, weight, Column(column).Slice(start, count));
        }

        Vectors.AddScaled(series, -1, _origin.AsSpan(start, count));
        return series;
    }

    /// <summary>The weighted sum of the holdings' own returns under the target.</summary>
    [MethodImpl(Hot.Path)]
    public double[] Shortfalls(IReadOnlyDictionary<string, double> weights, int start, int count)
    {
        var (series, target) = (new double[count], _model.Target);
        foreach (var (column, weight) in Positions(weights))
        {
            var returns = Column(column).Slice(start, count);
            for (var t = 0; t < count; t++)
            {
                series[t] += weight * double.MinNative(returns[t] - _origin[start + t] - target, 0);
            }
        }

        return series;
    }

    private ReadOnlySpan<double> Column(int? asset) => asset is int column ? _table.Returns(column) : _cash;

    /// <summary>Cash has no column. It is a position only where the model's objectives count it as one.</summary>
    private IEnumerable<(int? Column, double Weight)> Positions(IReadOnlyDictionary<string, double> weights)
    {
        foreach (var (asset, weight) in weights)
        {
            if (_columns.TryGetValue(asset, out var column))
            {
                yield return (column, weight);
            }
        }

        if (_model.HasCashAsset)
        {
            yield return (null, 1 - Invested(weights));
        }
    }
}
