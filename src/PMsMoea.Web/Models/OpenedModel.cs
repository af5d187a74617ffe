using PMsMoea.Portfolios.Models;

namespace PMsMoea.Web.Models;

/// <summary>A model from a file or from the saved ones. A file does not say what period its figures were stated for.</summary>
public sealed record OpenedModel(string Name, PortfolioModel Model, int? PeriodsPerYear = null);
