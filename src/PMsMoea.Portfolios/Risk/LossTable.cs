using System.Runtime.CompilerServices;
using PMsMoea.Portfolios.Histories;
using PMsMoea.Portfolios.Numerics;

namespace PMsMoea.Portfolios.Risk;

/// <summary>How far each asset fell short of a level in each period. Rows are padded with zeros to whole vectors.</summary>
internal sealed class LossTable
{
    private readonly double[] _losses;

    /// <summary>Each entry is the asset's level less its return, and no less than <paramref name="least"/>.</summary>
    [MethodImpl(Hot.Path)]
    public LossTable(ReturnTable returns, Func<int, double> levelOf, double least = double.NegativeInfinity)
    {
        (Assets, Periods, Stride) = (returns.Assets.Count, returns.Periods, Vectors.Padded(returns.Periods));
        _losses = new double[Assets * Stride];
        for (var asset = 0; asset < Assets; asset++)
        {
            var level = levelOf(asset);
            var column = returns.Returns(asset);
            var row = _losses.AsSpan(asset * Stride, column.Length);
            for (var t = 0; t < row.Length; t++)
            {
                row[t] = double.MaxNative(level - column[t], least);
            }
        }
    }

    public int Assets { get; }

    public int Periods { get; }

    public int Stride { get; }

    public ReadOnlySpan<double> this[int asset] => _losses.AsSpan(asset * Stride, Stride);

    public static LossTable AboutMeans(ReturnTable returns) => new(returns, asset => Vectors.Sum(returns.Returns(asset)) / returns.Periods);

    /// <summary>Writes a portfolio's loss in each period.</summary>
    [MethodImpl(Hot.Path)]
    public void Combine(ReadOnlySpan<int> assets, ReadOnlySpan<double> weights, Span<double> series)
    {
        series.Clear();
        for (var i = 0; i < assets.Length; i++)
        {
            if (weights[i] != 0)
            {
                Vectors.AddScaled(series, weights[i], this[assets[i]]);
            }
        }
    }
}
