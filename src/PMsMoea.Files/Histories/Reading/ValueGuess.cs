using System.Text.RegularExpressions;
using PMsMoea.Files.Tables;
using PMsMoea.Portfolios;

namespace PMsMoea.Files.Histories.Reading;

/// <summary>Decides whether a table holds prices, returns or percent returns. The numbers decide; its words break ties.</summary>
/// <param name="words">The file's name and all that stands above the values.</param>
internal sealed partial class ValueGuess(Block block, string words, Field heading, Action<string> warn)
{
    private const int FewValues = 12;

    private readonly int? _periodsPerYear = block.PeriodsPerYear();
    private readonly List<SeriesTraits> _bare = [.. block.Series.Where(series => series.HasBareNumbers).Select(SeriesTraits.Of).OfType<SeriesTraits>()];

    /// <summary>Hardly any asset's typical return, as a fraction, is larger than this.</summary>
    private double LargestFraction => _periodsPerYear switch { >= 252 => 0.05, >= 26 => 0.09, >= 12 or null => 0.15, >= 4 => 0.25, _ => 0.45 };

    private bool SaysPrices => heading is Field.Price or Field.Close or Field.AdjustedClose || (PriceWord().IsMatch(words) && !ReturnWord().IsMatch(words));

    private bool SaysReturns => heading is Field.Return or Field.Change || (ReturnWord().IsMatch(words) && !PriceWord().IsMatch(words));

    /// <summary>The kind of the numbers that have no percent sign.</summary>
    public ValueKind Guess()
    {
        var signed = block.Series.Find(series => series.HasPercentSigns);
        if (_bare.Count == 0)
        {
            return signed is null ? ValueKind.Returns : ValueKind.Percent;
        }

        var levels = _bare.FindAll(series => !series.HasLosses && series.IsSmooth && series.Count > 1);
        var withLosses = _bare.Find(series => series.HasLosses);
        if (withLosses is null && signed is null && ArePrices(levels))
        {
            return ValueKind.Prices;
        }

        // A bill's rate is smooth as well, but it is no larger than a return.
        var others = _bare.Except(levels).ToList();
        var largestRate = others.Count == 0 || SeriesTraits.Median(others.ConvertAll(series => series.Size)) < LargestFraction ? 0.9 : _periodsPerYear is 1 ? 20 : 8;
        if ((withLosses?.Name ?? signed?.Name) is { } returns && levels.Find(series => series.Size > largestRate) is { } price)
        {
            throw Ask($"{price.Name} looks like prices, but {returns} has {(withLosses is null ? "percent signs" : $"values such as {withLosses.Lowest}")}, like returns. Keep one kind in a file, or say");
        }

        var kind = InPercent(others.Count > 0 ? others : _bare) ? ValueKind.Percent : ValueKind.Returns;
        return kind == ValueKind.Returns && LogWord().IsMatch(words) ? ValueKind.Log : kind;
    }

    /// <summary>The user's word is taken, but questioned where the numbers say otherwise.</summary>
    public void Question(ValueKind declared)
    {
        var smooth = _bare.Find(series => series is { HasLosses: false, IsSmooth: true, Count: > 1 } && series.Size > (declared == ValueKind.Percent ? 0.08 : 0.9));
        if (declared != ValueKind.Prices && smooth is not null)
        {
            warn($"The values were read as returns, as asked, but those of {smooth.Name} look like prices: they are positive and barely change. Are they prices?");
        }
        else if (declared == ValueKind.Prices && _bare.Count > 0 && _bare.TrueForAll(series => !series.IsSmooth && series.Size < LargestFraction))
        {
            warn("The values were read as prices, as asked, but they are small and jump about like returns. Are they returns?");
        }
    }

    private bool ArePrices(List<SeriesTraits> levels)
    {
        if (_bare.TrueForAll(series => series is { Count: >= 24, Size: > 0.95 and < 1.05, Memory: < 0.35 } && series.Move > 0.002) && !SaysPrices)
        {
            throw Ask("The values scatter around 1, like growth factors, which are one plus the return. Subtract 1 from each, or say");
        }

        var largest = _bare.Max(series => series.Size);
        if (largest >= 8 || (largest >= 0.5 && (SaysPrices || (levels.Count * 2 > _bare.Count && !(SaysReturns && _bare.Exists(series => !series.IsSmooth))))))
        {
            return true;
        }

        var areSmall = _bare.TrueForAll(series => series.Highest < 0.5);
        if (SaysReturns || (areSmall && !SaysPrices && _bare.Exists(series => !series.IsSmooth || series.IsConstant || series.Count < FewValues || series.Memory < 0.35)))
        {
            return false;
        }

        if (SaysPrices || (!areSmall && _bare.TrueForAll(series => series.IsMonotonic)))
        {
            return true;
        }

        throw Ask($"No value is negative, and those of {_bare[0].Name} run from {_bare[0].Lowest} to {_bare[0].Highest}: they could be prices or returns. Say");
    }

    private bool InPercent(List<SeriesTraits> returns)
    {
        var size = SeriesTraits.Median(returns.ConvertAll(series => series.Size));
        var (count, overOne) = (returns.Sum(series => (long)series.Count), returns.Sum(series => (long)series.OverOne));
        var saysPercent = PercentWord().IsMatch(words);
        var losesOverOne = returns.Exists(series => series.Lowest < -1);
        if ((losesOverOne && overOne >= 2 && overOne * 20 >= count && size >= LargestFraction) || (saysPercent && size >= LargestFraction / 2))
        {
            RefuseMixedScales(returns, series => series.Size < size / 40 && series.Negatives * 5 > series.Count && series.Highest < 0.3);
            return true;
        }

        if (size < LargestFraction)
        {
            RefuseMixedScales(returns, series => series.Size > 20 * size && series.OverOne * 5 > series.Count);
            if (saysPercent)
            {
                warn("The file speaks of percent, but its values are so small that they were read as fractions: 0.02 as 2%.");
            }
            else if (size > LargestFraction / 2 && count >= 2 * FewValues)
            {
                warn($"The values were read as fractions, so a typical return is {size:0.0%}. If it is {size:G2}%, say that they are in percent.");
            }

            return false;
        }

        if (overOne == 0 && returns.TrueForAll(series => series.Count < FewValues))
        {
            warn("The values were read as fractions, 0.2 as 20%, though there are too few to be sure that they are not in percent.");
            return false;
        }

        if (size >= 4 * LargestFraction || losesOverOne)
        {
            return true;
        }

        throw Ask($"A typical value is {size:G2}: is that {size:G2}%, or a fraction for {size * 100:0.#}%? Say");
    }

    private void RefuseMixedScales(List<SeriesTraits> returns, Predicate<SeriesTraits> isOdd)
    {
        if (returns.Find(series => series.Count >= 3 && isOdd(series)) is { } odd)
        {
            throw Ask($"The returns of {odd.Name}, typically {odd.Size:G2}, are on another scale than the rest, as if some were fractions and some percent. Use one scale, or say");
        }
    }

    private InputException Ask(string doubt) => new($"{block.File}: {doubt} what the values are: prices, returns, percent or log.", "values");

    [GeneratedRegex(@"price|\bnav\b|close|kurs|cours|prix|precio|价", RegexOptions.IgnoreCase)]
    private static partial Regex PriceWord();

    [GeneratedRegex(@"return|\brets?\b|rendite|rendement|rendimi?ento|performance|收益率", RegexOptions.IgnoreCase)]
    private static partial Regex ReturnWord();

    [GeneratedRegex(@"(?<![\d] ?)%|percent|per cent|\bpct\b|prozent|pourcent", RegexOptions.IgnoreCase)]
    private static partial Regex PercentWord();

    [GeneratedRegex(@"(?<![a-z])(log|ln|logarithmic|continuously compounded)[ _.-]?(ret|rendite)|对数收益", RegexOptions.IgnoreCase)]
    private static partial Regex LogWord();
}
