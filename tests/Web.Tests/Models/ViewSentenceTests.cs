using PMsMoea.Portfolios;
using PMsMoea.Portfolios.Histories;
using PMsMoea.Portfolios.Models;
using PMsMoea.Web.Models;
using PMsMoea.Web.Models.Forecasts;

namespace PMsMoea.Web.Tests.Models;

public class ViewSentenceTests
{
    private static readonly string[] Assets = ["Germany", "France", "UK", "Oil and Gas", "Oil", "Total Return Fund", "600519", "C++ Ltd, A"];

    [Theory]
    [InlineData("Germany beats France by 3% a year, 50% sure", "Germany 1, France -1", 0.0025, 0.5)]
    [InlineData("  germany will outperform  FRANCE by 1,2 % p.a. with 90% confidence.", "Germany 1, France -1", 0.001, 0.9)]
    [InlineData("UK trails France by 120 bp", "UK 1, France -1", -0.001, 0.5)]
    [InlineData("600519 returns 0.5% a month (100% sure)", "600519 1", 0.005, 1)]
    [InlineData("Oil loses 6%", "Oil 1", -0.005, 0.5)]
    [InlineData("Germany beats 30% France + 70% UK by 6%", "Germany 1, France -0.3, UK -0.7", 0.005, 0.5)]
    [InlineData("Oil and Gas and UK beat Oil by 0%", "Oil and Gas 0.5, UK 0.5, Oil -1", 0, 0.5)]
    [InlineData("Total Return Fund returns −12% a year", "Total Return Fund 1", -0.01, 0.5)]
    [InlineData("Germany beats the euro area by 3% a quarter", "Germany 0.5, France -0.5", 0.01, 0.5)]
    public void A_sentence_is_read(string sentence, string assets, double perMonth, double confidence)
    {
        var view = Reader(12).Read(sentence);

        Assert.Equal((assets, confidence), (string.Join(", ", view.Assets.Select(term => $"{term.Key} {term.Value}")), view.Confidence));
        Assert.Equal(perMonth, view.Return, 15);
    }

    [Theory]
    [InlineData("Germny beats France by 3%", 12, "The nearest is “Germany”")]
    [InlineData("Germany is better", 12, "like this: Germany beats France by 3% a year")]
    [InlineData("Germany beats by 3%", 12, "like this")]
    [InlineData("Germany beats France by 3", 12, "like this")]
    [InlineData("Germany returns 3%, 150% sure", 12, "from 0% to 100%")]
    [InlineData("Germany beats germany by 3%", 12, "the same")]
    [InlineData("30% Germany + France returns 3%", 12, "for every asset")]
    [InlineData("Germany returns 3% a year", null, "per period")]
    public void A_fault_is_named(string sentence, int? periodsPerYear, string words) =>
        Assert.Contains(words, Assert.Throws<InputException>(() => Reader(periodsPerYear).Read(sentence)).Message, StringComparison.Ordinal);

    [Theory]
    [InlineData(12)]
    [InlineData(252)]
    [InlineData(null)]
    public void Any_view_reads_back_from_its_sentence(int? periodsPerYear)
    {
        var random = new Random(1);
        for (var trial = 0; trial < 300; trial++)
        {
            var assets = Assets.Where(name => name == "UK" || random.Next(4) == 0)
                .ToDictionary(name => name, name => random.Next(1, 6) / 4.0 * (name == "UK" || random.Next(2) == 0 ? 1 : -1));
            var view = new MarketView(assets, random.Next(-20, 20) / 10_000.0, random.Next(5) / 4.0);

            var read = Reader(periodsPerYear).Read(view.Sentence(periodsPerYear));

            Assert.Equal(view.Assets, read.Assets);
            Assert.Equal((view.Return, view.Confidence), (Math.Round(read.Return, 12), read.Confidence));
        }
    }

    private static ViewSentence Reader(int? periodsPerYear) => new(new ModelDraft(
        new History(Assets, [.. Assets.Select(_ => new[] { 0.01, 0.02 })], holdsPrices: false, dates: null, periodsPerYear),
        new PortfolioModel { Groups = [new AssetGroup("The euro area", ["Germany", "France"])] }));
}
