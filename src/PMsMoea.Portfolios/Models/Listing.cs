using System.Text.RegularExpressions;

namespace PMsMoea.Portfolios.Models;

/// <summary>A ticker without a vendor's dress: "AAPL US Equity", "AAPL.O" and "NASDAQ:AAPL" are all AAPL in the United States.</summary>
/// <param name="Market">A country's code; null where the name does not say.</param>
internal sealed partial record Listing(string Ticker, string? Market)
{
    private const int Longest = 60;

    // Each country, with what follows a point (Reuters, Yahoo), a space (Bloomberg) and what stands beside a colon.
    // A, B and C after a point are classes of shares, so they name no market here.
    private static readonly (string Country, string AfterPoint, string AfterSpace, string AtColon)[] Markets =
    [
        ("US", "O OQ N K P Z US", "US UN UW UQ UP UR UA UF", "NASDAQ NYSE NYSEARCA ARCA AMEX BATS XNAS XNYS ARCX US"),
        ("GB", "L UK LON", "LN", "LON LSE XLON LN"), ("DE", "DE F", "GY GR GF", "ETR XETR XETRA FRA GR"), ("FR", "PA", "FP", "EPA XPAR FP"),
        ("NL", "AS", "NA", "AMS XAMS"), ("CH", "S SW VX", "SW SE VX", "SWX SIX XSWX"), ("IT", "MI", "IM", "BIT XMIL"), ("ES", "MC", "SM SQ", "BME XMAD"),
        ("BE", "BR", "BB", "EBR XBRU"), ("SE", "ST", "SS", "STO XSTO"), ("DK", "CO", "DC", "CPH XCSE"), ("NO", "OL", "NO", "OSL XOSL"),
        ("FI", "HE", "FH", "HEL XHEL"), ("PL", "WA", "PW", "WSE GPW"), ("CA", "TO V", "CN CT", "TSX XTSE"), ("AU", "AX", "AU AT", "ASX XASX"),
        ("JP", "T JP", "JP JT", "TYO XTKS"), ("HK", "HK", "HK", "HKG HKEX XHKG"), ("CN", "SS SH SZ", "CH CG CS", "SHA SHE SSE SZSE"),
        ("KR", "KS KQ", "KS", "KRX"), ("TW", "TW", "TT", "TPE TWSE"), ("IN", "NS BO", "IN IS IB", "NSE BSE BOM"), ("BR", "SA", "BZ", "BVMF"),
        ("SG", "SI", "SP", "SGX"), ("ZA", "J JO", "SJ", "JSE"),
    ];

    private static readonly Dictionary<string, string> Countries = Markets
        .SelectMany(market => new[] { (".", market.AfterPoint), (" ", market.AfterSpace), (":", market.AtColon) }
            .SelectMany(codes => codes.Item2.Split(' ').Select(code => KeyValuePair.Create(codes.Item1 + code, market.Country))))
        .ToDictionary();

    public static Listing Of(string name)
    {
        var text = name.Length > Longest ? "" : name.Trim().TrimEnd('*').ToUpperInvariant();
        if (Isin().Match(name[..Math.Min(name.Length, 4 * Longest)]) is { Success: true } isin)
        {
            // A North American ISIN is a CUSIP between a country and a check digit.
            return new Listing(isin.Value is ['U', 'S', ..] or ['C', 'A', ..] ? isin.Value[2..^1] : isin.Value, null);
        }

        text = Kind().Replace(text, "");
        var at = text.LastIndexOfAny(['.', ' ', ':']);
        return text.Length == 0 ? new Listing(AssetName.Key(name), null)
            : at > 0 && Countries.TryGetValue(text[at..], out var after) ? new Listing(Bare(text[..at]), after)
            : at > 0 && text[at] == ':' && Countries.TryGetValue($":{text[..at]}", out var before) ? new Listing(Bare(text[(at + 1)..]), before)
            : new Listing(Bare(text), null);
    }

    /// <summary>One ticker in two countries is two companies.</summary>
    public bool MayBe(Listing other) => Ticker == other.Ticker && (Market is null || other.Market is null || Market == other.Market);

    /// <summary>BRK/B, BRK-B and BRK B are BRK.B, and Hong Kong's 0700 is 700.</summary>
    private static string Bare(string ticker) =>
        ticker.Length <= 5 && ticker.All(char.IsAsciiDigit) ? ticker.TrimStart('0') : ticker.Trim().Replace('/', '.').Replace('-', '.').Replace(' ', '.');

    [GeneratedRegex(@"\b[A-Z]{2}[A-Z0-9]{9}\d\b(?<=\d.{0,8}\d)")]
    private static partial Regex Isin();

    [GeneratedRegex(" (EQUITY|INDEX|CURNCY|COMDTY)$")]
    private static partial Regex Kind();
}
