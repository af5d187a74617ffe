using PMsMoea.Files.Histories;
using PMsMoea.Files.Histories.Reading;
using PMsMoea.Files.Tables;

namespace PMsMoea.Files.Holdings;

/// <summary>
/// Gives a statement's columns of numbers their roles. Headings only propose. The statement's own arithmetic decides: shares
/// times a price is a value, a value times a rate is the value at home, a value less its cost is a gain, and values give the
/// weights. Where two readings are left that disagree, there is a question and no reading.
/// </summary>
internal sealed class FigureRoles
{
    // Every three columns are tried for a product.
    private const int MostUnknownColumns = 40;

    // Accrued interest sets two columns of value this far apart, and a currency further.
    private const double AccruedShare = 0.03;

    private static readonly bool[] BothWays = [false, true];

    private readonly StatementTable _table;
    private readonly List<StatementColumn> _numbers;
    private readonly List<StatementColumn> _unknown;
    private readonly List<(StatementColumn A, StatementColumn B, StatementColumn Product)> _products;

    public FigureRoles(StatementTable table, List<StatementColumn> columns)
    {
        _table = table;
        _numbers = columns.FindAll(column => column is { Said: null, Role: ColumnRole.Ignored, IsAlive: true } && (column.IsNumeric || IsHeaded(column)) && !CountsRows(column));
        _unknown = [.. _numbers.Where(column => !IsHeaded(column) && !HoldingsHeadings.IsOtherFigure(column.Heading)).Take(MostUnknownColumns)];
        var usable = _numbers.Where(IsHeaded).Take(MostUnknownColumns).Concat(_unknown).Concat(columns.Where(column => column.Said is ColumnRole.Shares or ColumnRole.Price or ColumnRole.Value))
            .Where(column => !column.HasPercentSigns && !HoldingsHeadings.Weight.Has(column.Heading) && Array.Exists(column.Numbers, number => number.IsKnown && number.Value != 1)).ToList();
        _products =
        [
            .. from a in usable
               from b in usable
               where a.Index < b.Index
               from product in usable
               where product != a && product != b && (product.Said is not null || !IsHeaded(product) || HoldingsHeadings.IsValue(product.Heading))
               where Arithmetic.IsProduct(a.Numbers, b.Numbers, product.Numbers)
               select (a, b, product),
        ];

        Shares = table[ColumnRole.Shares] ?? Headed(HoldingsHeadings.Shares);
        Price = table[ColumnRole.Price] ?? Headed(HoldingsHeadings.Price);
        Weight = table[ColumnRole.Weight] ?? Headed(HoldingsHeadings.Weight);
        Rate = table[ColumnRole.ExchangeRate] ?? table[ColumnRole.InverseRate] ?? _numbers.Find(column => HoldingsHeadings.IsRate(column.Heading));
        try
        {
            Decide();
        }
        catch (ColumnQuestion question)
        {
            Question = question;
        }

        (StatementColumn?, ColumnRole)[] roles =
        [
            (Shares, ColumnRole.Shares), (Price, ColumnRole.Price), (Value, ColumnRole.Value), (Weight, ColumnRole.Weight),
            (IsInverse is null ? null : Rate, IsInverse == true ? ColumnRole.InverseRate : ColumnRole.ExchangeRate),
        ];
        foreach (var (column, role) in roles)
        {
            column?.Role = column.Said ?? role;
        }
    }

    /// <summary>What speaks for a column as the positions' values, the strongest last.</summary>
    private enum Standing
    {
        /// <summary>Only if the weights agree with it.</summary>
        Possible,
        Product,
        Computed,
        Headed,
        AtHome,
    }

    public StatementColumn? Shares { get; private set; }

    public StatementColumn? Price { get; private set; }

    /// <summary>Null if values are shares times prices, or if there are only weights.</summary>
    public StatementColumn? Value { get; private set; }

    public StatementColumn? Weight { get; private set; }

    public StatementColumn? Rate { get; }

    /// <summary>Whether values are divided by the rate or multiplied; null if they are not converted.</summary>
    public bool? IsInverse { get; private set; }

    /// <summary>Set if the values may be in several currencies, and so cannot be added up.</summary>
    public ColumnQuestion? CurrencyQuestion { get; private set; }

    /// <summary>Set if the roles could not be decided. It counts only if this is the table that is read.</summary>
    public ColumnQuestion? Question { get; }

    /// <summary>Nothing says what the one column of numbers is, so its total must.</summary>
    public bool MayBeAmounts { get; private set; }

    public List<string> Warnings { get; } = [];

    public bool IsPriced => Shares is not null && (Price ?? Value) is not null;

    private Rounded[]? Computed => Shares is null || Price is null ? null : Arithmetic.Times(Shares.Numbers, Price.Numbers);

    public static bool IsHeaded(StatementColumn column) => Array.Exists(column.Numbers, number => number.IsKnown)
        && (HoldingsHeadings.IsValue(column.Heading) || HoldingsHeadings.IsRate(column.Heading)
            || new[] { HoldingsHeadings.Weight, HoldingsHeadings.Shares, HoldingsHeadings.Price }.Any(words => words.Has(column.Heading) && !HoldingsHeadings.IsOtherFigure(column.Heading)));

    private static bool CountsRows(StatementColumn column) => column.Index == 0 && column.Cells.Take(3).SequenceEqual(["1", "2", "3"]);

    /// <summary>Of several under known headings, one that takes part in a product.</summary>
    private StatementColumn? Headed(Words words) => _numbers.Where(column => words.Has(column.Heading) && !HoldingsHeadings.IsOtherFigure(column.Heading))
        .OrderByDescending(column => _products.Exists(each => each.A == column || each.B == column)).ThenBy(column => words.Rank(column.Heading)).FirstOrDefault();

    private void Decide()
    {
        if (_table.Names.Count == 0)
        {
            throw _table.Unclear("no column names the assets.");
        }

        IsInverse = Rate?.Said is { } said ? said == ColumnRole.InverseRate : null;
        if (Weight?.Said is not null && _table[ColumnRole.Value] is null && Shares?.Said is null)
        {
            // The user's weights stand, and values come along only where they are the same weights.
            (Value, Shares, Price) = Confirmed(Candidates()) is { Inverse: null } same ? (same.Column, Shares, Price) : (null, null, Price);
            return;
        }

        var candidates = _table[ColumnRole.Value] is { } value ? [new Candidate(value, value.Numbers, Standing.Headed)]
            : Shares?.Said is not null && Price?.Said is not null ? [new Candidate(null, Computed!, Standing.Computed)]
            : Candidates();
        var confirmed = Confirmed(candidates);
        if ((confirmed ?? Likeliest(candidates)) is not { } chosen)
        {
            WithoutValues();
            return;
        }

        (Value, IsInverse) = (chosen.Column, IsInverse ?? chosen.Inverse);
        FindFactors();
        if (confirmed is null)
        {
            CheckRivals(chosen, candidates);
            CheckCurrencies(chosen);
        }

        if (Value is { Said: null } && !IsHeaded(Value) && _table.Section.Header is not null)
        {
            var proof = confirmed is not null ? "the weights follow from it" : chosen.Standing == Standing.AtHome ? "it is another value converted by a rate" : "it is shares times price";
            Warnings.Add($"{Value} was read as the positions' values, because {proof}.");
        }
    }

    private List<Candidate> Candidates()
    {
        var candidates = new List<Candidate>();
        foreach (var column in _numbers.Where(column => HoldingsHeadings.IsValue(column.Heading)).OrderBy(column => HoldingsHeadings.ValueRank(column.Heading)))
        {
            var countsShares = Shares is null && HoldingsHeadings.Vague.Has(column.Heading) && _products.Exists(each => (each.A == column && each.B != Rate) || (each.B == column && each.A != Rate));
            Shares = countsShares ? column : Shares;
            candidates.AddRange(countsShares ? [] : [new Candidate(column, column.Numbers, HoldingsHeadings.SaysBase(column.Heading) ? Standing.AtHome : Standing.Headed)]);
        }

        foreach (var column in _unknown.Where(column => !column.HasPercentSigns))
        {
            var isOfKnownFactors = Computed is { } made && Arithmetic.AreEqual(made, column.Numbers);
            var isProduct = Computed is null && _products.Exists(each => each.Product == column && ((Price ?? Shares) is not { } known || each.A == known || each.B == known));
            candidates.Add(new Candidate(column, column.Numbers, isOfKnownFactors ? Standing.Computed : isProduct ? Standing.Product : Standing.Possible));
        }

        candidates.AddRange(Computed is { } computed ? [new Candidate(null, computed, Standing.Computed)] : []);

        // Of a value and its cost, the value is the one from which the other is taken to leave a third column.
        var costs = candidates.FindAll(cost => cost.Standing == Standing.Product && candidates.Exists(value => value != cost && value.Standing > Standing.Possible
            && _numbers.Exists(gain => gain != value.Column && gain != cost.Column && Arithmetic.IsDifference(value.Values, cost.Values, gain.Numbers))));
        candidates.RemoveAll(costs.Contains);
        return candidates.ConvertAll(home => home.Column is not null && candidates.Exists(local => IsConversion(local, home)) ? home with { Standing = Standing.AtHome } : home);
    }

    /// <summary>The arithmetic is the same both ways, so the local value must be known otherwise: by its heading, or as shares times price.</summary>
    private bool IsConversion(Candidate local, Candidate home) => local != home && local.Standing > Standing.Possible && !Arithmetic.AreEqual(local.Values, home.Values)
        && (Rate is null ? _unknown.Where(IsLikeARate) : [Rate]).Any(rate => rate != home.Column && rate != local.Column && IsLocal(local, rate, home.Column!)
            && (Arithmetic.AreEqual(Arithmetic.Converted(local.Values, rate.Numbers, isInverse: false), home.Values)
                || Arithmetic.AreEqual(Arithmetic.Converted(local.Values, rate.Numbers, isInverse: true), home.Values)));

    private bool IsLocal(Candidate value, StatementColumn rate, StatementColumn home) => value.Column is null || HoldingsHeadings.SaysLocal(value.Column.Heading)
        || (Computed is { } made ? Arithmetic.AreEqual(made, value.Values)
            : _products.Exists(each => each.Product == value.Column && new[] { each.A, each.B }.All(factor => factor != rate && factor != home && !IsLikeARate(factor))
                && Arithmetic.AreEqual(Arithmetic.Times(each.A.Numbers, each.B.Numbers), value.Values)));

    /// <summary>It is 1 at home, and the same for all the rows of one currency.</summary>
    private bool IsLikeARate(StatementColumn column) => _unknown.Contains(column) && Array.Exists(column.Numbers, rate => rate.Value == 1) && !Array.Exists(column.Numbers, rate => rate.Value <= 0)
        && (_table[ColumnRole.Currency] is not { } currency || currency.Cells.Zip(column.Numbers).Where(row => row.Second.IsKnown).Distinct().CountBy(row => row.First).All(each => each.Value == 1));

    /// <summary>The values from which a column of weights follows. That also shows which column the weights are.</summary>
    private Candidate? Confirmed(List<Candidate> candidates)
    {
        var converted = Rate is null ? [] : candidates.Where(each => each.Standing is not (Standing.Possible or Standing.AtHome)).SelectMany(
            _ => IsInverse is { } said ? [said] : BothWays, (each, inverse) => each with { Values = Arithmetic.Converted(each.Values, Rate.Numbers, inverse), Inverse = inverse });
        var weights = Weight?.Said is not null ? [Weight] : _numbers.Where(column => HoldingsHeadings.Weight.Has(column.Heading)).Concat(_unknown.Where(IsLikeWeights));
        var best = weights.SelectMany(_ => candidates.Concat(converted), (weight, value) => (Weight: weight, Value: value))
            .Where(pair => pair.Weight != pair.Value.Column && pair.Weight.Numbers.Zip(pair.Value.Values).Count(row => (row.First + row.Second).IsKnown) > 1)
            .Where(pair => pair.Value.Standing > Standing.Possible || !IsLikeWeights(pair.Value.Column!))
            .Select(pair => (pair.Weight, pair.Value, Gap: Arithmetic.Disagreement(pair.Value.Values.Zip(pair.Weight.Numbers))))
            .Where(pair => pair.Gap is not null)
            .OrderByDescending(pair => IsHeaded(pair.Weight)).ThenBy(pair => pair.Gap).ThenByDescending(pair => pair.Value.Standing).FirstOrDefault();

        // A column of unknown percentages may be shares of anything, such as of the cost, so it overrules no heading.
        if (best.Value is null || (!IsHeaded(best.Weight) && best.Weight.Said is null && (Weight is not null || candidates.Exists(each => each.Standing >= Standing.Computed && each.Standing > best.Value.Standing))))
        {
            return null;
        }

        Weight = best.Weight;
        return best.Value;

        static bool IsLikeWeights(StatementColumn column) => Math.Abs(column.Sum - 100) < 100 * Arithmetic.Rounding || Math.Abs(column.Sum - 1) < Arithmetic.Rounding
            || (column.HasPercentSigns && column.Sum is > 50 and < 100);
    }

    private Candidate? Likeliest(List<Candidate> candidates) => candidates.Where(each => each.Standing > Standing.Possible)
        .OrderByDescending(each => each.Standing)
        .ThenBy(each => each.Column is not null && HoldingsHeadings.SaysLocal(each.Column.Heading))
        .ThenBy(each => each.Standing == Standing.Headed && Mixed() is not null && IsSharesTimesPrice(each))
        .FirstOrDefault();

    private bool IsSharesTimesPrice(Candidate value) =>
        Computed?.Zip(value.Values).All(row => !(row.First + row.Second).IsKnown || row.Second.Value == 0 || Arithmetic.IsNearAtSomeScale(row.First.Value, row.Second)) == true;

    /// <summary>Of two factors with unknown headings, the shares are the whole numbers, or else the first.</summary>
    private void FindFactors()
    {
        var own = _products.Where(each => each.A != Rate && each.B != Rate && each.Product == Value && !_products.Exists(other => other.Product == each.A || other.Product == each.B))
            .Where(each => new[] { each.A, each.B }.All(factor => factor == Shares || factor == Price || _unknown.Contains(factor)))
            .Where(each => new[] { Shares, Price }.All(known => known is null || known == each.A || known == each.B)).ToList();
        if (own is [var (a, b, _)] && (Shares ?? Price) is var known)
        {
            var isFirst = known is not null ? a == Shares || b == Price : a.Currencies.Count == 0 && (a.IsWhole || !b.IsWhole || b.Currencies.Count > 0);
            (Shares, Price) = isFirst ? (a, b) : (b, a);
        }
    }

    private void CheckRivals(Candidate chosen, List<Candidate> candidates)
    {
        if (Value?.Said is not null || Price?.Said is not null || chosen.Standing == Standing.AtHome && IsHeaded(Value!))
        {
            return;
        }

        if (Value is { IsWhole: true } && Shares is null && Price is not null && HoldingsHeadings.Vague.Has(Value.Heading) && Value.Currencies.Count == 0)
        {
            throw _table.Ask($"{Value} stands beside prices, and may count shares or money. Say which.", Value);
        }

        // With no heading to go by, a product may as well be the cost: it stands if a gain shows otherwise, or if nothing else could.
        var isUnproven = chosen.Standing == Standing.Product && !HoldingsHeadings.Price.Has(Price?.Heading ?? "");
        var hasGain = _numbers.Exists(gain => gain != Value && _numbers.Exists(cost => cost != gain && cost != Value && Arithmetic.IsDifference(chosen.Values, cost.Numbers, gain.Numbers)));
        var mayBeLocal = IsSharesTimesPrice(chosen) && _table[ColumnRole.Currency]?.Currencies.Count != 1;
        var rival = candidates.Where(other => other != chosen && other.Column != Shares && other.Column != Price && other.Column != Rate && Differ(other, chosen)).FirstOrDefault(other =>
            (other.Standing == chosen.Standing && other.Standing is Standing.Product or Standing.AtHome)
            || (other.Column?.Heading is { Length: > 0 } twin && twin == Value?.Heading)
            || (isUnproven && !hasGain && other.Standing == Standing.Possible && !Array.Exists(other.Values, value => value.Value < 0))
            || (mayBeLocal && other.Column is not null && !HoldingsHeadings.SaysLocal(other.Column.Heading) && AgreeSomewhere(other, chosen)));
        if (rival is not null)
        {
            throw _table.Ask($"{Value?.ToString() ?? "Shares times price"} and {rival.Column} could each be what the positions are worth, and they disagree. Say which is the value.", rival.Column);
        }

        static bool Differ(Candidate a, Candidate b) => a.Values.Zip(b.Values).Any(row => Math.Abs(row.First.Value - row.Second.Value) > AccruedShare * Math.Abs(row.Second.Value));

        // A value at home equals the local one in the rows of the home currency. Cash equals its own cost too, and proves nothing.
        bool AgreeSomewhere(Candidate a, Candidate b) =>
            Enumerable.Range(0, a.Values.Length).Any(row => Price!.Numbers[row] is { IsKnown: true, Value: not 1 } && a.Values[row].Value != 0 && a.Values[row].Meets(b.Values[row].Value));
    }

    /// <summary>The column that shows more than one currency, if one does.</summary>
    private StatementColumn? Mixed() =>
        _table.Columns.Find(column => (column.Role == ColumnRole.Currency || (column.Said != ColumnRole.Ignored && (column == Price || column == Value))) && column.Currencies.Count > 1)
        ?? (Rate?.Numbers.Where(rate => rate.Value > 0).DistinctBy(rate => rate.Value).Count() > 1 ? Rate : null)
        ?? (Value is not null && HoldingsHeadings.SaysLocal(Value.Heading) && Value.Said is null && _table[ColumnRole.Currency] is null ? Value : null);

    private void CheckCurrencies(Candidate chosen)
    {
        if (IsInverse is not null || Mixed() is not { } mixed)
        {
            return;
        }

        var arePoundsAndPence = Value is not null && mixed.Currencies is [_, ..] and var all && all.TrueForAll(currency => currency is "GBP" or "GBX" or "GBp" or "£");
        var isAtHome = chosen.Standing == Standing.AtHome || arePoundsAndPence || (Value is { Currencies.Count: 1 } && Value.Filled.All(cell => Currencies.Beside(cell) is not null))
            || (mixed != Value && Value is not null && (Computed is null ? Value.Said is not null : !IsSharesTimesPrice(chosen) && !HoldingsHeadings.SaysLocal(Value.Heading)));
        if (isAtHome)
        {
            return;
        }

        if (Rate is not null && HoldingsHeadings.IsRateToBase(Rate.Heading) && (IsSharesTimesPrice(chosen) || HoldingsHeadings.SaysLocal(Value?.Heading ?? "")))
        {
            IsInverse = false;
            return;
        }

        var several = mixed.Currencies.Count > 1 ? Sentences.List(mixed.Currencies) : "several currencies";
        CurrencyQuestion = Rate is not null
            ? _table.Ask($"the positions are in {several}. Say whether their values are multiplied or divided by {Rate}, or leave it out if they are converted already.", Rate)
            : _table.Ask($"the positions are in {several}, and values in different currencies cannot be added up. Say which column has the values in one currency or the exchange rates; if they are in one already, leave out {mixed}.", mixed);
    }

    /// <summary>A list with weights alone, or with numbers that nothing explains.</summary>
    private void WithoutValues()
    {
        if (Weight is not null)
        {
            return;
        }

        if (Shares is not null || Price is not null)
        {
            throw _table.Unclear(Price is null ? "there are shares, but no prices to value them by." : "there are prices, but no shares.", _unknown.FirstOrDefault());
        }

        var isBare = _table.Section.Header is null;
        switch (_unknown)
        {
            case [{ Currencies.Count: 1 } only]:
                Value = only;
                break;
            case [var only] when isBare || only.HasPercentSigns || only.Heading.Contains('%') || only.Sum <= 1 + Arithmetic.Rounding || Math.Abs(only.Sum - 100) < 100 * Arithmetic.Rounding:
                (Weight, MayBeAmounts) = (only, !only.HasPercentSigns && !only.Heading.Contains('%'));
                CheckCurrencies(new Candidate(only, only.Numbers, Standing.Possible));
                break;
            case [var first, var second] when isBare && first.HasPercentSigns != second.HasPercentSigns:
                Weight = first.HasPercentSigns ? first : second;
                break;
            case [var first, var second] when isBare && !first.HasPercentSigns:
                (Shares, Price) = (first, second);
                Warnings.Add("The two columns of numbers have no headings, and were read as shares and prices.");
                CheckCurrencies(new Candidate(null, Computed!, Standing.Computed));
                break;
            default:
                var empty = _table.Columns.Find(column => IsHeaded(column) && !column.IsAlive && column.Said is null);
                throw _table.Unclear(
                    empty is null ? "it is not clear which column holds the weights or amounts." : $"{empty} is 0 in every row, which would leave nothing but cash.", _unknown.FirstOrDefault() ?? empty);
        }
    }

    /// <summary>One reading of what the positions are worth.</summary>
    /// <param name="Column">Null for shares times prices.</param>
    private sealed record Candidate(StatementColumn? Column, Rounded[] Values, Standing Standing)
    {
        /// <summary>Set if the values were converted by the rate.</summary>
        public bool? Inverse { get; init; }
    }
}
