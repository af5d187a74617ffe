using PMsMoea.Files.Tables;
using PMsMoea.Portfolios;
using PMsMoea.Portfolios.Models;

namespace PMsMoea.Files.Holdings;

/// <summary>Adds up the lots of each asset, once it is sure that they are of one asset.</summary>
internal static class Positions
{
    // Accounts valued at different hours give one share prices this far apart.
    private const double SamePrice = 0.03;
    private const int LettersOfAName = 4;

    public static List<Position> Of(string file, List<Lot> lots, NameMatcher names, List<string> warnings)
    {
        var held = lots.FindAll(lot => !lot.IsCash);
        var listings = names.Listings([.. held.Select(lot => lot.Name).Distinct()]);
        if (listings.Count > 0)
        {
            warnings.Add($"Matched by their tickers or codes: {Sentences.List(listings.Select(pair => $"{pair.Key} to {pair.Value}"), most: 8)}.");
        }

        var positions = new List<Position>();
        foreach (var same in held.GroupBy(lot => listings.GetValueOrDefault(lot.Name) ?? names.Written(lot.Name) ?? AssetName.Key(lot.Name)))
        {
            var (first, name) = (same.First(), listings.GetValueOrDefault(same.First().Name) ?? same.First().Name);
            if (same.FirstOrDefault(lot => AreTwoCompanies(first, lot, names)) is not { } second)
            {
                positions.Add(Together(name, [.. same]));
            }
            else if (names.Written(name) is null)
            {
                positions.AddRange(same.GroupBy(Company).Select(company => Together($"{name} ({company.Key})", [.. company])));
            }
            else
            {
                throw new InputException(
                    $"{file}: {name} stands for both {Cell.Quote(Company(first))} in row {first.Row.Line} and {Cell.Quote(Company(second))} in row {second.Row.Line}. "
                    + "Leave out the one that is not the history's, or give it another ticker. If they are one, mark both rows as positions.",
                    "rows");
            }
        }

        return positions;
    }

    private static string Company(Lot lot) => lot.Descriptions.Skip(1).FirstOrDefault() ?? lot.Name;

    /// <summary>Brokers shorten one name in different ways, so other words prove nothing unless the price or the very start differs too.</summary>
    private static bool AreTwoCompanies(Lot a, Lot b, NameMatcher names)
    {
        var (one, other) = (Words.Fold(Company(a)), Words.Fold(Company(b)));
        if (one == other || a.Descriptions.Count < 2 || b.Descriptions.Count < 2 || (a.IsConfirmed && b.IsConfirmed) || (IsMapped(a) && IsMapped(b)))
        {
            return false;
        }

        return a.Price > 0 && b.Price > 0
            ? Math.Abs((a.Price.Value / b.Price.Value) - 1) > SamePrice || (a.IsDescribed && one.AsSpan().CommonPrefixLength(other) == 0)
            : a.IsDescribed && one.AsSpan().CommonPrefixLength(other) < Math.Min(LettersOfAName, Math.Min(one.Length, other.Length));

        bool IsMapped(Lot lot) => lot.Descriptions.Skip(1).Any(name => names.Mapped(name) is not null);
    }

    private static Position Together(string name, List<Lot> lots) => new(
        name,
        lots.Sum(lot => lot.Weight ?? 0),
        lots.TrueForAll(lot => lot.Amount is not null) ? lots.Sum(lot => lot.Amount) : null,
        lots.TrueForAll(lot => lot.Shares is not null) ? lots.Sum(lot => lot.Shares) : null,
        lots.LastOrDefault(lot => lot.Price > 0)?.Price,
        lots.Select(lot => lot.Sector).FirstOrDefault(sector => sector is not null));
}
