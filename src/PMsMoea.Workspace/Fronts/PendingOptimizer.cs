using PMsMoea.Portfolios.Fronts;
using PMsMoea.Portfolios.Histories;
using PMsMoea.Portfolios.Models;

namespace PMsMoea.Workspace.Fronts;

/// <summary>Holds the optimiser's place until the Portfolios project has it.</summary>
internal static class Optimizer
{
    public static IReadOnlyList<string> Check(History history, PortfolioModel model) => history.Select(model).Warnings;

    public static Front Run(History history, PortfolioModel model, int threads, Action<RunProgress> progress, CancellationToken cancellation) =>
        throw new Portfolios.InputException("The optimiser is not part of this build yet.");
}
