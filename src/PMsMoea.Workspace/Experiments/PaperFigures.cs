using PMsMoea.Engine;

namespace PMsMoea.Workspace.Experiments;

/// <summary>Tables 1 to 8 of Hu, Chen, He, Sun, Liu and Shen (2019), as printed.</summary>
public static class PaperFigures
{
    private static readonly Dictionary<string, (Algorithm Algorithm, Summary Gamma, Summary Delta)[]> TestProblems = new()
    {
        ["sch2"] =
        [
            (Algorithm.PMsNsga2, new(2.04e-5, 3.93e-6, 5.01e-6, 2.10e-6), new(8.62e-2, 3.06e-2, 6.81e-2, 5.59e-3)),
            (Algorithm.PMsMode, new(1.72e-4, 1.20e-6, 8.73e-5, 1.61e-5), new(6.48e-2, 4.93e-2, 5.19e-2, 4.95e-3)),
            (Algorithm.PMsMoead, new(8.03e-4, 7.05e-4, 7.59e-4, 3.99e-5), new(1.13e-1, 7.01e-2, 7.73e-2, 2.57e-3)),
            (Algorithm.Nsga2, new(7.80e-4, 3.78e-4, 4.01e-4, 1.10e-5), new(1.16e-1, 4.09e-2, 6.48e-2, 1.27e-3)),
            (Algorithm.Mode, new(3.83e-3, 3.35e-3, 3.54e-3, 1.98e-4), new(1.19e-1, 6.62e-2, 7.21e-2, 5.50e-3)),
            (Algorithm.Moead, new(9.96e-3, 7.29e-3, 8.19e-3, 5.29e-4), new(1.31e-1, 7.25e-2, 8.59e-2, 7.60e-3)),
        ],
        ["zdt3"] =
        [
            (Algorithm.PMsNsga2, new(1.28e-4, 5.37e-5, 8.59e-5, 3.00e-5), new(6.40e-2, 3.79e-2, 4.62e-2, 2.49e-3)),
            (Algorithm.PMsMode, new(2.86e-4, 2.04e-5, 2.51e-5, 4.92e-4), new(6.52e-2, 5.65e-2, 6.24e-2, 2.31e-3)),
            (Algorithm.PMsMoead, new(4.34e-4, 3.96e-4, 4.15e-4, 1.59e-5), new(1.28e-1, 5.65e-2, 7.69e-2, 1.42e-2)),
            (Algorithm.Nsga2, new(2.26e-2, 1.09e-2, 2.03e-2, 5.71e-2), new(6.59e-2, 4.63e-2, 5.21e-2, 3.85e-3)),
            (Algorithm.Mode, new(2.05e-2, 5.51e-3, 1.76e-2, 7.85e-3), new(9.82e-2, 5.85e-2, 7.73e-2, 7.42e-3)),
            (Algorithm.Moead, new(3.05e-2, 7.40e-3, 8.62e-3, 6.30e-2), new(1.32e-1, 6.55e-2, 8.45e-2, 1.80e-2)),
            (Algorithm.M2oabc, new(4.64e-3, 3.55e-3, 4.07e-3, 3.23e-4), new(6.71e-2, 5.57e-2, 6.27e-2, 1.39e-2)),
        ],
        ["zdt4"] =
        [
            (Algorithm.PMsNsga2, new(1.14e-2, 1.01e-2, 1.04e-2, 5.78e-4), new(7.91e-2, 6.13e-2, 6.63e-2, 7.36e-3)),
            (Algorithm.PMsMode, new(7.51e-3, 1.12e-3, 2.61e-3, 1.14e-2), new(9.87e-2, 4.90e-2, 7.02e-2, 8.87e-3)),
            (Algorithm.PMsMoead, new(9.41e-3, 1.62e-3, 4.77e-3, 1.56e-2), new(1.19e-1, 7.05e-2, 9.81e-2, 6.78e-3)),
            (Algorithm.Nsga2, new(1.21e-1, 2.40e-2, 3.69e-2, 1.44e-2), new(1.09e-1, 6.32e-2, 8.93e-2, 1.12e-2)),
            (Algorithm.Mode, new(7.68e-2, 1.97e-3, 1.64e-2, 2.05e-2), new(1.68e-1, 9.05e-2, 9.08e-2, 1.64e-1)),
            (Algorithm.Moead, new(9.93e-2, 3.01e-2, 4.78e-2, 2.41e-2), new(1.18e-1, 8.24e-2, 1.00e-1, 6.89e-3)),
        ],
        ["zdt6"] =
        [
            (Algorithm.PMsNsga2, new(3.87e-5, 2.39e-5, 2.95e-5, 6.08e-6), new(7.51e-2, 5.87e-2, 6.37e-2, 1.26e-3)),
            (Algorithm.PMsMode, new(6.45e-4, 2.71e-5, 2.89e-4, 1.10e-5), new(7.32e-2, 4.08e-2, 5.68e-2, 4.03e-3)),
            (Algorithm.PMsMoead, new(6.74e-4, 3.21e-4, 4.30e-4, 7.63e-5), new(1.01e-1, 6.76e-2, 8.14e-2, 2.06e-3)),
            (Algorithm.Nsga2, new(7.72e-2, 5.31e-2, 6.98e-2, 6.52e-3), new(1.12, 6.12e-1, 8.35e-1, 1.08e-1)),
            (Algorithm.Mode, new(7.37e-2, 2.72e-3, 3.71e-2, 2.17e-2), new(1.24, 9.31e-1, 9.99e-1, 1.91e-2)),
            (Algorithm.Moead, new(7.01e-2, 5.09e-2, 5.48e-2, 6.45e-3), new(1.16, 6.19e-1, 8.96e-1, 1.87e-1)),
            (Algorithm.M2oabc, new(1.76e-3, 9.64e-5, 5.03e-4, 7.40e-1), new(1.18e-1, 6.08e-2, 7.96e-2, 1.93e-2)),
        ],
        ["dtlz2"] =
        [
            (Algorithm.PMsNsga2, new(3.02e-3, 2.88e-3, 2.96e-3, 6.30e-4), new(4.60e-2, 3.37e-2, 4.46e-2, 1.97e-3)),
            (Algorithm.PMsMode, new(7.13e-4, 2.30e-5, 1.96e-4, 8.48e-5), new(4.64e-2, 3.75e-2, 4.21e-2, 1.88e-3)),
            (Algorithm.PMsMoead, new(5.67e-3, 6.80e-5, 4.06e-4, 5.87e-4), new(7.61e-2, 2.16e-2, 4.76e-2, 7.12e-3)),
            (Algorithm.Nsga2, new(6.51e-2, 3.05e-2, 4.15e-2, 8.10e-3), new(6.73e-1, 3.85e-1, 5.07e-1, 5.32e-2)),
            (Algorithm.Mode, new(7.97e-2, 7.50e-4, 1.79e-3, 2.11e-2), new(4.92e-1, 4.23e-1, 4.77e-1, 7.81e-2)),
            (Algorithm.Moead, new(6.27e-2, 1.58e-3, 5.51e-3, 1.01e-2), new(9.98e-1, 2.88e-1, 5.39e-1, 1.29e-1)),
            (Algorithm.M2oabc, new(3.10e-3, 2.56e-3, 2.85e-3, 1.54e-4), new(4.66e-2, 3.95e-2, 4.30e-2, 2.27e-3)),
        ],
        ["dtlz3"] =
        [
            (Algorithm.PMsNsga2, new(4.10e-2, 3.48e-2, 3.92e-2, 2.55e-1), new(6.97e-2, 4.21e-2, 5.87e-2, 7.35e-3)),
            (Algorithm.PMsMode, new(1.05e-1, 1.86e-3, 4.70e-2, 1.23e-1), new(4.67e-2, 3.49e-2, 3.75e-2, 2.62e-3)),
            (Algorithm.PMsMoead, new(8.26e-1, 6.73e-2, 1.84e-1, 1.24), new(1.21e-1, 2.70e-2, 8.00e-2, 1.52e-2)),
            (Algorithm.Nsga2, new(6.56e-1, 5.08e-2, 1.21e-1, 8.65e-1), new(1.24e-1, 4.54e-2, 9.42e-2, 2.07e-2)),
            (Algorithm.Mode, new(1.08, 1.53e-1, 3.72e-1, 2.38), new(4.81e-2, 3.61e-2, 4.16e-2, 2.81e-3)),
            (Algorithm.Moead, new(1.02, 1.78e-1, 3.60e-1, 2.6), new(1.27e-1, 3.45e-2, 8.02e-2, 2.06e-2)),
        ],
    };

    /// <summary>By the number of objectives: the mean-variance model, and the return-risk-cost model.</summary>
    private static readonly Dictionary<(int, Algorithm), Summary> Shortfalls = new()
    {
        [(2, Algorithm.PMsNsga2)] = new(1.07e-2, 4.20e-3, 8.74e-3, 5.46e-2),
        [(2, Algorithm.PMsMode)] = new(3.65e-2, 1.97e-2, 2.17e-2, 6.77e-3),
        [(2, Algorithm.PMsMoead)] = new(2.98e-2, 9.25e-3, 1.35e-2, 7.50e-2),
        [(3, Algorithm.PMsNsga2)] = new(1.49e-1, 3.63e-2, 8.17e-2, 3.95e-2),
        [(3, Algorithm.PMsMode)] = new(5.41e-1, 9.86e-2, 1.07e-1, 2.59e-1),
        [(3, Algorithm.PMsMoead)] = new(6.37e-1, 7.02e-2, 2.83e-1, 3.91e-1),
    };

    /// <summary>The paper's counterpart of a result, or null if it has none. Its portfolios were of other stocks.</summary>
    public static Summary? Of(ProblemResult problem, Contender contender, Measure measure)
    {
        if (contender.WithoutPOptimality || contender.WithoutRing)
        {
            return null;
        }

        var row = TestProblems.GetValueOrDefault(problem.Name, []).FirstOrDefault(row => row.Algorithm == contender.Algorithm);
        return measure == Measure.Gamma ? row.Gamma
            : measure == Measure.Delta ? row.Delta
            : measure == Measure.Shortfall ? Shortfalls.GetValueOrDefault((problem.ObjectiveCount, contender.Algorithm))
            : null;
    }
}
