using PMsMoea.Portfolios.Models;
using PMsMoea.Portfolios.Tests.Optimizing;

namespace PMsMoea.Portfolios.Tests.Limits;

internal static class Refusals
{
    /// <summary>Returns the message.</summary>
    public static string AssertRefused(int assets, PortfolioModel model, string key, params string[] phrases)
    {
        var refusal = Assert.Throws<InputException>(() => Optimizer.Check(MadeUp.Market(assets, 36).AsHistory(), model));
        Assert.All(phrases, phrase => Assert.True(refusal.Message.Contains(phrase, StringComparison.Ordinal), $"No \"{phrase}\" in: {refusal.Message}"));
        Assert.Equal(key, refusal.Key);
        return refusal.Message;
    }
}
