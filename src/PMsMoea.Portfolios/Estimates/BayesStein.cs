using PMsMoea.Portfolios.Histories;
using PMsMoea.Portfolios.Numerics;

namespace PMsMoea.Portfolios.Estimates;

/// <summary>Jorion's (1986) means: each is pulled toward the mean of the least-variance portfolio, the more so the noisier they are.</summary>
internal static class BayesStein
{
    /// <summary>Keeps the Ledoit-Wolf covariance invertible on the few inputs where its intensity is 0.</summary>
    private const double LeastIntensity = 1e-6;

    /// <summary>A return that varies by less than this is constant but for rounding.</summary>
    private const double Constant = 1e-12;

    /// <summary>A row that earlier rows explain to within this share of its diagonal repeats them.</summary>
    private const double Singular = 1e-11;

    public static double[] Means(ReturnTable table)
    {
        var all = Enumerable.Range(0, table.Assets.Count).ToArray();
        var means = Array.ConvertAll(all, asset => table.Returns(asset).ToArray().Average());

        // A constant return is known without error. Shrinking it would credit cash with part of the stocks' return.
        var risky = Array.FindAll(all, asset => table.Returns(asset).ToArray().Any(value => Math.Abs(value - means[asset]) > Constant));
        if (risky.Length < 2)
        {
            return means;
        }

        var deviations = new Deviations(table, risky);
        var solve = InverseCovariance(deviations);
        var leastVariance = solve([.. risky.Select(_ => 1.0)]);
        var target = Vectors.Dot(leastVariance, deviations.Means) / leastVariance.Sum();
        var excess = Array.ConvertAll(deviations.Means, mean => mean - target);
        var intensity = (risky.Length + 2) / (risky.Length + 2 + (table.Periods * Math.Max(Vectors.Dot(excess, solve(excess)), 0)));
        foreach (var asset in risky)
        {
            means[asset] += intensity * (target - means[asset]);
        }

        return means;
    }

    /// <summary>Jorion's covariance, X'X / (T - N - 2), where it can be inverted; otherwise Ledoit and Wolf's.</summary>
    private static Func<double[], double[]> InverseCovariance(Deviations deviations)
    {
        var freedom = deviations.Periods - deviations.Assets - 2;
        if (freedom > 0 && Solver(deviations.Gram, 1.0 / freedom, 0) is { } sample)
        {
            return sample;
        }

        var fit = LedoitWolf.Fit(deviations);
        var intensity = Math.Max(fit.Intensity, LeastIntensity);
        var (scale, ridge) = ((1 - intensity) / deviations.Periods, intensity * fit.MeanVariance);
        var shrunk = Solver(deviations.Gram, scale, ridge) ?? throw new InvalidOperationException("A covariance with a ridge cannot be singular.");
        if (!deviations.IsWide)
        {
            return shrunk;
        }

        // Woodbury's identity trades the N x N system for the T x T one.
        return right =>
        {
            var inner = shrunk(deviations.Combine(right));
            return [.. right.Select((value, asset) => (value - (scale * Vectors.Dot(deviations.ByAsset[asset], inner))) / ridge)];
        };
    }

    /// <summary>Solves systems in scale x A + ridge x I, given A's lower triangle; null if that is singular.</summary>
    private static Func<double[], double[]>? Solver(double[][] lower, double scale, double ridge)
    {
        var system = new Cholesky();
        system.Resize(lower.Length);
        for (var i = 0; i < lower.Length; i++)
        {
            Vectors.AddScaled(system.Row(i), scale, lower[i]);
            system.Row(i)[i] += ridge;
        }

        return system.Factor(Singular) ? Solve : null;

        double[] Solve(double[] right)
        {
            double[] solution = [.. right];
            system.Solve(solution);
            return solution;
        }
    }
}
