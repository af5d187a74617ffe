using PMsMoea.Files.Exports;
using PMsMoea.Portfolios.Figures;
using PMsMoea.Portfolios.Models;

namespace PMsMoea.Files.Tests.Json;

/// <summary>What every part of the model must do, so that a new one cannot leave a step out.</summary>
public class ModelPartTests
{
    private static readonly PortfolioModel Defaults = new();

    [Fact]
    public void The_made_up_model_sets_every_property()
    {
        foreach (var property in typeof(PortfolioModel).GetProperties())
        {
            Assert.False(Equals(property.GetValue(Defaults), property.GetValue(MadeUp.Model)), $"Set {property.Name} in MadeUp.Model.");
        }
    }

    [Fact]
    public void Every_property_shows_in_the_words()
    {
        foreach (var property in typeof(PortfolioModel).GetProperties())
        {
            var model = new PortfolioModel();
            property.SetValue(model, property.GetValue(MadeUp.Model));

            var differences = ModelWords.Differences(MadeUp.Front with { Model = Defaults }, MadeUp.Front with { Model = model });

            Assert.True(differences.Count > 0, property.Name);
        }
    }

    [Fact]
    public void A_link_to_one_portfolio_sees_nothing_of_the_holdings_their_cost_or_the_views()
    {
        var shown = FrontExport.OnlyPortfolio(MadeUp.Front, 0).Model;

        var costless = MadeUp.Model with { Cost = CostMeasure.None, FeeBps = null, TicketFee = 0, MaxCost = null, MinTrade = 0, MaxTrades = null };
        var factless = costless with { Benchmark = new Benchmark("Benchmark"), MaxActiveWeight = null, Attributes = null, Exposures = null };
        var bounds = MadeUp.Model.Bounds!.ToDictionary(own => own.Key, own => own.Value with { Trade = null });
        MadeUp.AssertSame(factless with { Holdings = new Dictionary<string, double>(), SellOthers = false, Equilibrium = null, Views = null, Bounds = bounds }, shown);
    }

    [Fact]
    public void A_link_to_a_front_sees_no_facts_and_not_the_benchmark_s_weights()
    {
        var shown = FrontExport.WithoutUniverse(MadeUp.Front).Model;

        MadeUp.AssertSame(MadeUp.Model with { Benchmark = new Benchmark("Benchmark"), MaxActiveWeight = null, Attributes = null, Exposures = null }, shown);
    }
}
