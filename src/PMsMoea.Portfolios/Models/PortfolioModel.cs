namespace PMsMoea.Portfolios.Models;

/// <summary>
/// What the user asks for, as typed. Figures are fractions, per period; assets go by name.
/// Each property is declared in the folder Parts, beside the code that reads, checks and words it.
/// </summary>
public sealed partial record PortfolioModel;
