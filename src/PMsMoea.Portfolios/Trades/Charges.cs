using PMsMoea.Portfolios.Costs;
using PMsMoea.Portfolios.Figures;
using PMsMoea.Portfolios.Models;

namespace PMsMoea.Portfolios.Trades;

/// <summary>The fees that are paid, whatever the model measures as cost. An asset for which it has none pays a flat fee.</summary>
internal sealed class Charges
{
    private const double MostBps = 5_000;

    private readonly FeeSchedule _schedule;

    public Charges(PortfolioModel model, double flatBps = 0)
    {
        var fees = model.FeeBps?.ToDictionary() ?? [];
        fees.TryAdd(PortfolioModel.OtherAssets, flatBps);
        _schedule = new FeeSchedule(fees);
    }

    public static void Check(double flatBps)
    {
        if (flatBps is not (>= 0 and < MostBps))
        {
            throw new InputException($"The fee must be at least 0 and under {MostBps:N0} basis points. For 0.1% of each trade, give 10.", "feeBps");
        }
    }

    public double RateOf(string asset) => _schedule.RateOf(asset);

    /// <summary>For moving between two sets of weights, as a share of the portfolio.</summary>
    public double On(IReadOnlyDictionary<string, double> before, IReadOnlyDictionary<string, double> after) =>
        Weights.Changes(before, after).Sum(change => RateOf(change.Key) * Math.Abs(change.Value));
}
