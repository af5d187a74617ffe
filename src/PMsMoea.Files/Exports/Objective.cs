using PMsMoea.Portfolios.Figures;
using PMsMoea.Portfolios.Fronts;
using PMsMoea.Portfolios.Models;

namespace PMsMoea.Files.Exports;

/// <summary>One of a front's objectives, fitted or held out, as its page shows it.</summary>
internal sealed record Objective(string Heading, Func<Portfolio, Cell> Show)
{
    public bool IsCost { get; private init; }

    /// <summary>The objectives as they were fitted.</summary>
    public static IEnumerable<Objective> Of(Front front)
    {
        var model = front.Model;
        yield return Return(front, HeldOutWords.FittedReturn(model), portfolio => portfolio.Return);
        yield return Risk(front, ModelWords.RiskOf(model), portfolio => portfolio.Risk);
        if (model.Cost != CostMeasure.None)
        {
            yield return new(ModelWords.Cost(model.Cost), portfolio => Cell.Of(portfolio.Cost, model.Cost == CostMeasure.Fees ? CellStyle.FinePercent : CellStyle.Percent))
            {
                IsCost = true,
            };
        }
    }

    /// <summary>Empty for a front without held-out figures.</summary>
    public static Objective[] HeldOut(Front front) => front.HoldOut != HoldOutStatus.Done
        ? []
        :
        [
            Return(front, HeldOutWords.Return(front.Model), portfolio => portfolio.HeldOut?.Return.Mean),
            Return(front, "90% range, from", portfolio => portfolio.HeldOut?.Return.Low),
            Return(front, "90% range, to", portfolio => portfolio.HeldOut?.Return.High),
            Risk(front, HeldOutWords.Risk(front.Model), portfolio => portfolio.HeldOut?.Risk),
        ];

    private static Objective Return(Front front, string name, Func<Portfolio, double?> mean) => new(
        CommonSheets.WithUnit(name, Annual.Unit(front.PeriodsPerYear)),
        portfolio => Cell.Percent(mean(portfolio) is { } value ? Annual.Return(value, front.PeriodsPerYear) : null));

    private static Objective Risk(Front front, string name, Func<Portfolio, double?> risk) => new(
        CommonSheets.WithUnit(name, Annual.RiskUnit(front.Model.Risk, front.PeriodsPerYear)),
        portfolio => Cell.Percent(risk(portfolio) is { } value ? Annual.Risk(value, front.Model.Risk, front.PeriodsPerYear) : null));
}
