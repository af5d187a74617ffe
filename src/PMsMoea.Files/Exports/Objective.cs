using PMsMoea.Portfolios.Figures;
using PMsMoea.Portfolios.Fronts;
using PMsMoea.Portfolios.Models;

namespace PMsMoea.Files.Exports;

/// <summary>One of a front's objectives, as its page shows it.</summary>
internal sealed record Objective(string Heading, Func<Portfolio, Cell> Show)
{
    public static IEnumerable<Objective> Of(Front front)
    {
        var (model, perYear) = (front.Model, front.PeriodsPerYear);
        yield return new(CommonSheets.WithUnit("Expected return", Annual.Unit(perYear)), portfolio => Cell.Percent(Annual.Return(portfolio.Return, perYear)));
        yield return new(CommonSheets.WithUnit(ModelWords.Risk(model.Risk), Annual.RiskUnit(model.Risk, perYear)), portfolio => Cell.Percent(Annual.Risk(portfolio.Risk, model.Risk, perYear)));
        if (model.Cost != CostMeasure.None)
        {
            yield return new(ModelWords.Cost(model.Cost), portfolio => Cell.Of(portfolio.Cost, model.Cost == CostMeasure.Fees ? CellStyle.FinePercent : CellStyle.Percent));
        }
    }
}
