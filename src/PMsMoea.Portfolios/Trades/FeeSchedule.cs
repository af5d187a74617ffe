using PMsMoea.Portfolios.Figures;
using PMsMoea.Portfolios.Models;

namespace PMsMoea.Portfolios.Trades;

/// <summary>A model's fees on some assets, as fractions of the amount traded.</summary>
internal sealed class FeeSchedule(PortfolioModel model, IReadOnlyList<string> assets, double unnamedBps = 0)
{
    private const double BasisPoints = 10_000;

    private readonly Dictionary<string, double> _named = Weights.Match(model.FeeBps, assets);
    private readonly double _others = model.FeeBps?.GetValueOrDefault(PortfolioModel.OtherAssets, unnamedBps) ?? unnamedBps;

    public static void Check(double feeBps)
    {
        if (feeBps is not (>= 0 and < BasisPoints / 2))
        {
            throw new InputException("The fee must be at least 0 and under 5,000 basis points. For 0.1% of each trade, give 10.", "feeBps");
        }
    }

    public double Rate(string asset) => _named.GetValueOrDefault(asset, _others) / BasisPoints;

    /// <summary>The fees for moving between two sets of weights, as a share of the portfolio.</summary>
    public double On(IReadOnlyDictionary<string, double> before, IReadOnlyDictionary<string, double> after) =>
        Weights.Changes(before, after).Sum(change => Rate(change.Key) * Math.Abs(change.Value));
}
