using System.Text.RegularExpressions;
using PMsMoea.Files.Tables;

namespace PMsMoea.Files.Holdings;

/// <summary>The words of position statements. Costs, gains and targets are not among them, so such columns are never read.</summary>
internal static partial class HoldingsHeadings
{
    public static Words Weight { get; } = new(
        "current weight, current weight %, weight, weights, weight %, % weight, weighting, weighting %, portfolio weight, portfolio weight %, wgt, wt, % wgt, allocation, "
        + "allocation %, current allocation, % of portfolio, portfolio %, % of account, % of acct, percent of account, percent of portfolio, % of total, % of assets, % of net assets, "
        + "% of nav, % of fund, % of holdings, % held, percent, percentage, pct, %, fraction, before, gewicht, gewicht %, gewichtung, gewichtung %, gewichtung in %, anteil, anteil %, "
        + "anteil in %, depotanteil, poids, poids %, pondération, pondération %, peso, peso %, weging, waga, udział, udział %, доля, вес, 权重, 权重%, 占比, 比例, 持仓比例, 仓位, 構成比, 比率");

    public static Words Amount { get; } = new(
        "market value base, base market value, value in base currency, value in eur, market value, mkt value, mkt val, market val, mv, current value, position value, "
        + "total value, holding value, value, valuation, amount, amounts, balance, ending value, exposure, kurswert, marktwert, aktueller wert, wert, betrag, valorisation, "
        + "valeur, valeur de marché, montant, valor, valor de mercado, importe, controvalore, valore, waarde, marktwaarde, wartość, marknadsvärde, стоимость, "
        + "市值, 最新市值, 持仓市值, 参考市值, 金额, 評価額, 평가금액");

    public static Words Shares { get; } = new(
        "shares, quantity, qty, units, shares held, units held, number of shares, no of shares, share count, position, nominal, stück, stücke, stückzahl, stück/nominale, anzahl, "
        + "bestand, menge, quantité, qté, cantidad, títulos, quantità, quantidade, aantal, antal, ilość, количество, 数量, 持仓数量, 股票余额, 证券数量, 股数, 保有数量, 수량");

    public static Words Price { get; } = new(
        "last price, current price, market price, mark price, share price, unit price, close price, closing price, price, prices, last, close, px last, nav, aktueller kurs, "
        + "kurs, preis, cours, dernier cours, prix, precio, prezzo, preço, koers, slotkoers, cena, цена, 最新价, 市价, 现价, 当前价, 价格, 現在値, 현재가");

    public static Words Sector { get; } = new(
        "sector, gics sector, industry sector, sektor, secteur, settore, setor, branche, industry, group, category, asset class, anlageklasse, 行业, 板块, 業種, сектор");

    public static Words Currency { get; } = new("currency, ccy, währung, devise, moneda, valuta, waluta, 币种");

    public static bool IsKnown(string heading) => Weight.Has(heading) || Amount.Has(heading) || Shares.Has(heading) || Price.Has(heading) || Sector.Has(heading) || Headings.IsAboutIdentity(heading);

    /// <summary>"Cash", "USD cash", "Cash &amp; equivalents" or a bare currency, but not "Cash Converters".</summary>
    public static bool IsCash(string name) => NumberText.IsCurrency(name) || (name.Length < 80 && Cash().IsMatch(name));

    /// <summary>"Total equities" may be a subtotal or a fund; its amount tells.</summary>
    public static bool MayBeTotal(string name) => name.Length < 80 && Total().IsMatch(name);

    [GeneratedRegex(@"^\W*((\w{3}|total|net|free|core|settled|available|uninvested|held in)[ _-])?"
        + @"(cash|money market|pending activity|liquidit(y|ät|és?|à)|liquide mittel|liquidez|bargeld|barbestand|barmittel|kasse|guthaben|verrechnungskonto|espèces|trésorerie|efectivo|caixa|contanti|gotówka|现金|可用资金|現金|預り金)"
        + @"(\W*$|[ _-]?\(?\w{3}\)?$| ?(&|and|/|\+) ?.*| (balance|account|position|equivalents?|sweep|reserves?|available|at bank|in \w+)\b.*)", RegexOptions.IgnoreCase)]
    private static partial Regex Cash();

    [GeneratedRegex(@"\b(sub-?)?totals?\b|summe|gesamt|合计|小计", RegexOptions.IgnoreCase)]
    private static partial Regex Total();
}
