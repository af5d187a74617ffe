namespace PMsMoea.Portfolios.Risk;

/// <summary>A variable or a row of a risk's kinked part, at the measured portfolio.</summary>
/// <param name="Value">Where it stands.</param>
/// <param name="Low">Its lower bound.</param>
/// <param name="Slope">The risk's slope in it.</param>
/// <param name="Jump">How much more that slope is above 0.</param>
internal readonly record struct HingeTerm(double Value, double Low, double Slope, double Jump = 0);

/// <summary>
/// The kinked part of a risk, as a piece of a linear program: some variables of its own, such as a threshold, and rows that are
/// linear in those and in the weights. Everything is in a unit that makes a typical asset's loss about 1.
/// </summary>
internal abstract class Hinges
{
    public abstract int Variables { get; }

    public abstract int Rows { get; }

    public abstract HingeTerm Variable(int variable);

    public abstract HingeTerm Row(int row);

    /// <summary>Writes how fast each row moves with an asset's weight.</summary>
    public abstract void WriteAssetColumn(int asset, Span<double> rates);

    public abstract void WriteVariableColumn(int variable, Span<double> rates);
}
