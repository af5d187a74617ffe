using PMsMoea.Portfolios.Figures;
using PMsMoea.Portfolios.Fronts;
using PMsMoea.Portfolios.Models;

namespace PMsMoea.Portfolios.Tests.HoldingOut;

/// <summary>The portfolio sells all of A for B, so it trades twice its value: at 50 bp that costs 1% of it.</summary>
public sealed class GainSentenceTests
{
    private static readonly Front Monthly = new()
    {
        Model = new PortfolioModel(),
        Portfolios = [],
        Current = new Portfolio(0, 0, 0, new Dictionary<string, double> { ["A"] = 1 }),
        Periods = 50,
        PeriodsPerYear = 12,
    };

    [Theory]
    [InlineData(0.03, 0, GainVerdict.Gain,
        "The gain is more than noise: held out, it makes 3.0 points a year more than the current holdings with no fees given (90% range +0.6 to +5.4).")]
    [InlineData(0.03, 50, GainVerdict.Noise,
        "The gain could be noise: held out, it makes 2.0 points a year more than the current holdings after 100 bp of fees spread over a year (90% range −0.4 to +4.4).")]
    [InlineData(0.005, 50, GainVerdict.Noise, "There is no gain, and the loss could be noise: held out, it makes 0.5 points a year less than")]
    [InlineData(-0.02, 50, GainVerdict.Loss, "The loss of return is more than noise: held out, it makes 3.0 points a year less than")]
    public void A_gain_counts_only_if_its_whole_range_is_above_zero_after_fees(double yearly, double feeBps, GainVerdict verdict, string sentence)
    {
        var portfolio = Gaining(yearly / 12, 0.024 / 12);
        var withFees = Monthly with { Model = new PortfolioModel { FeeBps = feeBps > 0 ? new Dictionary<string, double> { ["*"] = feeBps } : null } };

        var said = HeldOutWords.Gain(withFees, portfolio)!.Value;

        Assert.Equal(verdict, said.Verdict);
        Assert.StartsWith(sentence, said.Sentence, StringComparison.Ordinal);
        Assert.Equal(said, HeldOutWords.Gain(Monthly, portfolio, flatFeeBps: feeBps));
    }

    [Fact]
    public void Without_a_frequency_fees_are_spread_over_one_block() => Assert.Contains(
        "0.200 points per period more than the current holdings after 100 bp of fees spread over 10 periods",
        HeldOutWords.Gain(Monthly with { PeriodsPerYear = null }, Gaining(0.003, 0.001), flatFeeBps: 50)!.Value.Sentence,
        StringComparison.Ordinal);

    [Fact]
    public void Not_trading_is_no_gain() => Assert.StartsWith(
        "These are the current holdings",
        HeldOutWords.Gain(Monthly, Gaining(1e-9, 0) with { Weights = Monthly.Current.Weights })!.Value.Sentence,
        StringComparison.Ordinal);

    private static Portfolio Gaining(double gain, double margin) => new(0, 0, 1, new Dictionary<string, double> { ["B"] = 1 })
    {
        HeldOut = new HeldOutFigures(default, 0) { Gain = new Estimate(gain, gain - margin, gain + margin) },
    };
}
