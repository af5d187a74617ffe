using System.Runtime.CompilerServices;

namespace PMsMoea.Portfolios.Numerics;

/// <summary>A row of numbers for each asset, such as its loss in each period. Rows are padded with zeros to whole vectors.</summary>
internal sealed class AssetRows(int assets, int length)
{
    private readonly double[] _entries = new double[assets * Vectors.Padded(length)];

    public int Assets { get; } = assets;

    public int Length { get; } = length;

    /// <summary>The length of a row with its padding.</summary>
    public int Stride { get; } = Vectors.Padded(length);

    public ReadOnlySpan<double> this[int asset] => _entries.AsSpan(asset * Stride, Stride);

    /// <summary>A row without its padding, for whoever builds the table to fill in.</summary>
    public Span<double> Write(int asset) => _entries.AsSpan(asset * Stride, Length);

    /// <summary>Writes the weighted sum of these assets' rows.</summary>
    [MethodImpl(Hot.Path)]
    public void Combine(ReadOnlySpan<int> assets, ReadOnlySpan<double> weights, Span<double> sum)
    {
        sum[..Stride].Clear();
        for (var i = 0; i < assets.Length; i++)
        {
            if (weights[i] != 0)
            {
                Vectors.AddScaled(sum, weights[i], this[assets[i]]);
            }
        }
    }
}
