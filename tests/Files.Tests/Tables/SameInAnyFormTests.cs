using System.Globalization;
using System.Text.Json;
using PMsMoea.Files.Facts;
using PMsMoea.Files.Histories;
using PMsMoea.Files.Holdings;
using PMsMoea.Files.Tests.Histories;

namespace PMsMoea.Files.Tests.Tables;

/// <summary>Each kind of table reads as its plain form does, however it is written down.</summary>
public class SameInAnyFormTests
{
    [Theory]
    [InlineData("Date,Nestlé,Oak cumulative return (%)¶2021-01-31,10.5,0¶2021-02-28,11.25,2.5¶2021-03-31,12.5,-1.5")]
    [InlineData("Date,NAV,Change %¶2021-01-31,10.5,0¶2021-02-28,11.25,7.14¶2021-03-31,12.5,11.11")]
    [InlineData("Asset,Return,Volatility,Nestlé,Oak¶Nestlé,7.5%,16%,1,¶Oak,3.5%,5%,0.25,1")]
    public void A_history_or_a_table_of_assumptions(string plain) =>
        AssertSame(plain, file => JsonSerializer.Serialize(Inspection.Of(HistoryReader.Read([file])).Assets.Select(asset => asset with { Name = asset.Name.ToUpperInvariant() })));

    [Fact]
    public void A_statement() => AssertSame(
        "As of,Symbol,Description,Quantity,Price,Currency,Local value,Market value¶2021-01-31,Nestlé,Nestlé SA,40,80.5,CHF,3220,3542.5¶2021-01-31,Oak,Oak Inc,120,24.75,USD,2970,2970"
        + "¶2021-01-31,WMFXX,Willow Money Market,500,1,USD,500,500¶,Total,,,,,,7012.5",
        file => JsonSerializer.Serialize(HoldingsReader.Read(file, ["Nestlé", "Oak"]).Positions));

    [Fact]
    public void A_table_of_facts() => AssertSame(
        "Symbol,Sector,Duration¶Elm,Ships,2¶Nestlé,Food,4.5¶Oak,Real estate,-0.25",
        file => JsonSerializer.Serialize(FactsReader.Read(file, ["Nestlé", "Oak"])).ToUpperInvariant());

    private static void AssertSame(string plain, Func<SourceFile, string> read)
    {
        var wanted = read(Upload.Text(plain));
        for (var seed = 0; seed < 100; seed++)
        {
            var random = new Random(seed);
            var (separator, dates) = (Pick(',', ';', '\t', '|'), Pick("yyyy-MM-dd", "dd.MM.yyyy", "M/d/yyyy", "d MMM yyyy", "yyyyMMdd"));
            var mark = separator == ';' ? ',' : '.';
            var rows = plain.Split('¶').Select(row => string.Join(separator, row.Split(',').Select(cell =>
                DateOnly.TryParseExact(cell, "O", out var date) ? date.ToString(dates, CultureInfo.InvariantCulture) : cell.Replace('.', mark)))).ToList();
            rows.InsertRange(random.Next(1, rows.Count), Pick<string[]>([], [""], [new string(separator, 2), ""]));
            rows.InsertRange(0, Pick<string[]>([], ["Report for the committee"], ["", "Report of March 2021", ""]));
            var text = Pick<Func<string, string>>(same => same, text => text.ToUpperInvariant(), text => text.ToLowerInvariant())(string.Join(Pick("\n", "\r\n"), rows));

            var found = "";
            var fault = Record.Exception(() => found = read(Upload.Text(text, encoding: Pick("utf-8", "utf-16", "windows-1252"))));

            Assert.True(wanted == found, $"Seed {seed}: {fault?.Message}{found}\n{text}");

            T Pick<T>(params T[] choices) => choices[random.Next(choices.Length)];
        }
    }
}
