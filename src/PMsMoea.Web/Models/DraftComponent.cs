using Microsoft.AspNetCore.Components;
using PMsMoea.Portfolios.Figures;
using PMsMoea.Portfolios.Models;

namespace PMsMoea.Web.Models;

/// <summary>A part of the model form.</summary>
public abstract class DraftComponent : ComponentBase
{
    private protected const double Percent = 100;
    private protected const double BasisPoints = 10_000;

    private protected static readonly PortfolioModel Defaults = new();

    [CascadingParameter]
    private protected ModelDraft Draft { get; set; } = null!;

    private protected PortfolioModel Model => Draft.Model;

    /// <summary>Turns a return per period into the percentage a year that the form shows.</summary>
    private protected double PercentAYear => Annual.Return(Percent, Draft.PeriodsPerYear);

    private protected string PercentAYearUnit => $"% {Annual.Unit(Draft.PeriodsPerYear)}";

    private protected void Set(PortfolioModel model) => Draft.Edit(_ => model);
}
