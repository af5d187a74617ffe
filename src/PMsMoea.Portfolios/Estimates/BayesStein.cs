using PMsMoea.Portfolios.Histories;

namespace PMsMoea.Portfolios.Estimates;

/// <summary>Jorion's (1986) means: each is pulled toward the mean of the least-variance portfolio, the more so the noisier they are.</summary>
internal static class BayesStein
{
    /// <summary>Keeps the Ledoit-Wolf covariance invertible on the few inputs where its intensity is 0.</summary>
    private const double LeastIntensity = 1e-6;

    /// <summary>A return that varies by less than this is constant but for rounding.</summary>
    private const double Constant = 1e-12;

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
        var target = Deviations.Dot(leastVariance, deviations.Means) / leastVariance.Sum();
        var excess = Array.ConvertAll(deviations.Means, mean => mean - target);
        var intensity = (risky.Length + 2) / (risky.Length + 2 + (table.Periods * Math.Max(Deviations.Dot(excess, solve(excess)), 0)));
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
        if (freedom > 0 && Cholesky.Of(deviations.Gram, 1.0 / freedom, 0) is { } sample)
        {
            return sample.Solve;
        }

        var fit = LedoitWolf.Fit(deviations);
        var intensity = Math.Max(fit.Intensity, LeastIntensity);
        var (scale, ridge) = ((1 - intensity) / deviations.Periods, intensity * fit.MeanVariance);
        var shrunk = Cholesky.Of(deviations.Gram, scale, ridge) ?? throw new InvalidOperationException("A covariance with a ridge cannot be singular.");
        if (!deviations.IsWide)
        {
            return shrunk.Solve;
        }

        // Woodbury's identity trades the N x N system for the T x T one.
        return right =>
        {
            var inner = shrunk.Solve(deviations.Combine(right));
            return [.. right.Select((value, asset) => (value - (scale * Deviations.Dot(deviations.ByAsset[asset], inner))) / ridge)];
        };
    }
}
