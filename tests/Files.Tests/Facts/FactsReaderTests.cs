using System.Globalization;
using System.Text;
using PMsMoea.Files.Facts;
using PMsMoea.Files.Histories;
using PMsMoea.Portfolios;
using PMsMoea.Portfolios.Models;

namespace PMsMoea.Files.Tests.Facts;

public class FactsReaderTests
{
    private const string Plain = "Sector: AAA Banks, BBB Mines, CCC Banks; Duration: AAA 4.5, BBB -0.25, CCC 12";

    private static readonly string[] Assets = ["AAA", "BBB", "CCC"];

    [Theory]
    [InlineData("Asset,Sector,Duration\nAAA,Banks,4.5\nBBB,Mines,-0.25\nCCC,Banks,12")]
    [InlineData("Asset;Sector;Duration\r\nAAA;Banks;4,5\r\n;;\r\nBBB;Mines;-0,25\r\nCCC;banks ;12\r\n\r\n")]
    [InlineData("\tSector\tDuration\nAAA\tBanks\t4.5%\nBBB\tMines\t(0.25%)\nCCC\tBanks\t12%")]
    [InlineData("Bond facts\nFund name:,Core\nAs of,2024-05-31\n\nTicker,Sector,Duration\nAAA,Banks,4.5\nBBB,Mines,-0.25\nTicker,Sector,Duration\nCCC,Banks,12\nAverage,,5.4\nSource: made up")]
    [InlineData("Name,Sector,Ticker,Duration\n\"Alder, Inc.\",Banks,AAA,4.5\nBirch,Mines,BBB,-0.25\nCedar,Banks,CCC,12")]
    [InlineData("| Asset | Sector | Duration |\n|---|---|---|\n| AAA | Banks | 4.5 |\n| BBB | Mines | -0.25 |\n| CCC | Banks | 12 |")]
    [InlineData("Ticker,Sector,Duration\nAAA US Equity,Banks,4.5\nBBB US Equity,Mines,-0.25\nCCC US Equity,Banks,12")]
    public void One_table_reads_alike_however_it_is_written(string text)
    {
        var reading = Read(text);

        Assert.Equal(Plain, Words(reading));
        Assert.Empty(reading.Warnings);
    }

    [Theory]
    [InlineData("Bond,Sector\nZZZ,Ships\nAAA,Banks", "Sector: ZZZ Ships, AAA Banks")]
    [InlineData("Asset;Sector\nAAA;Oil, gas, 2 more\nBBB;Food, 1, 2", "Sector: AAA Oil, gas, 2 more, BBB Food, 1, 2")]
    [InlineData("Asset,Region,Sector\nAAA,NA,Banks\nBBB,EU,NA\nCCC,N/A,-", "Region: AAA NA, BBB EU; Sector: AAA Banks")]
    [InlineData("Ticker,2023,2024\nAAA,1,2\nBBB,3,4", "2023: AAA 1, BBB 3; 2024: AAA 2, BBB 4")]
    [InlineData("Asset,Score,score\nAAA,1,2", "Score: AAA 1; score (2): AAA 2")]
    [InlineData("ZZZ,Banks,1\nAAA,Banks,2", "Column B: ZZZ Banks, AAA Banks; Column C: ZZZ 1, AAA 2")]
    public void Awkward_tables_are_read_as_meant(string text, string expected) => Assert.Equal(expected, Words(Read(text)));

    [Theory]
    [InlineData("Asset,Score\nAAA,1\nBBB,7O\nCCC,3", "'7O' (BBB, row 3)")]
    [InlineData("Asset,Score\nAAA,1\nBBB,2\nCCC,3\nbbb,5\nAAA,1", "BBB (rows 3, 5)")]
    public void A_cell_in_doubt_is_a_gap_and_is_named(string text, string warning)
    {
        var reading = Read(text);

        Assert.Equal("Score: AAA 1, CCC 3", Words(reading));
        Assert.Contains(warning, Assert.Single(reading.Warnings));
    }

    [Fact]
    public void A_label_with_a_damaged_character_is_named() =>
        Assert.Contains("'Soci\uFFFDté'", Assert.Single(Read("Asset,Sector\nAAA,Société\nBBB,Soci\uFFFDté").Warnings));

    [Theory]
    [InlineData("Asset,Sector\nXXX,Banks", "such as 'AAA'")]
    [InlineData("Asset,AAA,BBB,CCC\nSector,Banks,Mines,Banks", "on a row of its own")]
    [InlineData("Asset\nAAA\nBBB", "says nothing of them")]
    [InlineData("Asset,Sector,Score\nAAA,Oil, gas,3\nBBB,Banks,4", "row 2, AAA")]
    [InlineData("", "is empty")]
    public void A_table_that_cannot_be_used_is_refused_with_the_remedy(string text, string message) =>
        Assert.Contains(message, Assert.ThrowsAny<InputException>(() => Read(text)).Message);

    [Fact]
    public void Random_tables_come_back_from_any_separator_and_encoding()
    {
        var random = new Random(7);
        string[] labels = ["Société", "Oil, gas", "Real estate", "A;B", "=1+1"];
        for (var trial = 0; trial < 300; trial++)
        {
            var (separator, encoding) = (random.GetItems([',', ';', '\t', '|'], 1)[0], random.GetItems([Encoding.UTF8, Encoding.Unicode], 1)[0]);
            string[] names = [.. Enumerable.Range(0, random.Next(2, 12)).Select(number => trial % 3 == 0 ? $"6000{number:00}" : $"Asset {number}")];
            var columns = Enumerable.Range(0, random.Next(1, 5)).ToDictionary(number => $"Fact {number}", _ => random.Next(2) == 0
                ? names.ToDictionary(name => name, _ => new Fact(labels[random.Next(labels.Length)]))
                : names.ToDictionary(name => name, _ => new Fact(random.Next(-400, 400) / 4.0)));
            string Cell(Fact fact) => fact.Label is { } label
                ? label.Contains(separator) ? $"\"{label}\"" : label
                : fact.Number!.Value.ToString(CultureInfo.InvariantCulture).Replace('.', separator == ';' ? ',' : '.');
            var rows = names.Select(name => string.Join(separator, columns.Values.Select(column => Cell(column[name])).Prepend(name)));
            var text = $"{(trial % 2 == 0 ? "Facts\n\n" : "")}{string.Join(separator, columns.Keys.Prepend("Stock"))}\n{string.Join('\n', rows)}";

            var reading = FactsReader.Read(new SourceFile("facts.csv", [.. encoding.Preamble, .. encoding.GetBytes(text)]), names[1..]);

            Assert.Equal(columns.Keys, reading.Columns.Keys);
            Assert.All(columns, column => Assert.True(column.Value.SequenceEqual(reading.Columns[column.Key]), text));
        }
    }

    [Fact]
    public void A_funds_file_is_scaled_to_the_assets_that_have_a_history_and_says_so()
    {
        var file = SourceFile.Pasted("Ticker,Sector,Weight (%)\nAAA,Banks,60\nZZZ,Ships,19\nbbb,Mines,20\nUSD,Cash,1");

        var reading = BenchmarkReader.Read(file, Assets);

        Assert.Equal([("AAA", 0.75), ("BBB", 0.25)], reading.Benchmark.Weights!.Select(part => (part.Key, Math.Round(part.Value, 12))));
        Assert.Contains("ZZZ. The rest is 80%", Assert.Single(reading.Warnings));
        Assert.Equal("Mines", reading.Sectors["BBB"]);
    }

    [Fact]
    public void The_sample_has_a_weight_and_every_fact_for_each_company()
    {
        var assets = HistoryReader.Read([SampleHistory.File], cancellation: TestContext.Current.CancellationToken).History.Assets;

        Assert.Equal(assets, SampleFacts.Index.Weights!.Keys);
        Assert.Equal(1, SampleFacts.Index.Weights.Values.Sum(), 12);
        Assert.All(SampleFacts.Columns.Values, column => Assert.Equal(assets, column.Keys));
    }

    private static FactsReading Read(string text) => FactsReader.Read(SourceFile.Pasted(text), Assets);

    private static string Words(FactsReading reading) => string.Join("; ", reading.Columns.Select(column =>
        $"{column.Key}: {string.Join(", ", column.Value.Select(fact => $"{fact.Key} {fact.Value.Label ?? fact.Value.Number?.ToString(CultureInfo.InvariantCulture)}"))}"));
}
