using PMsMoea.Portfolios.Models;

namespace PMsMoea.Web.Models.Facts;

/// <summary>The sectors that a file of holdings gives beside its weights, as a column of facts.</summary>
internal static class SectorFacts
{
    private const string Name = "Sector";

    public static bool AreIn(PortfolioModel model) => FactList.Of(model, Name).Facts.Count > 0;

    /// <summary>Sectors that the model already has were put there on purpose, and stay.</summary>
    public static PortfolioModel Add(PortfolioModel model, IReadOnlyDictionary<string, string> sectors) =>
        sectors.Count == 0 || AreIn(model) ? model : new FactList(Name, sectors.ToDictionary(pair => pair.Key, pair => new Fact(pair.Value))).PutIn(model);
}
