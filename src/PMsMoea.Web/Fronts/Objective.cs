using PMsMoea.Portfolios.Figures;
using PMsMoea.Portfolios.Fronts;
using PMsMoea.Portfolios.Models;
using PMsMoea.Web.Charts;
using PMsMoea.Web.Shell;

namespace PMsMoea.Web.Fronts;

/// <summary>One of a front's objectives as the reader meets it: 8.5 for 8.5% a year, in plots, sliders and the URL alike.</summary>
public sealed class Objective
{
    private const double Percent = 100;
    private const double BasisPoints = 10_000;

    private Objective()
    {
    }

    /// <summary>Its name in the URL's sort order.</summary>
    internal string Key { get; private init; } = "";

    /// <summary>The name of its limit in the URL.</summary>
    internal string LimitKey { get; private init; } = "";

    internal string LimitName { get; private init; } = "";

    internal string Name { get; private init; } = "";

    internal string Definition { get; private init; } = "";

    /// <summary>Such as "a year"; empty for a cost.</summary>
    internal string Unit { get; private init; } = "";

    internal bool MoreIsBetter { get; private init; }

    /// <summary>Returns that are not scaled to a year are small, and need a third decimal to tell portfolios apart.</summary>
    internal int Decimals { get; private init; } = 2;

    internal string Title => $"{Name} {Unit}".TrimEnd();

    internal string Suffix => Scale == BasisPoints ? " bp" : "%";

    internal Axis Axis => new(Title, HoverFormat: $".{Decimals}f") { Suffix = Suffix };

    private double Scale { get; init; } = Percent;

    private Func<Portfolio, double> Fraction { get; init; } = portfolio => portfolio.Cost;

    private Func<double, double> ToPeriod { get; init; } = fraction => fraction;

    internal static Objective ReturnOf(Front front) => new()
    {
        Key = "return",
        LimitKey = "minReturn",
        LimitName = "Return at least",
        Name = "Expected return",
        Definition = front.Model.ExpectedReturns is { Count: > 0 } || front.Model.Shrinkage.Returns
            ? "From the model's own estimates of each asset's mean, so it can differ from the return in the history."
            : "The mean return in the history, not compounded.",
        Unit = Annual.Unit(front.PeriodsPerYear),
        MoreIsBetter = true,
        Decimals = front.PeriodsPerYear is null ? 3 : 2,
        Fraction = portfolio => Annual.Return(portfolio.Return, front.PeriodsPerYear),
        ToPeriod = fraction => Annual.ReturnPerPeriod(fraction, front.PeriodsPerYear),
    };

    internal static Objective RiskOf(Front front) => new()
    {
        Key = "risk",
        LimitKey = "maxRisk",
        LimitName = "Risk at most",
        Name = ModelWords.Risk(front.Model.Risk),
        Definition = ModelWords.RiskDefinition(front.Model.Risk),
        Unit = Annual.RiskUnit(front.Model.Risk, front.PeriodsPerYear),
        Fraction = portfolio => Annual.Risk(portfolio.Risk, front.Model.Risk, front.PeriodsPerYear),
        ToPeriod = fraction => Annual.RiskPerPeriod(fraction, front.Model.Risk, front.PeriodsPerYear),
    };

    internal static Objective? CostOf(Front front) => front.Model.Cost == CostMeasure.None ? null : new()
    {
        Key = "cost",
        LimitKey = "maxCost",
        LimitName = $"{ModelWords.Cost(front.Model.Cost)} at most",
        Name = ModelWords.Cost(front.Model.Cost),
        Definition = ModelWords.CostDefinition(front.Model.Cost),
        Scale = front.Model.Cost == CostMeasure.Fees ? BasisPoints : Percent,
    };

    /// <summary>Without a solver's rounding noise, to which a plot would otherwise fit its axis.</summary>
    internal double Of(Portfolio portfolio) => Math.Round(Fraction(portfolio) * Scale, 7);

    /// <summary>A shown figure in the model's own terms.</summary>
    internal double PerPeriod(double shown) => ToPeriod(shown / Scale);

    internal string Text(Portfolio portfolio) => Text(Of(portfolio));

    internal string Text(double shown) => Format.Number(shown, Decimals) + Suffix;
}
