using PMsMoea.Files.Histories;
using PMsMoea.Files.Holdings;
using PMsMoea.Files.Tests.Histories;

namespace PMsMoea.Files.Tests.Holdings;

/// <summary>One made-up portfolio under the headings of brokers' and funds' exports: 6,050 in ALDR, 2,970 in BRCH, and 980 in cash or CEDR.</summary>
public class BrokerLayoutTests
{
    private static readonly Dictionary<string, string> Layouts = new()
    {
        ["Degiro"] = "Product,Symbol/ISIN,Amount,Closing,Local value,,Value in EUR¶CASH & CASH FUND & FTX CASH (EUR),,,,EUR,\"980,00\",\"980,00\""
            + "¶ALDER NV,ALDR,40,\"151,25\",EUR,\"6050,00\",\"6050,00\"¶BIRCH INC,BRCH,120,\"27,50\",USD,\"3300,00\",\"2970,00\"",
        ["Degiro, Dutch"] = "Product,Symbool/ISIN,Aantal,Slotkoers,Lokale waarde,Waarde in EUR¶CASH & CASH FUND & FTX CASH (EUR),,,,EUR 980.00,\"980,00\""
            + "¶ALDER NV,ALDR,40,\"151,25\",EUR 6050.00,\"6050,00\"¶BIRCH INC,BRCH,120,\"27,50\",USD 3300.00,\"2970,00\"",
        ["ARK"] = "date,fund,company,ticker,cusip,shares,market value ($),weight (%)¶06/21/2024,TREE,ALDER INC,ALDR,00000A101,40,\"$6,050.00\",60.50%"
            + "¶06/21/2024,TREE,BIRCH INC,BRCH,00000B102,120,\"$2,970.00\",29.70%¶06/21/2024,TREE,WILLOW FS TRSY OBLIG MONEY MARKET 468,,X9USDWLLW,980,$980.00,9.80%"
            + "¶\"Investors should read the 2024 prospectus before investing.\"",
        ["Avanza"] = "Kontonummer;Namn;Kortnamn;Volym;Marknadsvärde;GAV (SEK);GAV;Valuta;Land;ISIN;Marknad;Typ¶1234567;Alder B;ALDR;40;6050,00;120,10;120,10;SEK;SE;SE0000000011;XSTO;STOCK"
            + "¶1234567;Birch;BRCH;12;2970,00;201,50;19,20;USD;US;US0000000022;XNAS;STOCK¶1234567;Cedar;CEDR;14;980,00;75,00;75,00;SEK;SE;SE0000000033;XSTO;STOCK",
        ["BoursoBank"] = "name;isin;quantity;buyingPrice;lastPrice;intradayVariation;amount;amountVariation;variation¶ALDR;FR0000000011;40,00;120,10;151,25;1,13;\"6 050,00\";1246,00;25,94"
            + "¶BRCH;FR0000000022;120,00;30,00;24,75;-0,15;\"2 970,00\";-630,00;-17,50¶CEDR;FR0000000033;14,00;75,00;70,00;0,59;980,00;-70,00;-6,67",
        ["E*TRADE"] = "Account Summary¶Account,Net Account Value,Total Gain $,Total Gain %,Day's Gain Unrealized $,Day's Gain Unrealized %,Available For Withdrawal,Cash Purchasing Power"
            + "¶Brokerage -0000,10000.00,616.00,7.33,28.00,.28,980.00,980.00¶¶View Summary - All Positions¶Filters applied: ¶Symbol,Security type(s),Sort by,Sort order,¶,All,Symbol,Asc,¶"
            + "¶Symbol,Last Price $,Change $,Change %,Quantity,Price Paid $,Day's Gain $,Total Gain $,Total Gain %,Value $¶ALDR,151.25,1.00,0.67,40.0000,120.10,40.0000,1246.0000,25.9367,6050.0000"
            + "¶BRCH,24.75,-0.10,-0.40,120.0000,30.00,-12.0000,-630.0000,-17.5000,2970.0000¶CASH,,,,,,,,,980.00,¶TOTAL,,,,,8404.00,28.00,616.00,7.33,10000.00,¶¶Generated at Jun 21 2024 04:00 PM ET",
        ["Hargreaves Lansdown"] = "Fund & Share Account, , , ,¶Client Number:, 1234567, , ,¶Spreadsheet created at,21-06-2024 10:00, , ,¶¶Stock value:,\"10,000.00\", , ,¶Total cash:,0.00, , ,¶"
            + "¶Code,Stock,Units held,Price (pence),Value (£),Cost (£),Gain/loss (£),Gain/loss (%)¶ALDR,Alder plc Ordinary 25p,400,\"1,512.50\",\"6,050.00\",\"4,804.00\",\"1,246.00\",25.94"
            + "¶BRCH,Birch plc,\"1,200\",247.50,\"2,970.00\",\"3,600.00\",-630.00,-17.50¶CEDR,Cedar plc,140,700.00,980.00,\"1,050.00\",-70.00,-6.67¶,Totals,,,\"10,000.00\",\"9,454.00\",546.00,5.78",
        ["Invesco"] = "Fund Ticker,Security Identifier,Holding Ticker,Shares/Par Value,MarketValue,Weight,Name,Class of Shares,Sector,Date"
            + "¶TREE,00000A101,ALDR ,40,\"6,050.00\",60.500,Alder Inc,Common Stock,Materials,06/21/2024¶TREE,00000B102,BRCH ,120,\"2,970.00\",29.700,Birch Inc,Common Stock,Energy,06/21/2024"
            + "¶TREE,00000C103,CEDR ,14,980.00,9.800,Cedar Inc,Common Stock,Energy,06/21/2024",
        ["CommSec"] = "Account Number: 1234567,,,,,,,,,,¶\"Share Holdings    As of 8:21:26 pm Sydney Time, 21 Jun 2024\",,,,,,,,,,"
            + "¶Code,Avail Units,Purchase $,Last $,Change $,Chg %,Profit/Loss $,P/L %,Mkt Value $,Wgt %,Value Chg $¶CHESS,,,,,,,,,,¶ALDR,40,120.1,151.25,1,0.67,1246,25.94,6050,60.5,40"
            + "¶BRCH,120,30,24.75,-0.1,-0.4,-630,-17.5,2970,29.7,-12¶Subtotal,,,,,,616,0,9020,0,0¶Issuer Sponsored Holdings,,,,,,,,,,¶CEDR,14,75,70,0,0,-70,-6.67,980,9.8,0"
            + "¶Subtotal,,,,,,-70,0,980,0,0¶Total,,,,,,546,0,10000,0,0",
        ["SBI"] = "株式（特定預り）¶¶銘柄コード,銘柄名称,保有株数,売却注文中,取得単価,現在値,取得金額,評価額,評価損益¶ALDR,ハンノキ,10,,480,605,4800,6050,+1250¶BRCH,カバ,30,,120,99,3600,2970,-630"
            + "¶¶株式（NISA預り）¶¶銘柄コード,銘柄名称,保有株数,売却注文中,取得単価,現在値,取得金額,評価額,評価損益¶CEDR,スギ,14,,75,70,1050,980,-70",
        ["Yahoo"] = "Symbol,Current Price,Date,Time,Change,Open,High,Low,Volume,Trade Date,Purchase Price,Quantity,Commission,High Limit,Low Limit,Comment,Transaction Type"
            + "¶ALDR,151.25,2024/06/21,16:00 EDT,1.0,150.5,152.0,150.1,1472036,20230105,110.0,15.0,,,,,BUY¶ALDR,151.25,2024/06/21,16:00 EDT,1.0,150.5,152.0,150.1,1472036,20230605,126.16,25.0,,,,,BUY"
            + "¶BRCH,24.75,2024/06/21,16:00 EDT,-0.1,24.8,24.9,24.5,902100,20230201,30.0,120.0,,,,,BUY¶CEDR,70.0,2024/06/21,16:00 EDT,0.0,70.2,70.9,69.1,88210,20230301,75.0,14.0,,,,,BUY",
        ["Tidal"] = "Date,Account,StockTicker,CUSIP,SecurityName,Shares,Price,MarketValue,Weightings,NetAssets,SharesOutstanding,CreationUnits"
            + "¶06/21/2024,TREE,ALDR,000000101,Alder Inc,40,151.25,6050.00,60.50%,10000,400,16¶06/21/2024,TREE,BRCH,000000102,Birch Inc,120,24.75,2970.00,29.70%,10000,400,16"
            + "¶06/21/2024,TREE,Cash&Other,Cash&Other,Cash & Other,980,1,980.00,9.80%,10000,400,16",
        ["comdirect"] = "\"Depotübersicht vom 21.06.2024\";¶¶Bezeichnung;WKN;ISIN;Stück/Nom.;Einstandskurs;Kurswert in EUR;Währung¶ALDR;100011;US0000000011;40;120,10;6.050,00;USD"
            + "¶BRCH;100022;DE0000000022;1.200;3,00;2.970,00;EUR¶CEDR;100033;DE0000000033;14;75,00;980,00;EUR",
        ["State Street"] = "Fund Name:,Tree Sector Fund,,,,,,¶Ticker Symbol:,TREE,,,,,,¶Holdings:,As of 21-Jun-2024,,,,,,¶,,,,,,,¶Name,Ticker,Identifier,SEDOL,Weight,Sector,Shares Held,Local Currency"
            + "¶ALDER INC,ALDR,000000101,2000011,60.5,-,40.000,USD¶BIRCH INC,BRCH,000000102,2000022,29.7,-,120.000,USD¶US DOLLAR,-,999USDZ92,-,9.8,-,980.000,USD",
        ["thinkorswim"] = "Position Statement for 00000000 (Individual) on 6/21/24 22:14:27¶Equities and Equity Options¶Instrument,Qty,Days,Trade Price,Mark,Mrk Chng,Net Liq"
            + "¶ALDR,+40,,120.10,151.25,+1.00,\"$6,050.00\"¶BRCH,+120,,30.00,24.75,-.10,\"$2,970.00\"¶CEDR,+14,,75.00,70.00,0.00,$980.00",
        ["Trading 212"] = "Slice,Name,Invested value,Value,Result,Owned quantity,Dividends gained,Dividends cash,Dividends reinvested¶ALDR,Alder,4804,6050,1246,40,N/A,N/A,N/A"
            + "¶BRCH,Birch,3600,2970,-630,120,N/A,N/A,N/A¶CEDR,Cedar,1050,980,-70,14,N/A,N/A,N/A¶Total,Trees,9454,10000,546,-,3,1,2",
        ["Futu"] = "代码,名称,持有数量,现价,平均成本价,市值¶ALDR,Alder,40,151.250,120.100,\"6,050.00\"¶BRCH,Birch,120,24.750,30.000,\"2,970.00\"¶CEDR,Cedar,14,70.000,75.000,980.00",
    };

    public static TheoryData<string> Brokers => [.. Layouts.Keys];

    [Theory]
    [MemberData(nameof(Brokers))]
    public void Each_export_gives_the_same_weights(string broker)
    {
        // Nothing in Avanza's export shows that its values are converted already, so it takes the user's word.
        var answer = broker == "Avanza" ? new ReadOptions().With("Valuta", ColumnRole.Ignored) : null;

        var attempt = HoldingsReader.Attempt(Upload.Text(Layouts[broker]), ["ALDR", "BRCH", "CEDR"], answer);

        var weights = attempt.Reading?.Weights ?? throw attempt.Refusal!;
        (string, double)[] rest = Layouts[broker].Contains("CEDR") ? [("CEDR", 0.098)] : [];
        Assert.Equal([("ALDR", 0.605), ("BRCH", 0.297), .. rest], weights.Select(pair => (pair.Key, Math.Round(pair.Value, 9))));
    }
}
