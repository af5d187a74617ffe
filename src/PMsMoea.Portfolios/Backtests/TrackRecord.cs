using PMsMoea.Portfolios.Models;
using PMsMoea.Portfolios.Risk;

namespace PMsMoea.Portfolios.Backtests;

/// <summary>A mean return and a risk per period, in the units of a front's objectives. The variance of one period is null.</summary>
public sealed record Outcome(double Return, double? Risk);

/// <summary>The figures that a pick had on its front, and the same figures, before fees, over the periods for which it was then held.</summary>
public sealed record Promise(Outcome Promised, Outcome Made);

/// <summary>The periods for which picks were held, each with the promise that it was held on.</summary>
internal sealed class TrackRecord(PortfolioModel model)
{
    private readonly List<(Outcome Promised, double Return, double Shortfall)> _periods = [];

    public int Periods => _periods.Count;

    /// <summary>The weights, cash among them, total 1. <paramref name="origin"/> is the benchmark's return for a relative model, and otherwise 0.</summary>
    public void Add(Outcome promised, (double Weight, double Return)[] holdings, double origin) => _periods.Add((
        promised,
        holdings.Sum(holding => holding.Weight * holding.Return) - origin,
        holdings.Sum(holding => holding.Weight * Math.Min(holding.Return - origin - model.Target, 0))));

    /// <summary>Over the periods from <paramref name="first"/> on, each counting the same; null if there are none.</summary>
    public Promise? Since(int first)
    {
        var periods = _periods[first..];
        if (periods.Count == 0)
        {
            return null;
        }

        double[] returns = [.. periods.Select(period => period.Return)];
        var risk = RiskKind.Of(model.Risk).Realised(model, returns, [.. periods.Select(period => period.Shortfall)]);
        var promised = new Outcome(periods.Average(period => period.Promised.Return), periods.Average(period => period.Promised.Risk));
        return new Promise(promised, new Outcome(returns.Average(), risk));
    }
}
