using PMsMoea.Files.Exports;
using PMsMoea.Portfolios.Fronts;
using PMsMoea.Portfolios.Models;
using PMsMoea.Web.Fronts;
using PMsMoea.Web.Fronts.Choose;
using PMsMoea.Web.Fronts.Overlay;

namespace PMsMoea.Web.Tests.Fronts;

public sealed class ShownFiguresTests
{
    [Fact]
    public void Fees_are_basis_points_and_CVaR_stays_per_period()
    {
        var view = View(SmallFront.Front.Model with { Risk = RiskMeasure.Cvar, Cost = CostMeasure.Fees });
        var portfolio = new Portfolio(0.01, 0.05, 0.0008, new Dictionary<string, double>());

        Assert.Equal(
            ["Fitted return a year 12.00%", "CVaR a month 5.00%", "Fees 8.00 bp"],
            view.Objectives.Select(objective => $"{objective.Title} {objective.Text(portfolio)}"));
        Assert.Equal(0.0008, view.Cost!.PerPeriod(8), 15);
    }

    [Fact]
    public void Rounding_noise_is_plotted_as_zero() =>
        Assert.Equal(0, View(SmallFront.Front.Model).Cost!.Of(SmallFront.Front.Current with { Cost = 1e-16 }));

    [Theory]
    [InlineData(5.37, 14.02, 5.3, 14.1, 0.1)]
    [InlineData(-0.1234, 0.05, -0.124, 0.05, 0.001)]
    [InlineData(7, 7, 7, 7, 0.001)]
    public void A_slider_spans_its_values_between_round_ends(double least, double most, double from, double to, double step) =>
        Assert.Equal(new SliderScale((decimal)from, (decimal)to, (decimal)step), SliderScale.Over([least, most]));

    [Fact]
    public void The_composition_runs_along_the_portfolios_with_the_most_return_for_their_risk()
    {
        var portfolios = SmallFront.Front.Portfolios.ToArray();
        portfolios[2] = portfolios[2] with { Return = portfolios[0].Return, Cost = 0.05 };
        var exploration = new Exploration(new FrontView("Core", SmallFront.Front with { Portfolios = portfolios }, null, ExportAudience.Member));

        Assert.Equal([0, 1, 3, 4], CompositionPath.Across(exploration)[0].Places);
    }

    [Fact]
    public void An_overlay_of_different_risk_measures_says_that_they_do_not_compare()
    {
        var overlay = new OverlaidFronts([new(Guid.NewGuid(), View(SmallFront.Front.Model)), new(Guid.NewGuid(), View(SmallFront.Front.Model with { Risk = RiskMeasure.Cvar }))]);

        Assert.Contains("measure risk differently", Assert.Single(overlay.Cautions));
        Assert.Equal("Each front's own risk", overlay.Figures[0].Figure.X.Title);
        Assert.Equal(["Volatility", "CVaR"], overlay.Differences.Single(difference => difference.Name == "Risk").Values);
    }

    [Fact]
    public void Narrowing_twice_names_only_the_last_cap() =>
        Assert.Equal("Core, turnover up to 20.00%", NarrowedName.Of(NarrowedName.Of("Core", "Turnover", "40.00%"), "Turnover", "20.00%"));

    private static FrontView View(PortfolioModel model) => new("Core", SmallFront.Front with { Model = model }, null, ExportAudience.Member);
}
