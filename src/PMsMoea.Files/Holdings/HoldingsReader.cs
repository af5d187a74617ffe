using PMsMoea.Files.Histories;
using PMsMoea.Files.Histories.Reading;
using PMsMoea.Portfolios;

namespace PMsMoea.Files.Holdings;

/// <summary>Reads current holdings, or a fund's, from a file or a paste: weights, percentages, amounts, or shares and prices.</summary>
public static class HoldingsReader
{
    /// <param name="assets">The history's assets: they tell which column holds the names, and matched names take their spelling.</param>
    /// <exception cref="InputException">The file is wrong or unclear. A name that matches no asset is no fault here.</exception>
    public static HoldingsReading Read(SourceFile file, IReadOnlyList<string>? assets = null) => new StatementReader(file, assets ?? [], new ReadOptions()).Read();

    /// <summary>As <see cref="Read"/>, under the user's corrections, and returns a refusal and the guesses too.</summary>
    public static HoldingsAttempt Attempt(SourceFile file, IReadOnlyList<string> assets, ReadOptions? options = null)
    {
        var reader = new StatementReader(file, assets, options ?? new ReadOptions());
        try
        {
            return new HoldingsAttempt(reader.Read(), null, reader.Guesses);
        }
        catch (InputException refusal)
        {
            reader.Guesses.AskedColumn = (refusal as ColumnQuestion)?.Column;
            return new HoldingsAttempt(null, refusal, reader.Guesses);
        }
    }
}
