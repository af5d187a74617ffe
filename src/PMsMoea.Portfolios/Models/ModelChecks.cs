namespace PMsMoea.Portfolios.Models;

/// <summary>Refuses a model whose figures are out of range or whose names are unknown, before any arithmetic on its limits.</summary>
internal static class ModelChecks
{
    public static void Ranges(PortfolioModel model)
    {
        foreach (var part in ModelParts.All)
        {
            part.CheckRanges(model);
        }
    }

    public static void Names(PortfolioModel model, IReadOnlyList<string> history)
    {
        var known = new KnownNames(history, model);
        foreach (var part in ModelParts.All)
        {
            part.CheckNames(model, known);
        }
    }

    public static void WarnOfUnused(PortfolioModel model, List<string> warnings)
    {
        foreach (var part in ModelParts.All)
        {
            part.WarnOfUnused(model, warnings);
        }
    }
}
