using System.Runtime.CompilerServices;
using PMsMoea.Portfolios.Numerics;

namespace PMsMoea.Portfolios.Solving;

/// <summary>
/// A simplex tableau: how fast each basic quantity moves with each nonbasic one. At first the variables are nonbasic, and the
/// limits and hinges that depend on them are basic. Quantities are numbered with the variables first.
/// </summary>
internal sealed class Tableau
{
    private double[] _entries = [];
    private int[] _basic = [], _nonbasic = [];

    public int Rows { get; private set; }

    public int Columns { get; private set; }

    /// <summary>The length of a column with the zeros that pad it to whole vectors.</summary>
    public int Stride { get; private set; }

    /// <summary>The quantity of each row.</summary>
    public ReadOnlySpan<int> Basic => _basic.AsSpan(0, Rows);

    /// <summary>The quantity of each column.</summary>
    public ReadOnlySpan<int> Nonbasic => _nonbasic.AsSpan(0, Columns);

    public ref double this[int row, int column] => ref _entries[(column * Stride) + row];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<double> Column(int column) => _entries.AsSpan(column * Stride, Stride);

    [MethodImpl(Hot.Path)]
    public void Reset(int variables, int dependants)
    {
        (Columns, Rows, Stride) = (variables, dependants, Vectors.Padded(dependants));
        Buffers.Take(ref _entries, Columns * Stride).Clear();
        Buffers.Take(ref _basic, Rows);
        Buffers.Take(ref _nonbasic, Columns);
        for (var column = 0; column < Columns; column++)
        {
            _nonbasic[column] = column;
        }

        for (var row = 0; row < Rows; row++)
        {
            _basic[row] = Columns + row;
        }
    }

    /// <summary>
    /// A Jordan exchange. The row says y = px + (the sum of a_j z_j), so x = (y - the sum of a_j z_j) / p,
    /// and putting that into every other row takes a_j / p times the pivot's column from column j.
    /// </summary>
    [MethodImpl(Hot.Path)]
    public void Exchange(int row, int column)
    {
        var pivotColumn = Column(column);
        var inverse = 1 / pivotColumn[row];
        pivotColumn[row] = 1;
        Vectors.Scale(pivotColumn, inverse);
        var source = Vectors.Reading(pivotColumn);
        for (var other = 0; other < Columns; other++)
        {
            var entries = Column(other);
            if (other != column && entries[row] is not 0 and var entry)
            {
                entries[row] = 0;
                Vectors.AddScaled(Vectors.Of(entries), -entry, source);
            }
        }

        (_basic[row], _nonbasic[column]) = (_nonbasic[column], _basic[row]);
    }
}
