using System.Runtime.CompilerServices;
using PMsMoea.Portfolios.Histories;
using PMsMoea.Portfolios.Numerics;

namespace PMsMoea.Portfolios.Risk;

/// <summary>The mean loss in the worst periods, the last of them counted in part.</summary>
internal sealed class CvarRisk(ReturnTable returns, double confidence)
    : RiskModel(returns, new LossTable(returns, _ => 0), PenaltyFor(returns, Tail(returns, confidence)))
{
    // The solver rounds off the corner of max(loss - threshold, 0) over this share of a typical loss. Reported figures are exact.
    private const double Rounding = 1e-5;

    private readonly double _tail = Tail(returns, confidence);

    [MethodImpl(Hot.Path)]
    public override double Of(ReadOnlySpan<int> assets, ReadOnlySpan<double> weights, Span<double> scratch)
    {
        Losses.Combine(assets, weights, scratch);
        var losses = scratch[..Losses.Periods];

        // The front of the series becomes a heap of the worst losses so far, with the mildest on top.
        var worst = losses[..Math.Min((int)Math.Ceiling(_tail), losses.Length)];
        for (var i = (worst.Length / 2) - 1; i >= 0; i--)
        {
            Sink(worst, i, worst[i]);
        }

        foreach (var loss in losses[worst.Length..])
        {
            if (loss > worst[0])
            {
                Sink(worst, 0, loss);
            }
        }

        return (Vectors.Sum(worst) - ((worst.Length - _tail) * worst[0])) / _tail;
    }

    // For normal returns CVaR is about two deviations.
    public override double CurvatureScale(double risk, double matrixRisk) => matrixRisk > 0 ? 2 / Math.Sqrt(matrixRisk) : 0;

    // A tail shorter than one period is the worst period.
    private static double Tail(ReturnTable returns, double confidence) => Math.Max(1, returns.Periods * (1 - confidence));

    // Rockafellar and Uryasev's form: the least, over a threshold, of the threshold plus the mean excess over the tail.
    private static LossPenalty PenaltyFor(ReturnTable returns, double tail)
    {
        var sizes = new double[returns.Assets.Count];
        for (var asset = 0; asset < sizes.Length; asset++)
        {
            sizes[asset] = Math.Sqrt(Vectors.Dot(returns.Returns(asset), returns.Returns(asset)) / returns.Periods);
        }

        Array.Sort(sizes);
        var typical = Math.Max(sizes[(sizes.Length - 1) / 2], Math.Max(1e-3 * sizes[^1], 1e-12));

        // A hair less than a whole number of periods keeps one of them on the threshold, which the solver then follows.
        tail *= 1 - 1e-7;
        return new LossPenalty(1 / (tail * Rounding * typical), 0, 1 / tail, HasFreeThreshold: true);
    }

    [MethodImpl(Hot.Path)]
    private static void Sink(Span<double> heap, int place, double value)
    {
        for (var child = (2 * place) + 1; child < heap.Length; child = (2 * place) + 1)
        {
            child += child + 1 < heap.Length && heap[child + 1] < heap[child] ? 1 : 0;
            if (heap[child] >= value)
            {
                break;
            }

            heap[place] = heap[child];
            place = child;
        }

        heap[place] = value;
    }
}
