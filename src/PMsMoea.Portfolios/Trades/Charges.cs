using PMsMoea.Portfolios.Costs;
using PMsMoea.Portfolios.Figures;
using PMsMoea.Portfolios.Models;

namespace PMsMoea.Portfolios.Trades;

/// <summary>The fees that are paid, whatever the model measures as cost. An asset for which it has none pays a flat fee.</summary>
internal sealed class Charges
{
    private const double MostBps = 5_000;

    /// <summary>A change of no more than this needs no ticket, as in the cost of a front.</summary>
    private const double Untraded = 1e-8;

    private readonly FeeSchedule _schedule;

    public Charges(PortfolioModel model, double flatBps = 0)
    {
        var fees = model.FeeBps?.ToDictionary() ?? [];
        fees.TryAdd(PortfolioModel.OtherAssets, flatBps);
        (_schedule, Ticket) = (new FeeSchedule(fees), model.TicketFee);
    }

    /// <summary>For each asset that is traded, as a share of the portfolio.</summary>
    public double Ticket { get; }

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
        Weights.Changes(before, after)
            .Sum(change => (RateOf(change.Key) * Math.Abs(change.Value)) + (Math.Abs(change.Value) > Untraded ? Ticket : 0));
}
